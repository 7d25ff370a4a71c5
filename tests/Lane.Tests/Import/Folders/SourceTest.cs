using System.Text;
using Lane.Interop.Import;
using Lane.Operations;

namespace Lane.Tests.Import.Folders;

/// <summary>A temporary folder that a test fills with another tracker's files.</summary>
public abstract class SourceTest : IDisposable
{
    protected TestWorld World { get; } = new();

    protected string Root => World.PathOf("source");

    public void Dispose()
    {
        World.Dispose();
        GC.SuppressFinalize(this);
    }

    internal static ImportedTask Find(ImportedBoard board, string key) => Assert.Single(board.Tasks, task => task.Key == key);

    internal static string Statuses(ImportedBoard board) => string.Join(", ", board.Statuses.Select(status => $"{status.Name}:{status.Category?.Name()}"));

    internal static string Extra(ImportedTask task) => string.Join("; ", task.Extra.Select(field => $"{field.Key}={field.Value.Display}"));

    internal static string[] Skipped(ImportedBoard board) => [.. board.Skipped.Select(item => $"{item.Source}: {item.Reason}")];

    internal static string[] Comments(ImportedTask task) => [.. task.Comments.Select(comment => $"{comment.Author}|{Show(comment.Created)}|{comment.Body}")];

    internal static string[] Events(ImportedBoard board) => [.. board.Events.Select(entry => $"{Show(entry.Time)}|{entry.Actor}|{entry.Action}|{entry.TaskKey}|{entry.Detail}")];

    internal static string[] Attachments(ImportedTask task) => [.. task.Attachments.Select(file => $"{file.Name}={Encoding.UTF8.GetString(file.Content)}")];

    internal static string Show(DateTimeOffset? time) => time is null ? null : Times.Store(time.Value);

    /// <summary>Imports a folder into a board as the program does.</summary>
    internal static ImportReport Import(Board board, string path) => (ImportReport)board.Apply(new ImportBoard(new Importer(new BoardOptions()).ReadFolder(path, mayFetch: false))).Report;

    internal List<ImportedBoard> ReadAll(string path = "") => [.. FolderReaders.All.Select(reader => reader.ReadFolder(Path.Combine(Root, path), new BoardOptions())).Where(board => board is not null)];

    /// <summary>The source's board, which just one reader may find.</summary>
    internal ImportedBoard Read(string path = "") => Assert.Single(ReadAll(path));

    protected Board NewBoard() => Board.Open(World.Init("board").Path, new BoardOptions { Actor = "importer" });

    /// <summary>Writes files, each of which starts at a line of "=== " and its path.</summary>
    protected void Write(string files, Func<string, string, byte[]> save = null)
    {
        foreach (var file in ("\n" + files).Split("\n=== ").Skip(1).Select(file => file.Split('\n', 2)))
        {
            var text = file is [_, var content] ? content + "\n" : "";
            Write(file[0], save is null ? Encoding.UTF8.GetBytes(text) : save(file[0], text));
        }
    }

    protected void Write(string path, byte[] content) => File.WriteAllBytes(Prepare(path), content);

    protected void Move(string from, string to) => Directory.Move(Path.Combine(Root, from), Prepare(to));

    protected void Edit(string path, string old, string text)
    {
        var content = File.ReadAllText(Prepare(path));
        Assert.Contains(old, content, StringComparison.Ordinal);
        File.WriteAllText(Prepare(path), content.Replace(old, text));
    }

    /// <summary>The full path of a file in the source, whose folder then exists.</summary>
    protected string Prepare(string path)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(Path.Combine(Root, path)));
        return Path.Combine(Root, path);
    }
}
