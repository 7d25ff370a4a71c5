using Lane.Code;

namespace Lane.Tests.Code;

/// <summary>Ana's repository, with one commit on main and a board of three tasks.</summary>
public abstract class CodeTest : IDisposable
{
    private readonly List<Board> opened = [];
    private int commits;

    protected CodeTest()
    {
        Repo = World.Clone("ana");
        Commit("First");
        Board = Open(Repo);
        Board.Init();
        Board.Apply(new Batch([new CreateTask("Fix login"), new CreateTask("Two"), new CreateTask("Three")]));
    }

    protected TestWorld World { get; } = new();

    protected TestRepo Repo { get; }

    protected Board Board { get; }

    protected List<string> Notices { get; } = [];

    public void Dispose()
    {
        opened.ForEach(board => board.Dispose());
        World.Dispose();
        GC.SuppressFinalize(this);
    }

    protected Board Open(TestRepo repo)
    {
        opened.Add(Board.Open(repo.Path, new BoardOptions { OnNotice = Notices.Add }));
        return opened[^1];
    }

    /// <summary>Commits a new file, and returns the commit.</summary>
    protected string Commit(string message, TestRepo? repo = null, params string[] options)
    {
        repo ??= Repo;
        File.WriteAllText(Path.Combine(repo.Path, $"file-{++commits}"), $"{commits}\n");
        repo.Git("add", "--all");
        repo.Git(["commit", "--quiet", "--message", message, .. options]);
        return repo.Git("rev-parse", "HEAD");
    }

    /// <summary>Runs git commands that are separated by semicolons and need no quotes.</summary>
    protected void Git(string commands) => Array.ForEach(commands.Split("; "), command => Repo.Git(command.Split(' ')));

    private protected TaskCode CodeOf(string task) => Board.GetCode(Board.Get(task));
}
