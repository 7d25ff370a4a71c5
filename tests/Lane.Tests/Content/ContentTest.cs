using System.Text;

namespace Lane.Tests.Content;

/// <summary>Ana's board, which is not shared, with a clock that the test sets.</summary>
public abstract class ContentTest : IDisposable
{
    private readonly List<Board> opened = [];
    private readonly SetClock clock = new();

    protected static WriteOptions Bot { get; } = new() { Actor = "bot" };

    protected static WriteOptions Offline { get; } = new() { Offline = true };

    protected TestWorld World { get; } = new();

    protected TestRepo Repo => field ??= World.Clone("ana");

    protected Board Board => field ??= Start();

    protected List<string> Notices { get; } = [];

    /// <summary>It starts on a Monday, and moves on a millisecond with each look.</summary>
    protected DateTimeOffset Now { get => clock.Now; set => clock.Now = value; }

    public void Dispose()
    {
        opened.ForEach(board => board.Dispose());
        World.Dispose();
        GC.SuppressFinalize(this);
    }

    protected static Dictionary<string, byte[]> Files(string name, string text) => new() { [name] = Encoding.UTF8.GetBytes(text) };

    protected Board Open(TestRepo repo)
    {
        opened.Add(BoardParts.OpenFor(this, repo, new BoardOptions { Clock = clock, OnNotice = Notices.Add }));
        return opened[^1];
    }

    /// <summary>Shares the board, and returns Ben's clone of it.</summary>
    protected Board Share()
    {
        Board.Sync();
        var ben = Open(World.Clone("ben"));
        ben.Sync();
        return ben;
    }

    protected WriteResult Apply(params Operation[] operations) => Board.Apply(operations is [var only] ? only : new Batch(operations));

    protected LaneException Fails(string code, Operation operation, WriteOptions? options = null)
    {
        var before = Board.Home.Tip;
        var error = Assert.Throws<LaneException>(() => Board.Apply(operation, options));
        Assert.Equal((code, before), (error.Code, Board.Home.Tip));
        return error;
    }

    private Board Start()
    {
        var board = Open(Repo);
        board.Init(new() { Numbers = true }, Offline);
        return board;
    }

    private sealed class SetClock : TimeProvider
    {
        public DateTimeOffset Now { get; set; } = new(2030, 1, 7, 12, 0, 0, TimeSpan.Zero);

        public override DateTimeOffset GetUtcNow() => Now = Now.AddMilliseconds(1);
    }
}
