namespace Lane.Files;

/// <summary>Mercurial around a board of files.</summary>
internal sealed class MercurialControl(BoardFolder folder, string top, CancellationToken cancel) : VersionControl(folder)
{
    private const int NothingChanged = 1;

    private readonly Tool hg = new("hg", top, cancel);

    public override string Name => "hg";

    /// <summary>The file opens with the revisions that are checked out.</summary>
    public override string Mark
    {
        get
        {
            Span<byte> start = stackalloc byte[40];
            using var file = File.Exists(Path.Combine(top, ".hg", "dirstate")) ? File.OpenHandle(Path.Combine(top, ".hg", "dirstate"), share: FileShare.ReadWrite | FileShare.Delete) : null;
            return Ids.Revision(start[..(file is null ? 0 : RandomAccess.Read(file, start, 0))]);
        }
    }

    public override string? Head => Find(".")?.Version;

    protected override string PrivateFolder => Path.Combine(top, ".hg", "lane");

    private string Prefix => Path.GetRelativePath(top, Folder.Root).Replace(Path.DirectorySeparatorChar, '/');

    /// <summary>The board's folder, without the copies that a merge leaves.</summary>
    private string[] OwnFiles => [$"--include=path:{Prefix}", $"--exclude=path:{Prefix}/{PendingWrite.Folder}", "--exclude=re:.*\\.(md|yml|jsonl)\\.orig$"];

    public override Revision? Find(string name) =>
        hg.Run("log", $"--rev={name}", "--limit=1", "--template={node} {date|hgdate}") is { Succeeded: true, Text: var text } && text.Split(' ') is [var node, var time, _]
        && node.Trim('0').Length > 0 && long.TryParse(time, out var seconds) ? new Revision(node, DateTimeOffset.FromUnixTimeSeconds(Math.Clamp(seconds, 0, uint.MaxValue))) : null;

    public override string? At(DateTimeOffset time) => Find($"last(::. and date('<{Math.Clamp(time.ToUnixTimeSeconds(), 0, int.MaxValue)} 0'))")?.Version;

    public override string Fork(string first, string second) => Find($"ancestor({first}, {second})")?.Version ?? first;

    public override IEnumerable<(string Path, byte[] Content)> ReadTree(string revision) => Tool.ReadExport(target =>
        hg.Run("archive", $"--rev={revision}", "--type=files", "--no-decode", $"--include=path:{Prefix}", "--config=ui.archivemeta=false", target) is var result
        && (result.Succeeded || result.Mentions("no files match")) ? Path.Combine(target, Prefix) : throw hg.Failure(result));

    public override IEnumerable<byte[]> EarlierContent(string path)
    {
        if (hg.Run("cat", $"path:{Prefix}/{path}") is { Succeeded: true } result)
        {
            yield return [.. result.Output];
        }
    }

    public override bool Commit(string message) => hg.Run(["commit", "--addremove", $"--message={message}", .. OwnFiles]) is var result
        && (result.Succeeded || (result.ExitCode == NothingChanged ? false : throw hg.Failure(result)));

    public override void MarkResolved(IReadOnlyList<string> paths)
    {
        if (paths.Count > 0)
        {
            hg.Require(["resolve", "--mark", .. paths.Select(path => $"path:{Prefix}/{path}")]);
            hg.Require(["addremove", "--similarity=0", .. OwnFiles]);
        }
    }

    public override void Unstage() => hg.Require("revert", "--no-backup", "--rev=.", $"--include=path:{Prefix}");

    public override List<UnmergedFile> Unmerged() =>
    [
        .. from line in hg.Require("resolve", "--list", $"--include=path:{Prefix}").Lines
        where line.StartsWith($"U {Prefix}/", StringComparison.Ordinal)
        let path = line[2..]
        select new UnmergedFile(path[(Prefix.Length + 1)..], Read("ancestor(p1(), p2())", path), Read("p1()", path), Read("p2()", path)),
    ];

    public override IEnumerable<string> MergeSides() => Array.ConvertAll(["p1()", "p2()"], name => Find(name)?.Version).OfType<string>();

    private byte[]? Read(string revision, string path) => hg.Run("cat", $"--rev={revision}", $"path:{path}") is { Succeeded: true } result ? [.. result.Output] : null;
}
