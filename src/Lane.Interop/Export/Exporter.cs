using System.Text;
using Lane.Indexing;
using Lane.Interop.Export.Site;
using Lane.Queries;

namespace Lane.Interop.Export;

/// <summary>What to export, and how.</summary>
internal sealed record ExportRequest(string Format, TaskQuery Query)
{
    /// <summary>The columns of a CSV file, if not the usual ones.</summary>
    public IReadOnlyList<string> Columns { get; init; } = [];

    public string? Separator { get; init; }
}

/// <summary>Where an export goes. A format asks for its file or its folder once it knows that it can be written.</summary>
internal interface IExportTarget
{
    Stream OpenFile();

    SiteFolder OpenFolder();
}

/// <summary>Writes tasks in one format, one at a time.</summary>
internal abstract class ExportWriter(IExportTarget target)
{
    protected IExportTarget Target => target;

    protected Stream Output => field ??= target.OpenFile();

    protected StreamWriter Text => field ??= new StreamWriter(Output, new UTF8Encoding(false), 1 << 16, leaveOpen: true) { NewLine = "\n" };

    /// <summary>Runs before the version to export is chosen.</summary>
    public virtual void Prepare(Board board)
    {
    }

    /// <summary>Writes what comes before the tasks, and returns them in the format's order.</summary>
    public abstract IReadOnlyList<TaskItem> Begin(Snapshot board, IReadOnlyList<TaskItem> tasks);

    /// <summary>Reads what could meet a damaged index, before any of the task is written.</summary>
    public virtual void ReadAhead(ExportedTask task) => _ = (task.Document, task.Comments);

    public abstract void Write(ExportedTask task);

    public virtual void End() => Text.Flush();
}

/// <summary>Takes tasks out of a board, all from one version of it.</summary>
internal static class Exporter
{
    private static readonly (string Name, string Extension, Func<IExportTarget, ExportRequest, ExportWriter> Create)[] All =
    [
        ("json", ".json", (target, _) => new JsonExport(target, asLines: false)),
        ("jsonl", ".jsonl", (target, _) => new JsonExport(target, asLines: true)),
        ("csv", ".csv", (target, request) => new CsvExport(target, request)),
        ("markdown", ".md", (target, _) => new MarkdownExport(target)),
        ("html", ".html", (target, _) => new HtmlExport(target)),
        ("be-xml", ".xml", (target, _) => new BeXmlExport(target)),
        ("mbox", ".mbox", (target, _) => new MboxExport(target)),
        ("karr", ".yml", (target, _) => new KarrExport(target)),
    ];

    public static IReadOnlyList<string> Formats => [.. All.Select(format => format.Name)];

    /// <summary>The format that was named, else the one that the file's name implies, else JSON.</summary>
    public static string FormatOf(string? name, string? path) => name is not null ? Names.Require(Formats, Names.Same(name, "md") ? "markdown" : name, "format")
        : Path.GetExtension(path)?.ToLowerInvariant() is ".xlsx" or ".xls" or ".ods" ? throw LaneException.Usage("lane doesn't write workbooks.", "Name a .csv file, which a spreadsheet opens.")
        : Path.GetExtension(path)?.ToLowerInvariant() is ".html" or ".htm" ? throw LaneException.Usage("html is a folder of pages, not one file.", "Name a folder: lane export --format html --output site")
        : Array.Find(All, format => Names.Same(format.Extension, Path.GetExtension(path))).Name ?? "json";

    /// <summary>Returns how many tasks were written.</summary>
    public static int Run(Board board, ExportRequest request, IExportTarget target)
    {
        var writer = Array.Find(All, format => format.Name == request.Format).Create(target, request);
        var (tasks, done) = ((IReadOnlyList<TaskItem>?)null, 0);
        writer.Prepare(board);

        // A damaged index is rebuilt and the reader called again, which must go on where it stopped.
        var unreadable = board.Read(snapshot =>
        {
            for (tasks ??= writer.Begin(snapshot, TaskLists.List(snapshot, request.Query with { IncludeClosed = true, Me = () => board.Home.ActorFor(new()).Name }).Tasks); done < tasks.Count; done++)
            {
                var task = new ExportedTask(snapshot, tasks[done]);
                writer.ReadAhead(task);
                writer.Write(task);
            }

            return snapshot.IdsIn(TaskState.Unreadable).ConvertAll(id => TaskNames.UnreadableMessage(snapshot, id));
        });
        writer.End();
        unreadable.ForEach(message => board.Home.Options.OnNotice?.Invoke($"{message} It was left out. See: lane doctor"));
        return done;
    }
}
