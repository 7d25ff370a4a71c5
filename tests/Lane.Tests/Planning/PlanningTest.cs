using System.Text;

namespace Lane.Tests.Planning;

/// <summary>Gives each test a board of its own, whose git user is ana, with a clock that the test moves.</summary>
public abstract class PlanningTest : TimeProvider, IDisposable
{
    /// <summary>A Wednesday, at noon here, so that local days don't depend on the machine's zone.</summary>
    protected static readonly DateTimeOffset Start = new DateTimeOffset(new DateTime(2027, 3, 10, 12, 0, 0, DateTimeKind.Local)).ToUniversalTime();

    protected PlanningTest()
    {
        Repo = World.Init("ana");
        Board = BoardParts.OpenFor(this, Repo, new BoardOptions { Clock = this });
    }

    protected TestWorld World { get; } = new();

    protected TestRepo Repo { get; }

    protected Board Board { get; }

    protected DateTimeOffset Now { get; set; } = Start;

    public override DateTimeOffset GetUtcNow() => Now;

    public void Dispose()
    {
        Board.Dispose();
        World.Dispose();
        GC.SuppressFinalize(this);
    }

    protected static string Numbers(IEnumerable<TaskItem> tasks) => string.Join(',', tasks.Select(task => task.Number));

    /// <summary>A batch of JSON objects written with single quotes. A line such as <c>A|'labels': 'ui'</c> creates a task whose title is also its key.</summary>
    protected static Batch Lines(params string[] lines) => Batch.Read(new MemoryStream(Encoding.UTF8.GetBytes(string.Join('\n', lines
        .Select(line => line.StartsWith('{') ? line : Creation(line.Split('|', 2)))
        .Select(line => line.Replace('\'', '"'))))));

    /// <summary>Starts the board from settings in YAML, and fills it.</summary>
    protected void Begin(string settings, params string[] tasks)
    {
        Board.Init(new InitOptions { Numbers = true, Preset = Preset.From("test", Encoding.UTF8.GetBytes(settings)) });
        Board.Apply(Lines(tasks));
    }

    protected WriteResult Do(Operation operation, string actor = null, bool force = false)
    {
        Now += TimeSpan.FromSeconds(1);
        return Board.Apply(operation, new WriteOptions { Actor = actor, Force = force });
    }

    protected TaskItem Edit(string task, TaskChanges changes, string actor = null) => Do(new EditTasks([task], changes), actor).Tasks[0];

    protected TaskItem Move(string task, string status, string actor = null) => Do(new MoveTasks([task], status), actor).Tasks[0];

    protected string Find(string query, params string[] sortBy) => Numbers(Board.List(new TaskQuery { Text = query, SortBy = sortBy }).Tasks);

    /// <summary>Runs an operation that must fail and leave the board as it was.</summary>
    protected LaneException Fails(string code, Operation operation, string actor = null, bool force = false)
    {
        var before = Board.Home.Tip;
        var error = Assert.Throws<LaneException>(() => Do(operation, actor, force));
        Assert.True(code == error.Code, $"Expected {code}, not {error.Code}: {error.Message}");
        Assert.Equal(before, Board.Home.Tip);
        return error;
    }

    private static string Creation(string[] parts) => $"{{'op': 'create', 'title': '{parts[0]}', 'key': '{parts[0]}'{(parts.Length > 1 ? ", " + parts[1] : "")}}}";
}
