namespace Lane.Files;

/// <summary>
/// Changes several files whole or not at all. The new contents are flushed into a folder of their own; a list of them is the
/// point of no return; then each is renamed into place. Whoever next holds the write lock finishes what a kill cut short.
/// </summary>
internal sealed class PendingWrite(BoardFolder folder)
{
    public const string Folder = ".pending";

    private const string ListName = "list";
    private const string NoFile = "-";

    /// <summary>Past this many files, flushing the whole file system is quicker than flushing each.</summary>
    private const int FlushedOneByOne = 32;

    public bool Exists => Path.Exists(folder.Full(Folder));

    /// <summary>Writes some files, each with the name of the bytes that it has now. A null content removes it.</summary>
    public void Write(IReadOnlyList<(string Path, string? Had, byte[]? Content)> files)
    {
        var flushesEach = files.Count <= FlushedOneByOne || !OperatingSystem.IsLinux();
        try
        {
            Directory.CreateDirectory(folder.Full(Folder));
            foreach (var (i, (path, had, content)) in files.Index().Where(file => file.Item.Content is not null))
            {
                MakeFolders(path);
                Stage($"{i}", content!, flushesEach, like: had is null ? null : folder.Full(path));
            }

            Flush([Folder, ""], flushesEach);
            Stage(ListName + ".new", Encoding.UTF8.GetBytes(string.Concat(files.Select(file => $"{(file.Content is null ? "remove" : "write")} {file.Had ?? NoFile} {file.Path}\n"))), flushes: true);
            File.Move(Staged(ListName + ".new"), Staged(ListName));
        }
        catch
        {
            TryDiscard();
            throw;
        }

        Posix.Flush(folder.Full(Folder));
        Finish(isSure: true);
    }

    /// <summary>Finishes a change that was listed, or drops one that was not.</summary>
    public void Recover()
    {
        if (new DirectoryInfo(folder.Full(Folder)) is { Exists: true, LinkTarget: null } && IsPlainFile(Staged(ListName)))
        {
            Finish(isSure: false);
        }
        else if (Exists)
        {
            Discard();
        }
    }

    /// <summary>Removes a file's folders for as far up as they are empty.</summary>
    public void RemoveEmptyFolders(string path)
    {
        for (var parent = DiskTable.FolderOf(path); parent.Length > 0 && Directory.Exists(folder.Full(parent)) && !Directory.EnumerateFileSystemEntries(folder.Full(parent)).Any();
            parent = DiskTable.FolderOf(parent[..^1]))
        {
            Directory.Delete(folder.Full(parent));
        }
    }

    private static bool IsPlainFile(string path) => new FileInfo(path) is { Exists: true, LinkTarget: null };

    private static IEnumerable<string> FoldersOf(string path) => path.Index().Where(c => c.Item == '/').Select(c => path[..c.Index]);

    private string Staged(string name) => folder.Full($"{Folder}/{name}");

    /// <summary>The list may have come with a checkout, so it is trusted no further than the board's own folder.</summary>
    private void Finish(bool isSure)
    {
        var folders = new HashSet<string> { "" };
        foreach (var (i, line) in File.ReadAllLines(Staged(ListName)).Index())
        {
            if (line.Split(' ', 3) is not [var verb, var had, var path]
                || (!isSure && (!BoardPaths.IsSafe(path) || FolderScan.IsHidden(path) || FoldersOf(path).Any(part => new FileInfo(folder.Full(part)).LinkTarget is not null))))
            {
                continue;
            }

            // Someone may have edited the file since the kill. Their edit stands, and the change's version is kept beside it.
            var isUntouched = isSure || (IsPlainFile(folder.Full(path)) && Survey.Read(folder, path) is { } now ? Journal.NameOf(now) : NoFile) == had;
            if (verb == "remove" && isUntouched && had != NoFile)
            {
                File.Delete(folder.Full(path));
                RemoveEmptyFolders(path);
            }
            else if (verb == "write" && IsPlainFile(Staged($"{i}")))
            {
                path = isUntouched ? path : BoardPaths.Lost(path, File.ReadAllBytes(Staged($"{i}")));
                MakeFolders(path);
                File.Move(Staged($"{i}"), folder.Full(path), overwrite: true);
            }

            folders.UnionWith(FoldersOf(path));
        }

        Flush(folders, folders.Count <= FlushedOneByOne || !OperatingSystem.IsLinux());
        Discard();
    }

    private void MakeFolders(string path)
    {
        foreach (var part in FoldersOf(path))
        {
            if (new FileInfo(folder.Full(part)).LinkTarget is not null)
            {
                throw LaneException.Invalid("bad_link", $"{folder.Shown(part)} is a link, and lane doesn't write through one.", "Remove the link, and run the command again.");
            }
        }

        if (Directory.Exists(folder.Full(path)) && new FileInfo(folder.Full(path)).LinkTarget is null)
        {
            throw LaneException.Invalid("bad_path", $"{folder.Shown(path)} is a folder, and lane needs a file there.", "Move the folder away, and run the command again.");
        }

        Directory.CreateDirectory(Path.GetDirectoryName(folder.Full(path))!);
    }

    private void Stage(string name, byte[] content, bool flushes, string? like = null)
    {
        using var file = new FileStream(Staged(name), FileMode.CreateNew, FileAccess.Write, FileShare.ReadWrite, bufferSize: 0);
        if (like is not null && !OperatingSystem.IsWindows())
        {
            File.SetUnixFileMode(file.SafeFileHandle, File.GetUnixFileMode(like));
        }

        file.Write(content);
        file.Flush(flushes);
    }

    private void Flush(IEnumerable<string> folders, bool oneByOne)
    {
        foreach (var path in oneByOne ? folders : [""])
        {
            Posix.Flush(folder.Full(path), wholeFileSystem: !oneByOne);
        }
    }

    private void TryDiscard()
    {
        try
        {
            Discard();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // The next writer does it.
        }
    }

    private void Discard()
    {
        if (Directory.Exists(folder.Full(Folder)))
        {
            Directory.Delete(folder.Full(Folder), recursive: true);
        }
        else if (Exists)
        {
            File.Delete(folder.Full(Folder));
        }
    }
}
