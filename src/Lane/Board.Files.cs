namespace Lane;

/// <summary>Where a board is kept.</summary>
public enum StoreKind
{
    /// <summary>In refs of the git repository, apart from the code, and shared through its remote.</summary>
    Refs,

    /// <summary>As files beside the code, which are committed and branched with it.</summary>
    Files,
}

public sealed partial class Board
{
    /// <summary>Where the board is kept.</summary>
    public StoreKind Store => Home is Checkout ? StoreKind.Files : StoreKind.Refs;

    /// <summary>Opens the board of files at or above a folder. If there is none, <see cref="Init"/> starts one at the top of the checkout, or in that folder.</summary>
    /// <param name="directory">The folder. It need not be under version control.</param>
    /// <param name="options">How to behave.</param>
    public static Board OpenFiles(string directory, BoardOptions? options = null)
    {
        options ??= new BoardOptions();
        var ((start, repository), name) = (Checkout.Locate(directory, options), BoardRefs.Of(options.Board).Name);
        return repository is { WorkTree: null }
            ? throw LaneException.Invalid("no_work_tree", "A bare repository has no place for files.", "Go to a clone of it, or keep the board in refs with: lane init")
            : new Board(new Checkout(BoardFolder.Find(start, name) ?? BoardFolder.ForNew(start, name), repository, options));
    }

    /// <summary>Commits a board of files, and nothing else that is changed or staged.</summary>
    /// <param name="message">The commit's message. By default it says what changed.</param>
    /// <param name="options">How to write.</param>
    public WriteResult Commit(string? message = null, WriteOptions? options = null)
    {
        var commits = Commits("commit");
        var (diff, config) = (DiffUnpublished(), GetConfig());
        message ??= commits.Describe(diff, config, options ?? new());
        return new WriteResult { Changed = options is { DryRun: true } ? !diff.IsEmpty : Guard(() => commits.Commit(message)), Report = (diff, message) };
    }

    /// <summary>Puts a board of files back as it was last committed. <see cref="UndoChange"/> takes that back.</summary>
    /// <param name="options">How to write.</param>
    public WriteResult Discard(WriteOptions? options = null)
    {
        var (commits, diff) = (Commits("discard"), DiffUnpublished());
        return new WriteResult { Changed = Guard(() => commits.Discard(options ?? new())) && !diff.IsEmpty, Report = diff };
    }

    /// <summary>Moves the board into the other store. Open it again afterwards.</summary>
    /// <param name="options">How to write.</param>
    public WriteResult Migrate(WriteOptions? options = null)
    {
        var top = Home.RequireRepository("A board in refs").WorkTree ?? Home.Location;
        using var target = Home is Checkout ? OpenRefs(top, Home.Options) : OpenFiles(top, Home.Options);
        return Guard(() => Home is Checkout ? Migration.ToRefs(this, target, options ?? new()) : Migration.ToFiles(this, target, options ?? new()));
    }

    private static Board OpenRefs(string directory, BoardOptions options) => new(new Clone(GitRepository.Open(directory, options.AllowPrompts, options.Cancellation), options));

    /// <summary>A board of files would hide one in refs.</summary>
    private void RequireNoBoardInRefs()
    {
        using var other = Home is Checkout { Folder.Exists: false, Repository.WorkTree: { } top } ? OpenRefs(top, Home.Options) : null;
        if (other is { IsHere: true })
        {
            throw LaneException.Refused("board_exists", "This repository already has a board in its refs.", "Move it into files with 'lane migrate', or give the new one a name with --board NAME.");
        }
    }

    private BoardCommits Commits(string what) => Home is not Checkout checkout
        ? throw LaneException.Refused("not_files", $"Only a board of files has anything to {what}. This one is in refs, where each change is a commit already.", "Share it with 'lane sync', and take a change back with 'lane undo'.")
        : checkout.Control.Name is null ? throw checkout.Control.None() : new BoardCommits(checkout);
}
