using System.IO.Hashing;
using System.Runtime.InteropServices;
using SQLitePCL;

namespace Lane.Indexing;

/// <summary>
/// A layer under SQLite that ends each page of the index with a hash of it, and checks that on every read.
/// SQLite notices broken structure by itself, but a flipped bit in a value would just be a wrong answer.
/// </summary>
internal static unsafe partial class CheckedPages
{
    /// <summary>SQLITE_IOERR_DATA, which a read gives for a damaged page.</summary>
    public const int Damaged = raw.SQLITE_IOERR | (32 << 8);

    private const string Library = Sqlite.Library;
    private const int PageBytes = 4096;
    private const int HashBytes = sizeof(ulong);
    private const int ReserveBytesControl = 38;

    private static readonly FileSystem* Plain = FindFileSystem(null);
    private static readonly FileMethods* Checking = (FileMethods*)NativeMemory.AllocZeroed((nuint)sizeof(FileMethods));
    private static readonly Lock Gate = new();
    private static FileMethods* plainMethods;

    [ThreadStatic]
    private static ReadAhead? ahead;

    /// <summary>The name to open a file with.</summary>
    public static string Name { get; } = Register("lane-checked");

    /// <summary>Makes a new database leave room for the hash. It must come before anything is written.</summary>
    public static void Prepare(sqlite3 connection)
    {
        var room = HashBytes;
        if (raw.sqlite3_exec(connection, $"PRAGMA page_size = {PageBytes}") != raw.SQLITE_OK || Control(connection.DangerousGetHandle(), null, ReserveBytesControl, &room) != raw.SQLITE_OK)
        {
            throw new IndexException("The index's pages can't be laid out.");
        }
    }

    private static string Register(string name)
    {
        var copy = (FileSystem*)NativeMemory.Alloc((nuint)sizeof(FileSystem));
        *copy = *Plain;
        copy->Version = Math.Min(copy->Version, 3);
        copy->Name = Marshal.StringToCoTaskMemUTF8(name);
        copy->Open = &Open;
        _ = RegisterFileSystem(copy, 0);
        return name;
    }

    [UnmanagedCallersOnly]
    private static int Open(FileSystem* system, byte* path, FileMethods** file, int flags, int* given)
    {
        var code = Plain->Open(Plain, path, file, flags, given);
        if (code != raw.SQLITE_OK || (flags & raw.SQLITE_OPEN_MAIN_DB) == 0)
        {
            return code;
        }

        lock (Gate)
        {
            if (plainMethods is null)
            {
                // Version 1 has no memory mapping, so every page comes through Read.
                plainMethods = *file;
                *Checking = *plainMethods;
                Checking->Version = 1;
                Checking->Read = &Read;
                Checking->Write = &Write;
            }

            *file = *file == plainMethods ? Checking : *file;
        }

        return code;
    }

    [UnmanagedCallersOnly]
    private static int Read(FileMethods** file, byte* page, int length, long offset)
    {
        var code = length == PageBytes && ahead?.TryRead((nint)file, new Span<byte>(page, length), offset) == true ? raw.SQLITE_OK : plainMethods->Read(file, page, length, offset);

        // SQLite takes a short read for a page that ends in zeros. That is right only for one that lies wholly past the end of the file.
        byte first;
        var isThere = code == raw.SQLITE_OK || (code == raw.SQLITE_IOERR_SHORT_READ && plainMethods->Read(file, &first, 1, offset) == raw.SQLITE_OK);
        return isThere && length == PageBytes && *StoredHash(page) != Hash(page, offset) ? Damaged : code;
    }

    [UnmanagedCallersOnly]
    private static int Write(FileMethods** file, byte* page, int length, long offset)
    {
        ahead?.Forget();
        if (length == PageBytes)
        {
            *StoredHash(page) = Hash(page, offset);
        }

        return plainMethods->Write(file, page, length, offset);
    }

    private static ulong* StoredHash(byte* page) => (ulong*)(page + PageBytes - HashBytes);

    private static ulong Hash(byte* page, long offset) => XxHash3.HashToUInt64(new ReadOnlySpan<byte>(page, PageBytes - HashBytes)) ^ (ulong)offset;

    [LibraryImport(Library, EntryPoint = "sqlite3_vfs_find")]
    private static partial FileSystem* FindFileSystem(byte* name);

    [LibraryImport(Library, EntryPoint = "sqlite3_vfs_register")]
    private static partial int RegisterFileSystem(FileSystem* system, int makeDefault);

    [LibraryImport(Library, EntryPoint = "sqlite3_file_control")]
    private static partial int Control(nint connection, byte* database, int operation, int* value);

    /// <summary>
    /// While one exists, this thread reads neighbouring pages with one call to the system, which a scan of a whole table otherwise spends
    /// most of its time in. It must end before its transaction does, since another process may then change the file.
    /// </summary>
    public sealed class ReadAhead : IDisposable
    {
        private const int Bytes = 16 * PageBytes;

        private readonly byte* pages = (byte*)NativeMemory.Alloc(Bytes);
        private nint heldFile;
        private long start;
        private long last;

        public ReadAhead() => ahead = this;

        public void Forget() => heldFile = 0;

        public bool TryRead(nint file, Span<byte> page, long offset)
        {
            (var isNext, last) = (offset == last + PageBytes, offset);
            if (file != heldFile || offset < start || offset + PageBytes > start + Bytes)
            {
                if (!isNext)
                {
                    return false;
                }

                // Near the end of the file this fails, and the page is read by itself.
                (heldFile, start) = (plainMethods->Read((FileMethods**)file, pages, Bytes, offset) == raw.SQLITE_OK ? file : 0, offset);
            }

            new Span<byte>(pages + (offset - start), PageBytes).CopyTo(page);
            return file == heldFile;
        }

        public void Dispose()
        {
            ahead = null;
            NativeMemory.Free(pages);
        }
    }

    /// <summary><c>sqlite3_vfs</c>, version 3.</summary>
    [StructLayout(LayoutKind.Sequential)]
    private struct FileSystem
    {
        public int Version;
        public int FileBytes;
        public int LongestPath;
        public nint Next;
        public nint Name;
        public nint Data;
        public delegate* unmanaged<FileSystem*, byte*, FileMethods**, int, int*, int> Open;
        public OtherFunctions Others;
    }

    /// <summary><c>sqlite3_io_methods</c>, version 3. An open file starts with a pointer to these.</summary>
    [StructLayout(LayoutKind.Sequential)]
    private struct FileMethods
    {
        public int Version;
        public nint Close;
        public delegate* unmanaged<FileMethods**, byte*, int, long, int> Read;
        public delegate* unmanaged<FileMethods**, byte*, int, long, int> Write;
        public OtherFunctions Others;
    }

    /// <summary>Each of the two has fifteen more, which are passed on as they are.</summary>
    [System.Runtime.CompilerServices.InlineArray(15)]
    private struct OtherFunctions
    {
        private nint first;
    }
}
