namespace Lane.Files;

/// <summary>One checkout's board of files.</summary>
internal sealed class Checkout : BoardHome
{
    private readonly GitRepository? around;

    /// <summary>Takes over <paramref name="around"/>, which is the nearest git repository, whether or not the board is in it.</summary>
    public Checkout(BoardFolder folder, GitRepository? around, BoardOptions options)
        : base(options)
    {
        (Folder, this.around) = (folder, around);
        Control = VersionControl.Of(folder, around, options.Cancellation);
        Store = new FilesStore(folder, Control, options);
    }

    public BoardFolder Folder { get; }

    public VersionControl Control { get; }

    public override FilesStore Store { get; }

    public override string? Name => Folder.BoardName;

    public override GitRepository? Repository => Control is GitControl ? around : null;

    public override string WorkTree => Repository?.WorkTree ?? Folder.Project;

    public override string Location => Folder.Project;

    public override string? Tip => Journal.Patiently(() =>
    {
        Store.Refresh();
        return Store.ReadVersion();
    });

    /// <summary>Where the search for a board starts, and the git repository there. Inside a git directory, as for a hook, that is the top of its work tree.</summary>
    public static (string Directory, GitRepository? Repository) Locate(string directory, BoardOptions options)
    {
        var start = Posix.RealPath(Path.TrimEndingDirectorySeparator(Path.GetFullPath(directory)));
        var repository = GitRepository.TryOpen(directory, options.AllowPrompts, options.Cancellation);
        return (repository is { WorkTree: { } top } && (start + Path.DirectorySeparatorChar).StartsWith(repository.GitDirectory + Path.DirectorySeparatorChar, StringComparison.Ordinal) ? top : start, repository);
    }

    public override bool IsShared(BoardHeader? header) => false;

    public override string? Fork(string? from, string? to) =>
        from is null || Store.HasVersion(from) || (to is null || Store.HasVersion(to) ? Control.Head : to) is not { } tip ? from : Control.Fork(from, tip);

    public override void Dispose()
    {
        base.Dispose();
        Store.Dispose();
        around?.Dispose();
    }

    /// <summary>No referee stands between branches, so two of them could give one number.</summary>
    protected override bool GivesNumbers(BoardConfig config) => config.NumbersFiles;

    /// <summary>Git's name for the user counts outside a repository too.</summary>
    protected override string UserName()
    {
        try
        {
            return (Repository?.Settings ?? GitSettings.Read(new GitRunner(Folder.Project, null, allowPrompts: false, Options.Cancellation))).UserName;
        }
        catch (LaneException error) when (error.Code == "no_git")
        {
            return new GitSettings().UserName;
        }
    }
}
