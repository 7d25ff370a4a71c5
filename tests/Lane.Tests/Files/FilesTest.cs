using System.Text;
using Lane.Documents;

namespace Lane.Tests.Files;

/// <summary>Gives each test a git repository with an empty board of files.</summary>
public abstract class FilesTest : IDisposable
{
    private readonly List<Board> opened = [];

    protected FilesTest()
    {
        Repo = World.Init("ana");
        Board = Open(Repo.Path);
        Board.Init();
    }

    protected TestWorld World { get; } = new();

    protected TestRepo Repo { get; }

    protected Board Board { get; }

    protected List<string> Notices { get; } = [];

    protected string Titles => string.Join(", ", Board.List().Tasks.Select(task => task.Title).Order(StringComparer.Ordinal));

    public void Dispose()
    {
        opened.ForEach(board => board.Dispose());
        World.Dispose();
        GC.SuppressFinalize(this);
    }

    protected Board Open(string folder)
    {
        opened.Add(Board.OpenFiles(folder, new BoardOptions { Actor = "ana", OnNotice = Notices.Add }));
        return opened[^1];
    }

    protected string Create(string title, string body = null) => Board.Apply(new CreateTask(title) { Changes = new() { Body = body } }).Tasks[0].Id;

    protected TaskItem Titled(string title) => Board.List().Tasks.Single(task => task.Title == title);

    protected string PathOf(string id) => Repo.InBoard(BoardPaths.Task(id));

    protected void Save(string file, string text) => Repo.CommitToBoard(file, Encoding.UTF8.GetBytes(text));

    protected void Replace(string id, string old, string text) => File.WriteAllText(PathOf(id), File.ReadAllText(PathOf(id)).Replace(old, text));
}
