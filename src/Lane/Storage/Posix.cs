using System.Runtime.InteropServices;

namespace Lane.Storage;

/// <summary>The few calls to the C library that .NET has no equal for.</summary>
internal static partial class Posix
{
    public const int LockShared = 1;
    public const int LockExclusive = 2;
    public const int LockWithoutWaiting = 4;
    public const int Unlock = 8;
    public const int Interrupted = 4;

    /// <summary>The path with every link resolved.</summary>
    public static unsafe string RealPath(string path)
    {
        var buffer = stackalloc byte[4096];
        return OperatingSystem.IsWindows() || RealPath(path, buffer) is null ? path : Marshal.PtrToStringUTF8((nint)buffer)!;
    }

    /// <summary>Makes a folder's entries durable, or on Linux all of its file system. Not every system can, so a failure is passed over.</summary>
    public static void Flush(string folder, bool wholeFileSystem = false)
    {
        if (!OperatingSystem.IsWindows() && Open(folder, "re") is not 0 and var file)
        {
            _ = OperatingSystem.IsLinux() && wholeFileSystem ? FlushFileSystem(Descriptor(file)) : FlushFile(Descriptor(file));
            _ = Close(file);
        }
    }

    [LibraryImport("libc", EntryPoint = "fopen", StringMarshalling = StringMarshalling.Utf8, SetLastError = true)]
    public static partial nint Open(string path, string mode);

    [LibraryImport("libc", EntryPoint = "fclose")]
    public static partial int Close(nint file);

    [LibraryImport("libc", EntryPoint = "fileno")]
    public static partial int Descriptor(nint file);

    [LibraryImport("libc", EntryPoint = "flock", SetLastError = true)]
    public static partial int Lock(int descriptor, int operation);

    [LibraryImport("libc", EntryPoint = "fsync")]
    private static partial int FlushFile(int descriptor);

    [LibraryImport("libc", EntryPoint = "syncfs")]
    private static partial int FlushFileSystem(int descriptor);

    [LibraryImport("libc", EntryPoint = "realpath", StringMarshalling = StringMarshalling.Utf8)]
    private static unsafe partial byte* RealPath(string path, byte* resolved);
}
