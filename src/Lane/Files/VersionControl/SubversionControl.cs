namespace Lane.Files;

/// <summary>Subversion around a board of files. Every revision but the one that is checked out is read from the server.</summary>
internal sealed class SubversionControl(BoardFolder folder, string top, CancellationToken cancel) : VersionControl(folder)
{
    private const string CheckedOut = "BASE";

    /// <summary>A line of <c>svn status</c> has so many columns before its path.</summary>
    private const int StatusColumns = 8;

    private const int TreeConflictColumn = 6;

    private readonly Tool svn = new("svn", folder.Project, cancel);

    public override string Name => "svn";

    public override string Mark => File.GetLastWriteTimeUtc(Path.Combine(top, ".svn", "wc.db")).Ticks.ToString();

    public override string? Head => svn.Run("info", "--show-item=last-changed-revision", Folder.Name) is { Succeeded: true, Text: var text } && text.Trim().Length > 0 ? CheckedOut : null;

    protected override string PrivateFolder => Path.Combine(top, ".svn", "lane");

    public override Revision? Find(string name) => name == CheckedOut ? new Revision(CheckedOut, DateTimeOffset.UtcNow)
        : Ask(name, "revision") is { } number ? new Revision($"r{number}", Times.ParseInstant(Ask(name, "last-changed-date")) ?? DateTimeOffset.UnixEpoch)
        : null;

    public override string? At(DateTimeOffset time) => Find($"{{{time.UtcDateTime:s}Z}}")?.Version;

    public override IEnumerable<(string Path, byte[] Content)> ReadTree(string revision) => Tool.ReadExport(target =>
        svn.Run("export", "--non-interactive", "--quiet", "--ignore-externals", "--ignore-keywords", $"--revision={revision}", Folder.Name, target) is var result
        && (result.Succeeded || result.Mentions("E195012", "E160013", "E155010", "E200005", "E170000")) ? target : throw svn.Failure(result));

    public override IEnumerable<byte[]> EarlierContent(string path)
    {
        if (svn.Run("cat", Target(Folder.Shown(path))) is { Succeeded: true } result)
        {
            yield return [.. result.Output];
        }
    }

    public override bool Commit(string message)
    {
        if (Clashes() is [var clash, ..])
        {
            throw LaneException.Refused("merge_in_progress", $"{Folder.Shown(clash)} is not merged.", "Finish the merge with: lane doctor --fix");
        }

        Schedule();
        return Status().Count > 0 && svn.Require("commit", "--non-interactive", "--quiet", "--force-log", "--encoding=UTF-8", $"--message={message}", Folder.Name).Succeeded;
    }

    public override void MarkResolved(IReadOnlyList<string> paths)
    {
        if (paths.Count > 0 && Status().Where(file => file.State == 'C').Select(file => file.Path).Intersect(paths.Select(Folder.Shown)).ToList() is { Count: > 0 } marked)
        {
            svn.Require(["resolve", "--accept=working", .. marked.Select(Target)]);
        }
    }

    public override List<string> Clashes() => [.. Status().Where(file => file.Clashes && file.Path.Length > Folder.Name.Length).Select(file => file.Path[(Folder.Name.Length + 1)..])];

    /// <summary>Two people who each add a task to a new shard have added the same folder, which Subversion calls a tree conflict.</summary>
    public override List<string> KeepBothSides()
    {
        // Our files wait outside the working copy while theirs come in. After a kill, the next call brings them back.
        var (aside, clashes) = (Path.Combine(CacheFolder(), "ours"), Clashes());
        foreach (var path in clashes)
        {
            foreach (var file in FilesAt(Folder.Root, path))
            {
                Directory.CreateDirectory(Path.GetDirectoryName(Path.Combine(aside, file))!);
                File.Move(Folder.Full(file), Path.Combine(aside, file), overwrite: true);
            }

            svn.Require("revert", "--quiet", "--recursive", Target(Folder.Shown(path)));
        }

        var ours = FilesAt(aside, "");
        foreach (var file in ours)
        {
            var (content, theirs) = (File.ReadAllBytes(Path.Combine(aside, file)), Survey.Read(Folder, file));
            var differs = theirs is not null && !theirs.AsSpan().SequenceEqual(content);
            var place = Folder.Full(differs && !HandWriting.IsText(file) ? BoardPaths.Lost(file, content) : file);
            Directory.CreateDirectory(Path.GetDirectoryName(place)!);
            UserFile.Replace(place, differs && HandWriting.IsText(file) ? ConflictMarkers.Join([], content, theirs!) : content);
            File.Delete(Path.Combine(aside, file));
        }

        return [.. ours.Union(clashes.SelectMany(path => FilesAt(Folder.Root, path)))];
    }

    public override void Unstage() => svn.Require("revert", "--quiet", "--recursive", Folder.Name);

    public override List<UnmergedFile> Unmerged() => [.. Status().Where(file => file.State == 'C').Select(file =>
    {
        // It leaves each version beside the file.
        var facts = svn.Require("info", "--xml", Target(file.Path)).Text;
        byte[]? Read(string element) => facts.Split([$"<{element}>", $"</{element}>"], StringSplitOptions.None) is [_, var name, _]
            && Path.Combine(Folder.Project, Path.GetDirectoryName(file.Path)!, Path.GetFileName(System.Net.WebUtility.HtmlDecode(name))) is var path && File.Exists(path) ? File.ReadAllBytes(path) : null;
        return new UnmergedFile(file.Path[(Folder.Name.Length + 1)..], Read("prev-base-file"), Read("prev-wc-file"), Read("cur-base-file"));
    })];

    /// <summary>The last <c>@</c> in a path would otherwise start a revision.</summary>
    private static string Target(string path) => path + "@";

    /// <summary>A file, or the files in a folder, as paths from <paramref name="root"/>.</summary>
    private static List<string> FilesAt(string root, string path) => Path.Combine(root, path) is var full && File.Exists(full) ? [path] : !Directory.Exists(full) ? []
        : [.. Directory.EnumerateFiles(full, "*", new EnumerationOptions { RecurseSubdirectories = true, AttributesToSkip = FileAttributes.ReparsePoint })
            .Select(file => Path.GetRelativePath(root, file).Replace(Path.DirectorySeparatorChar, '/'))];

    private string? Ask(string revision, string item) =>
        svn.Run("info", "--non-interactive", $"--revision={revision}", $"--show-item={item}", ".") is { Succeeded: true, Text: var text } && text.Trim().Length > 0 ? text.Trim() : null;

    /// <summary>Subversion must be told of each file that came or went.</summary>
    private void Schedule()
    {
        foreach (var gone in Status().Where(file => file.State == '!').Select(file => Target(file.Path)).Chunk(200))
        {
            svn.Require(["delete", "--quiet", "--force", .. gone]);
        }

        svn.Require("add", "--quiet", "--force", "--parents", "--no-auto-props", Folder.Name);

        // An attachment is part of the board, whatever it is called.
        foreach (var files in Array.FindAll(["attachments", "templates"], name => Directory.Exists(Folder.Full(name))))
        {
            svn.Require("add", "--quiet", "--force", "--no-ignore", "--no-auto-props", Folder.Shown(files));
        }
    }

    private List<(char State, bool Clashes, string Path)> Status() =>
    [
        .. svn.Run("status", "--quiet", Folder.Name).Lines.Where(line => line.Length > StatusColumns && line.AsSpan(StatusColumns).StartsWith(Folder.Name))
            .Select(line => (line[0], line[TreeConflictColumn] == 'C', line[StatusColumns..].TrimEnd('\r').Replace(Path.DirectorySeparatorChar, '/'))),
    ];
}
