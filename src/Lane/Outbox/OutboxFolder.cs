namespace Lane.Outbox;

/// <summary>A board's outbox in a work tree. It may have come from a branch, so no link in it is followed.</summary>
/// <param name="workTree">The top of the work tree.</param>
/// <param name="board">The board's name, or null for the default one.</param>
internal sealed class OutboxFolder(string workTree, string? board)
{
    public const string Name = ".lane-outbox";

    private const string ReadMe = "README.md";

    /// <summary>Its path from the top of the work tree.</summary>
    public string Place => PlaceOf(board);

    public bool Exists => Directory.Exists(Full);

    /// <summary>Whether it is there, and is no link.</summary>
    public bool IsPlain => Exists && Impostor is null;

    private string? Impostor => Array.Find([Top, Full], path => new FileInfo(path) is { LinkTarget: not null } or { Exists: true });

    private string Full => Path.Combine(workTree, Place);

    private string Top => Path.Combine(workTree, Name);

    /// <summary>The entries that a commit of the code holds.</summary>
    public static List<OutboxFile> FilesAt(GitRepository repository, string branch, string? board)
    {
        var found = branch.Any(char.IsControl) ? null : repository.Git.Run(["rev-parse", "--quiet", "--verify", "--end-of-options", branch + "^{commit}"]);
        if (found is not { Succeeded: true } || !GitRefs.IsObjectId(found.Text))
        {
            throw LaneException.NotFound("unknown_branch", $"There is no branch or commit '{branch}'.", "Get it with 'git fetch', and name a remote's branch as origin/NAME. See them with: git branch -a");
        }

        return OutboxFile.InOrder(
            from record in repository.Git.ReadRecords(["ls-tree", "-z", "--full-tree", found.Text, "--", PlaceOf(board) + "/"])
            let parts = record.Split([' ', '\t'], 4)
            where parts[3].EndsWith(OutboxFile.Extension, StringComparison.Ordinal)
            select new OutboxFile($"{branch}:{parts[3]}", parts[2], () => !new Blob(parts[2], parts[0]).IsFile ? throw NoPlainFile()
                : repository.Objects.ReadMany([parts[2]], OutboxDocument.MostBytes + 1).First()
                    ?? throw LaneException.Invalid("bad_outbox", "This partial clone lacks its content.", "Check the branch out, and apply it from there.")));
    }

    public List<OutboxFile> Files() => !Exists ? [] : OutboxFile.InOrder(Checked().EnumerateFiles("*" + OutboxFile.Extension).Select(
        info => new OutboxFile($"{Place}/{info.Name}", $"{info.Length}-{info.LastWriteTimeUtc.Ticks}", () => Read(info))));

    /// <summary>Makes the folder, with a word for whoever meets it in a review.</summary>
    public void Begin()
    {
        Create();
        if (!Path.Exists(Path.Combine(Top, ReadMe)))
        {
            Store(Top, ReadMe, [.. "Changes to this project's lane board, made where the board could not be written. Commit them with your work.\n\nSee them with `lane outbox`. A clone that may write the board takes them in with `lane outbox apply`.\n"u8]);
        }
    }

    /// <summary>Makes the folder alone, which git doesn't notice.</summary>
    public void Create() => Checked().Create();

    /// <summary>Stores an entry durably, after all that are there, unless it is there already.</summary>
    public void Add(OutboxEntry entry)
    {
        var (content, files) = (OutboxDocument.Write(entry), Files());
        if (content.Length > OutboxDocument.MostBytes)
        {
            throw Limits.Exceeded($"The change is larger than the limit of {Limits.Size(OutboxDocument.MostBytes)} for an outbox.", "Split it, or leave large files in the branch and name them in a comment.");
        }

        Begin();
        if (!files.Exists(file => file.Id == entry.Id))
        {
            Store(Full, OutboxFile.NameFor(files.Select(file => file.Position).DefaultIfEmpty().Max() + 1, entry.Id), content);
        }
    }

    /// <summary>Removes some files, and the folder with its last one unless it <paramref name="stays"/>.</summary>
    public void Remove(IEnumerable<OutboxFile> files, bool stays)
    {
        files.ToList().ForEach(file => File.Delete(Path.Combine(workTree, file.Path)));
        foreach (var folder in new[] { Full, Top }.Where(folder => !stays && Directory.Exists(folder) && Directory.GetFileSystemEntries(folder).All(entry => Path.GetFileName(entry) == ReadMe)))
        {
            File.Delete(Path.Combine(folder, ReadMe));
            Directory.Delete(folder);
        }
    }

    private static string PlaceOf(string? board) => board is null ? Name : $"{Name}/{board}";

    private static LaneException NoPlainFile() => OutboxDocument.Bad("it is not a plain file");

    /// <summary>A pipe has no length, so it is never opened.</summary>
    private static byte[] Read(FileInfo info)
    {
        using var stream = info.LinkTarget is not null ? throw NoPlainFile() : info.Length == 0 ? Stream.Null : info.OpenRead();
        var content = new byte[Math.Min(stream.Length, OutboxDocument.MostBytes + 1)];
        return content[..stream.ReadAtLeast(content, content.Length, throwOnEndOfStream: false)];
    }

    private static void Store(string folder, string name, byte[] content)
    {
        var temporary = Path.Combine(folder, ".unfinished");
        File.Delete(temporary);
        using (var file = new FileStream(temporary, FileMode.CreateNew, FileAccess.Write))
        {
            file.Write(content);
            file.Flush(flushToDisk: true);
        }

        File.Move(temporary, Path.Combine(folder, name), overwrite: true);
    }

    private DirectoryInfo Checked() => Impostor is { } other
        ? throw LaneException.Invalid("bad_outbox", $"'{other}' is a link or a file, and an outbox is a plain folder.", "Remove it, and run the command again.")
        : new DirectoryInfo(Full);
}
