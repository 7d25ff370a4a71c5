using System.Runtime.InteropServices;

namespace Lane.Outbox;

/// <summary>The user's own lasting folder among the temporary files. Git reads settings from it, so no one else may have made it.</summary>
internal static partial class PrivateTemp
{
    private const UnixFileMode OwnerOnly = UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute;

    public static string Folder()
    {
        var path = Path.Combine(Path.GetTempPath(), $"lane-{Ids.Derive(Environment.UserName)}");
        if (OperatingSystem.IsWindows())
        {
            return Directory.CreateDirectory(path).FullName;
        }

        // Whoever can write in a folder that is closed to all but its owner is that owner, or root.
        var folder = Directory.CreateDirectory(path, OwnerOnly);
        return folder.LinkTarget is null && (folder.UnixFileMode & ~UnixFileMode.SetGroup) == OwnerOnly && (!Environment.IsPrivilegedProcess || !OperatingSystem.IsLinux() || IsRoots(path))
            ? path
            : throw LaneException.Invalid("no_scratch", $"'{path}' is not this user's alone, so lane won't work in it.", "Remove it, or set TMPDIR to another folder.");
    }

    private static unsafe bool IsRoots(string path)
    {
        // The layout of statx's answer is the same on every processor.
        const int FromCurrentFolder = -100, NoFollow = 0x100, WantsOwner = 0x8, Size = 256, OwnerAt = 20;
        var answer = stackalloc byte[Size];
        return Statx(FromCurrentFolder, path, NoFollow, WantsOwner, answer) == 0 && *(uint*)(answer + OwnerAt) == 0;
    }

    [LibraryImport("libc", EntryPoint = "statx", StringMarshalling = StringMarshalling.Utf8)]
    private static unsafe partial int Statx(int folder, string path, int flags, uint mask, byte* answer);
}
