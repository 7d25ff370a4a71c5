namespace Lane.Files;

/// <summary>Subversion around a board of files. Every revision but the one that is checked out is read from the server.</summary>
internal sealed class SubversionControl(BoardFolder folder, string top, CancellationToken cancel) : VersionControl(folder)
{
    private const string CheckedOut = "BASE";

    /// <summary>A line of <c>svn status</c> has so many columns before its path.</summary>
    private const int StatusColumns = 8;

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
        Schedule();
        return Status().Count > 0 && svn.Require("commit", "--non-interactive", "--quiet", "--force-log", "--encoding=UTF-8", $"--message={message}", Folder.Name).Succeeded;
    }

    public override void MarkResolved(IReadOnlyList<string> paths)
    {
        if (paths.Count > 0)
        {
            svn.Require(["resolve", "--accept=working", .. paths.Select(path => Target(Folder.Shown(path)))]);
        }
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
    }

    private List<(char State, string Path)> Status() =>
    [
        .. svn.Run("status", "--quiet", Folder.Name).Lines.Where(line => line.Length > StatusColumns && line.AsSpan(StatusColumns).StartsWith(Folder.Name))
            .Select(line => (line[0], line[StatusColumns..].TrimEnd('\r').Replace(Path.DirectorySeparatorChar, '/'))),
    ];
}
