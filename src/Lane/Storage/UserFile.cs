namespace Lane.Storage;

/// <summary>Reads and replaces a small file in one of the <see cref="UserFolders"/>.</summary>
internal static class UserFile
{
    /// <summary>Its bytes, or null if there is no such file.</summary>
    public static byte[]? Read(string path)
    {
        if (!File.Exists(path))
        {
            return null;
        }

        using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
        return [.. LargeInput.ReadAll(file, Limits.DocumentBytes, $"file {path}")];
    }

    /// <summary>Replaces the file in one step, so that readers need no lock. A link to it, as from a folder of dotfiles, stays a link.</summary>
    public static void Replace(string path, byte[] content)
    {
        path = Posix.RealPath(path);
        using (var file = new FileStream(path + ".new", FileMode.Create, FileAccess.Write))
        {
            if (!OperatingSystem.IsWindows() && File.Exists(path))
            {
                File.SetUnixFileMode(file.SafeFileHandle, File.GetUnixFileMode(path) | UnixFileMode.UserWrite);
            }

            file.Write(content);
            file.Flush(flushToDisk: true);
        }

        File.Move(path + ".new", path, overwrite: true);
    }
}
