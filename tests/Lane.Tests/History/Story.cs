namespace Lane.Tests.History;

/// <summary>A board that ana and ben work on, with a clock that moves a minute for each change.</summary>
public abstract class Story : TimeProvider, IDisposable
{
    private readonly List<Board> boards = [];

    protected TestWorld World { get; } = new();

    /// <summary>Noon on a Monday, by the local clock.</summary>
    protected DateTimeOffset Now { get; set; } = new DateTimeOffset(new DateTime(2027, 3, 1, 12, 0, 0, DateTimeKind.Local)).ToUniversalTime();

    protected TestRepo Repo => field ??= World.Init("project");

    protected Board Ana => field ??= Started(Open(Repo, "ana"));

    /// <summary>Another actor in the same clone.</summary>
    protected Board Ben => field ??= Open(Repo, "ben");

    public override DateTimeOffset GetUtcNow() => Now;

    public void Dispose()
    {
        boards.ForEach(board => board.Dispose());
        World.Dispose();
        GC.SuppressFinalize(this);
    }

    protected static string[] Show(IEnumerable<FieldChange> changes) => [.. changes.Select(change => $"{change.Field}: {change.Before ?? "null"} -> {change.After ?? "null"}")];

    protected static LaneException Fails(string code, Func<object> call)
    {
        var error = Assert.Throws<LaneException>(call);
        Assert.Equal(code, error.Code);
        return error;
    }

    protected Board Open(TestRepo repo, string actor)
    {
        boards.Add(BoardParts.OpenFor(this, repo, new BoardOptions { Actor = actor, Clock = this }));
        return boards[^1];
    }

    /// <summary>Two clones of a published board that holds these tasks.</summary>
    protected (Board Ana, Board Ben) Shared(params string[] titles)
    {
        var ana = Started(Open(World.Clone("ana"), "ana"));
        Seed(ana, titles);
        ana.Sync();
        var ben = Open(World.Clone("ben"), "ben");
        ben.List();
        return (ana, ben);
    }

    protected WriteResult Do(Board board, Operation operation, WriteOptions? options = null)
    {
        Now += TimeSpan.FromMinutes(1);
        return board.Apply(operation, options);
    }

    protected WriteResult Edit(Board board, string task, TaskChanges changes, bool offline = false) => Do(board, new EditTasks([task], changes), new WriteOptions { Offline = offline });

    protected void Seed(Board board, params string[] titles) => Do(board, new Batch(titles.Select(title => new CreateTask(title))));

    private static Board Started(Board board)
    {
        board.Init(new() { Numbers = true });
        return board;
    }
}
