namespace Lane.Tests.Boards;

/// <summary>Ana's clone, with a public remote, origin, and a private one, vault.</summary>
public abstract class TwoBoardsTest : IDisposable
{
    private readonly List<Board> opened = [];

    protected TwoBoardsTest()
    {
        Vault = World.Init("vault.git", "--bare");
        Ana = CloneWithVault("ana");
    }

    protected TestWorld World { get; } = new();

    protected TestRepo Vault { get; }

    protected TestRepo Ana { get; }

    protected List<string> Notices { get; } = [];

    public void Dispose()
    {
        opened.ForEach(board => board.Dispose());
        World.Dispose();
        GC.SuppressFinalize(this);
    }

    protected static string[] Titles(Board board) => [.. board.List().Tasks.Select(task => task.Title)];

    protected static string[] Refs(TestRepo repo) => repo.Git("for-each-ref", "--format=%(refname)").Split('\n', StringSplitOptions.RemoveEmptyEntries);

    protected static LaneException Fails(string code, Func<object> call)
    {
        var error = Assert.Throws<LaneException>(call);
        Assert.Equal(code, error.Code);
        return error;
    }

    protected TestRepo CloneWithVault(string name)
    {
        var clone = World.Clone(name);
        clone.Git("remote", "add", "vault", Vault.Path);
        return clone;
    }

    /// <summary>Opens a board afresh, as each command does, so that it sees git's settings as they are now.</summary>
    protected Board Open(TestRepo repo, string? name)
    {
        opened.Add(Board.Open(repo.Path, new BoardOptions { Board = name, OnNotice = Notices.Add }));
        return opened[^1];
    }

    /// <summary>Starts one of Ana's boards with a task, and shares it if a remote is given.</summary>
    protected Board Start(string? name, string title, string? remote = null, string? remoteRef = null)
    {
        var board = Open(Ana, name);
        board.Init(new InitOptions { Ref = remoteRef }, new WriteOptions { Offline = true });
        board.Apply(new CreateTask(title));
        if (remote is not null)
        {
            board.Sync(new SyncOptions { Remote = remote });
        }

        return board;
    }
}
