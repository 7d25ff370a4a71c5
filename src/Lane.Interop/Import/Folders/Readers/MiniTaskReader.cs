using System.Text.RegularExpressions;
using Lane.Operations;

namespace Lane.Interop.Import.Folders;

/// <summary>Reads a mini-task board: Markdown files in the folder that the project's settings name.</summary>
internal sealed partial class MiniTaskReader() : FolderReader("mini-task", "issues")
{
    private static readonly string[] Keys = ["id", "status", "priority", "tags", "assignee"];

    protected override IEnumerable<SourceEntry> Places(SourceEntry top) => Configured(top) is { } folder ? [folder] : base.Places(top);

    /// <summary>With no settings to say so, only the tool's own way of writing an issue tells it from other Markdown.</summary>
    protected override bool IsBoard(SourceEntry folder) =>
        Configured(folder.Top) == folder
        || (folder.Name == "issues" && folder.MarkdownFiles.Take(Sample).Any(file => SourceMarkdown.Peek(file) is var fields && fields["id"].Text == file.Stem && fields.Keys.All(Keys.Contains)));

    protected override void Read(SourceEntry folder, BoardReading reading)
    {
        var settings = reading.Settings(folder.Top["minitask.json"]);
        string[] statuses = [.. settings["statuses"].Pairs.Select(status => status.Key).OrderBy(name => Columns.Guess(name) ?? Category.Active)];
        Columns.Declare(reading.Board, statuses.Length > 1 ? statuses : ["backlog", "todo", "doing", "done"]);
        reading.Board.Labels.AddRange(settings["tags"].Pairs.Select(tag => new ImportedLabel(tag.Key)));
        var firstName = reading.Repository.FirstNames(folder, Path.GetFileNameWithoutExtension);
        reading.Each(folder.FilesBelow.Where(file => file.IsMarkdown), file =>
        {
            var (fields, text, _) = reading.Markdown(file);

            // The tool writes JavaScript's word for a value that wasn't given.
            foreach (var key in fields.Keys.Where(key => fields[key].Text == "undefined"))
            {
                fields.Take(key);
            }

            string? Given(string key) => fields.Text(key) is not "undefined" and var value ? value : null;
            var (id, (title, body)) = (Given("id") ?? file.Stem, Prose.TakeTitle(text));
            reading.Add(
                new ImportedTask(id, id == file.Stem ? firstName(id) : id, file.Path, title ?? id)
                {
                    Status = Given("status"),
                    Priority = Given("priority"),
                    Labels = [.. fields.Split("tags").Where(tag => tag != "undefined")],
                    Assignees = [.. fields.List("assignee").Where(name => name != "undefined")],
                    Body = body,
                },
                fields,
                file);
        });
        PriorityScale.DeclareRising(reading.Board);
    }

    /// <summary>The settings may be JavaScript, which is searched and never run.</summary>
    private static SourceEntry? Configured(SourceEntry top) =>
        IssuesPath().Match(SourceText.Peek(top.FirstOf("minitask.json", "minitask.js"))) is { Success: true } found ? top[found.Groups[1].Value] : null;

    [GeneratedRegex("""issues-path["']\s*:\s*["']([^"']+)["']""")]
    private static partial Regex IssuesPath();
}
