using System.Runtime.InteropServices;

namespace Lane.Files;

/// <summary>What the system knows of a file. Times are nanoseconds since 1970.</summary>
/// <param name="Size">Its length.</param>
/// <param name="Modified">When it was written, which a program may set back.</param>
/// <param name="Changed">When anything about it changed, which none can.</param>
/// <param name="Inode">Changes when it is replaced.</param>
internal readonly record struct FileFacts(long Size, long Modified, long Changed, long Inode);

/// <summary>Lists a folder's plain files and folders. On Linux it asks the system directly: .NET gives no change time, and takes three times as long.</summary>
internal static unsafe partial class FolderEntries
{
    private const int NoSuchEntry = 2;
    private const int NotAFolder = 20;
    private const byte EntryIsFolder = 4;
    private const int DontFollowLinks = 0x100;
    private const uint WantedFacts = 0x3C1;
    private const int TypeMask = 0xF000;
    private const int TypeFolder = 0x4000;
    private const int TypeFile = 0x8000;

    /// <summary>Is given a name in UTF-8, and a file's facts or null for a folder.</summary>
    public delegate void Visitor(ReadOnlySpan<byte> name, FileFacts? facts);

    /// <summary>A folder that has gone is empty.</summary>
    public static void Read(string folder, Visitor visit)
    {
        if (OperatingSystem.IsLinux() && Environment.Is64BitProcess)
        {
            ReadOnLinux(folder, visit);
            return;
        }

        foreach (var entry in Directory.Exists(folder) ? new DirectoryInfo(folder).EnumerateFileSystemInfos("*", new EnumerationOptions { AttributesToSkip = FileAttributes.ReparsePoint }) : [])
        {
            var modified = (entry.LastWriteTimeUtc - DateTime.UnixEpoch).Ticks * 100;
            visit(Encoding.UTF8.GetBytes(entry.Name), entry is FileInfo file ? new FileFacts(file.Length, modified, modified, file.CreationTimeUtc.Ticks) : null);
        }
    }

    private static void ReadOnLinux(string path, Visitor visit)
    {
        var folder = OpenFolder(path);
        if (folder == 0)
        {
            var problem = Marshal.GetLastPInvokeError();
            _ = problem is NoSuchEntry or NotAFolder ? 0 : throw new IOException($"{Marshal.GetPInvokeErrorMessage(problem)}: '{path}'", problem);
            return;
        }

        try
        {
            // The offsets are those of struct dirent and struct statx, which are the same on every 64-bit Linux.
            var descriptor = Descriptor(folder);
            var facts = stackalloc byte[256];
            for (byte* entry; (entry = NextEntry(folder)) is not null;)
            {
                var name = MemoryMarshal.CreateReadOnlySpanFromNullTerminated(entry + 19);
                if (name is [(byte)'.'] or [(byte)'.', (byte)'.'])
                {
                    continue;
                }

                var type = entry[18] == EntryIsFolder ? TypeFolder : Stat(descriptor, entry + 19, DontFollowLinks, WantedFacts, facts) == 0 ? *(ushort*)(facts + 28) & TypeMask : 0;
                if (type is TypeFolder or TypeFile)
                {
                    visit(name, type == TypeFolder ? null : new FileFacts(*(long*)(facts + 40), TimeAt(facts + 112), TimeAt(facts + 96), *(long*)(facts + 32)));
                }
            }
        }
        finally
        {
            _ = CloseFolder(folder);
        }
    }

    private static long TimeAt(byte* time) => unchecked((*(long*)time * 1_000_000_000) + *(uint*)(time + 8));

    [LibraryImport("libc", EntryPoint = "opendir", StringMarshalling = StringMarshalling.Utf8, SetLastError = true)]
    private static partial nint OpenFolder(string path);

    [LibraryImport("libc", EntryPoint = "readdir")]
    private static partial byte* NextEntry(nint folder);

    [LibraryImport("libc", EntryPoint = "dirfd")]
    private static partial int Descriptor(nint folder);

    [LibraryImport("libc", EntryPoint = "closedir")]
    private static partial int CloseFolder(nint folder);

    [LibraryImport("libc", EntryPoint = "statx")]
    private static partial int Stat(int folder, byte* name, int flags, uint wanted, byte* facts);
}
