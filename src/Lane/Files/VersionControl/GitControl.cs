namespace Lane.Files;

/// <summary>Git around a board of files.</summary>
internal sealed class GitControl(BoardFolder folder, GitRepository repository) : VersionControl(folder)
{
    private const string Attributes = ".gitattributes";
    private const string DriverKey = "merge.lane.driver";

    /// <summary>The hidden files that lane gives a board's folder.</summary>
    public static IReadOnlyDictionary<string, string> OwnFiles => new Dictionary<string, string>
    {
        [Attributes] = "* -text\n*.md merge=lane\n*.yml merge=lane\n*.jsonl merge=lane\nhistory/** linguist-generated\n",
        [".gitignore"] = $"# These are part of the board, whatever the project ignores.\n!*/\n!*.md\n!*.yml\n!*.jsonl\n!/attachments/**\n!/templates/**\n/{PendingWrite.Folder}/\n",
    };

    public override string Name => "git";

    public override string Mark => Head ?? base.Mark;

    public override string? Head
    {
        get
        {
            var text = File.ReadAllText(Path.Combine(repository.GitDirectory, "HEAD")).Trim();
            return GitRefs.IsObjectId(text) ? text : text.StartsWith("ref: refs/heads/", StringComparison.Ordinal) && !text.EndsWith("/.invalid", StringComparison.Ordinal)
                ? repository.Refs.Read(text["ref: ".Length..])
                : Find("HEAD")?.Version;
        }
    }

    protected override string PrivateFolder => Path.Combine(repository.GitDirectory, "lane");

    /// <summary>The board's folder as git names it.</summary>
    private string Prefix => Path.GetRelativePath(repository.WorkTree!, Folder.Root).Replace(Path.DirectorySeparatorChar, '/') + "/";

    private GitRunner Git => repository.Git;

    public override Revision? Find(string name) => name is not ['^' or ':', ..]
        && Git.Run(["rev-parse", "--quiet", "--verify", "--end-of-options", name + "^{commit}"]) is { Succeeded: true, Text: var commit } && GitRefs.IsObjectId(commit)
        && long.TryParse(Git.Run(["rev-list", "-1", "--no-commit-header", "--format=%ct", commit, "--"]).OrThrow().Text, out var seconds)
            ? new Revision(commit, DateTimeOffset.FromUnixTimeSeconds(Math.Clamp(seconds, 0, uint.MaxValue)))
            : null;

    public override string? At(DateTimeOffset time) => Head is { } head
        ? Git.Run(["rev-list", "-1", "--first-parent", $"--min-age={Math.Clamp(time.ToUnixTimeSeconds(), 0, int.MaxValue)}", head, "--"]).OrThrow().Lines.FirstOrDefault()
        : null;

    public override string Fork(string first, string second) => repository.Objects.MergeBases(first, second).FirstOrDefault() ?? first;

    public override IEnumerable<(string Path, byte[] Content)> ReadTree(string revision)
    {
        var files = Git.ReadRecords(["ls-tree", "-r", "-z", "--full-tree", revision, "--", Prefix]).Select(record => record.Split([' ', '\t'], 4)).Where(fields => new Blob(fields[2], fields[0]).IsFile).ToList();
        return files.Zip(repository.Objects.ReadMany(files.Select(fields => fields[2]), Limits.FileBytes), (fields, content) => (fields[3][Prefix.Length..], content ?? throw RefsStore.Missing(fields[3])));
    }

    public override IEnumerable<byte[]> EarlierContent(string path)
    {
        foreach (var commit in Head is { } head ? Git.Run(["rev-list", head, "--", Prefix + path]).OrThrow().Lines : [])
        {
            if (repository.Objects.Read($"{commit}:{Prefix}{path}") is { } content)
            {
                yield return content;
            }
        }
    }

    /// <summary>A commit of named paths leaves whatever else is staged as it is. The trailer keeps it from counting as work on the tasks that it names.</summary>
    public override bool Commit(string message)
    {
        var (git, path) = (new Tool("git", repository.WorkTree!, Git.Cancellation), $":(literal){Prefix}");
        if (Array.Find(["MERGE_HEAD", "CHERRY_PICK_HEAD", "REVERT_HEAD", "rebase-merge", "rebase-apply"], name => Path.Exists(Path.Combine(repository.GitDirectory, name))) is not null)
        {
            throw LaneException.Refused("merge_in_progress", "Git is in the middle of a merge or a rebase.", $"Finish that first. To make the board's changes part of it: git add {Shell.Quote(Prefix)}");
        }

        git.Require("add", "--all", "--", path);
        return !git.Run("diff", "--cached", "--quiet", "--no-ext-diff", "--", path).Succeeded && git.Require("commit", "--quiet", "--only", "--message", message, "--message", $"{ChangeRecord.OperationTrailer}: commit", "--", path).Succeeded;
    }

    public override void MarkResolved(IReadOnlyList<string> paths)
    {
        if (paths.Count > 0)
        {
            new Tool("git", repository.WorkTree!, Git.Cancellation).Require("add", "--all", "--", $":(literal){Prefix}");
        }
    }

    public override void Unstage() => Git.Run(["reset", "--quiet", "--", Prefix]).OrThrow();

    public override List<UnmergedFile> Unmerged() =>
    [
        .. from record in Git.ReadRecords(["ls-files", "--unmerged", "-z", "--", Prefix]).ToList()
        let fields = record.Split([' ', '\t'], 4)
        group fields by fields[3][Prefix.Length..] into file
        let stages = file.ToDictionary(fields => fields[2], fields => repository.Objects.Read(fields[1]))
        select new UnmergedFile(file.Key, stages.GetValueOrDefault("1"), stages.GetValueOrDefault("2"), stages.GetValueOrDefault("3")),
    ];

    public override IEnumerable<string> MergeSides() => Array.ConvertAll(["HEAD", "MERGE_HEAD", "REBASE_HEAD", "CHERRY_PICK_HEAD"], name => Find(name)?.Version).OfType<string>();

    /// <summary>The attributes travel with the board, but git takes a driver only from each clone's own settings.</summary>
    public override bool SetUpMerging(bool isNewBoard)
    {
        // A board can be older than its repository.
        isNewBoard |= !OwnFiles.Keys.Any(name => Path.Exists(Folder.Full(name)));
        foreach (var (name, text) in OwnFiles.Where(file => isNewBoard && !Path.Exists(Folder.Full(file.Key)) && new FileInfo(Folder.Full(file.Key)).LinkTarget is null))
        {
            File.WriteAllText(Folder.Full(name), text);
        }

        if (repository.Settings[DriverKey] is not null || new FileInfo(Folder.Full(Attributes)) is not { Exists: true, LinkTarget: null }
            || !File.ReadAllText(Folder.Full(Attributes)).Contains("merge=lane", StringComparison.Ordinal))
        {
            return false;
        }

        // An editor's git may have a shorter PATH than a shell's. Without lane, git merges as it otherwise would.
        var home = Path.GetFileNameWithoutExtension(Environment.ProcessPath) == "lane" ? $"PATH=\"$PATH\":{Shell.Quote(Path.GetDirectoryName(Environment.ProcessPath)!).Replace("%", "%%", StringComparison.Ordinal)}; " : "";
        var isSet = Git.Run(["config", "--local", DriverKey, $"{home}if command -v lane >/dev/null; then lane merge-driver %O %A %B %P; else git merge-file -L ours -L base -L theirs %A %O %B; fi"]).Succeeded;
        repository.ForgetSettings();
        return isSet;
    }
}
