using System.Text;
using Lane.Documents;
using Lane.Interop.Export;
using Lane.Interop.Export.Site;
using Lane.Interop.Import;
using Lane.Operations;

namespace Lane.Tests.Import;

/// <summary>Gives each test a repository with no board yet, and ways to import into it and export from it.</summary>
public abstract class ImportTest : IDisposable
{
    private readonly List<Board> opened = [];

    protected TestWorld World { get; } = new();

    protected TestRepo Repo => field ??= World.Init("target");

    protected Board Board => field ??= Open(Repo);

    public void Dispose()
    {
        opened.ForEach(board => board.Dispose());
        World.Dispose();
        GC.SuppressFinalize(this);
    }

    internal static ImportedBoard Read(string text, params string[] map) => Read(Encoding.UTF8.GetBytes(text), map);

    internal static ImportedBoard Read(byte[] content, params string[] map) => new Importer(new()) { Map = map }.ReadFile(content, "the file");

    internal static ImportedBoard ReadFolder(string path) => new Importer(new()).ReadFolder(path, mayFetch: false);

    internal static ImportReport Import(Board board, ImportedBoard source) => (ImportReport)board.Apply(new ImportBoard(source)).Report;

    internal static ImportedBoard Source(params ImportedTask[] tasks)
    {
        var board = new ImportedBoard("old");
        board.Tasks.AddRange(tasks);
        return board;
    }

    internal static ImportedTask Item(string key, string title = null) => new(key, key, $"{key}.md", title ?? $"Task {key}");

    protected static DateTimeOffset At(string time) => Times.ParseInstant(time).Value;

    protected static string Export(Board board, string format, TaskQuery query = null, params string[] columns)
    {
        var target = new MemoryTarget();
        Exporter.Run(board, new ExportRequest(format, query ?? new()) { Columns = columns }, target);
        return Encoding.UTF8.GetString(target.ToArray());
    }

    /// <summary>Commits files to a ref, each given as its path and its text, on top of <paramref name="parents"/>.</summary>
    protected static string Commit(TestRepo repo, string name, string[] parents, params (string Path, string Text)[] files)
    {
        var stream = $"reset {name}\ncommit {name}\ncommitter Old <old@example.com> 1700000000 +0000\ndata 0\n{string.Concat(parents.Select((parent, i) => $"{(i == 0 ? "from" : "merge")} {parent}\n"))}deleteall\n"
            + string.Concat(files.Select(file => $"M 100644 inline {file.Path}\ndata {Encoding.UTF8.GetByteCount(file.Text)}\n{file.Text}\n"));
        repo.World.Run(repo.Path, "git", ["fast-import", "--quiet", "--force"], Encoding.UTF8.GetBytes(stream)).Ok();
        return repo.Git("rev-parse", name);
    }

    internal ImportReport Import(ImportedBoard source) => Import(Board, source);

    internal ImportReport Import(params ImportedTask[] tasks) => Import(Source(tasks));

    protected Board Open(TestRepo repo)
    {
        opened.Add(BoardParts.OpenFor(this, repo, new BoardOptions { Actor = "ana" }));
        return opened[^1];
    }

    protected string Folder(string name, params (string Path, string Text)[] files)
    {
        foreach (var (path, text) in files)
        {
            Directory.CreateDirectory(Path.GetDirectoryName(World.PathOf($"{name}/{path}")));
            File.WriteAllText(World.PathOf($"{name}/{path}"), text);
        }

        return World.PathOf(name);
    }

    /// <summary>The stored values of some keys of a task, with titles in place of ids.</summary>
    protected string Stored(string name, string keys)
    {
        var id = Board.Get(name).Task.Id;
        var fields = TaskDocument.Parse(id, Board.Read(board => board.ReadFile(BoardPaths.Task(id)))).Fields;
        return Board.List(new TaskQuery { IncludeClosed = true }).Tasks.Aggregate(
            string.Join(" | ", keys.Split(' ').Select(key => fields[key].Display ?? "-")), (text, task) => text.Replace(task.Id, $"<{task.Title}>"));
    }

    /// <summary>Each comment as its author, its time, the start of what it answers, and its text.</summary>
    protected string[] Comments(string name) => Board.Get(name).Comments is var all
        ? [.. all.Select(comment => $"{comment.Author} {Times.Show(comment.Created)}{(comment.ReplyTo is null ? "" : $" re {all.Single(other => other.Id == comment.ReplyTo).Body}")}: {comment.Body}")]
        : [];

    protected string[] Attachments(string name) => Board.Get(name).Task.Id is var id
        ? Board.Read(board => board.FilesIn(BoardPaths.Attachments(id)).Select(path => $"{Path.GetFileName(path)}: {Encoding.UTF8.GetString(board.ReadFile(path))}").Order().ToArray())
        : [];

    private sealed class MemoryTarget : MemoryStream, IExportTarget
    {
        public Stream OpenFile() => this;

        public SiteFolder OpenFolder() => throw new NotSupportedException();
    }
}
