using Lane.Documents;
using Lane.Operations;

namespace Lane.Interop.Import.Folders;

/// <summary>Reads a board of work: a folder for each issue with its history, and a log of finished ones.</summary>
internal sealed class WorkReader() : FolderReader("work", ".work")
{
    protected override bool IsBoard(SourceEntry folder) =>
        SourceText.HasKeys(folder["config.json"], "default_state", "transitions") || folder["issues"].Folders.Take(Sample).Any(issue => SourceText.HasKeys(issue["issue.json"], "id", "title", "status", "created"));

    protected override void Read(SourceEntry folder, BoardReading reading)
    {
        var (board, settings) = (reading.Board, reading.Settings(folder["config.json"]));
        var states = settings.List("states") is { Count: > 0 } listed ? listed
            : settings["transitions"].Pairs is { Count: > 0 } moves ? [.. moves.Select(move => move.Key).OrderBy(name => name != settings["default_state"].Text).ThenBy(name => Columns.Guess(name) ?? Category.Active)]
            : ["open", "active", "review", "done", "cancelled"];
        Columns.Declare(board, states);
        board.DefaultStatus = settings.Text("default_state");
        foreach (var (status, targets) in settings["transitions"].Pairs.Where(move => move.Value.Strings.Count > 0))
        {
            board.Transitions[status] = targets.Strings;
        }

        board.Priorities.AddRange(PriorityScale.Levels);

        var finished = new OrderedDictionary<string, (SourceFields Summary, string Source)>();
        reading.EachLine(folder["log.jsonl"], (summary, source) => finished[summary.Text("id") ?? throw new DocumentException("it has no id")] = (summary, source));
        reading.Each(folder["issues"].Folders.Select(issue => issue["issue.json"]).Where(file => file.IsFile), file =>
        {
            finished.Remove(file.Parent!.Name, out var logged);
            ReadTask(reading.Fields(file), file.Path, file.Parent, logged.Summary?.Instant("closed"), reading);
        });

        // The log is all that is left of the issues that "work gc" purged.
        foreach (var (summary, source) in finished.Values)
        {
            ReadTask(summary, source, null, summary.Instant("closed"), reading);
        }

        reading.Warn(folder["log.jsonl"], finished.Count == 0 ? null : $"It is the only trace of {finished.Count} purged {(finished.Count == 1 ? "issue, which comes" : "issues, which come")} in with no description.");
    }

    private static void ReadTask(SourceFields fields, string source, SourceEntry? folder, DateTimeOffset? closed, BoardReading reading)
    {
        var (id, created, status) = (fields.Text("id") ?? folder!.Name, fields.Instant("created"), fields.Text("status"));
        var (author, started) = ((string?)null, (DateTimeOffset?)null);
        if (folder is not null)
        {
            reading.EachLine(folder["history.jsonl"], (entry, _) =>
            {
                var (time, action, to) = (entry.Instant("ts"), entry.Text("op"), entry.Text("to"));
                reading.Log(time, entry.Text("by"), action == "status" ? "move" : action, id, to is null ? entry.Text("text") ?? string.Join(", ", entry["fields"].Strings) : $"{entry.Text("from")} -> {to}".TrimStart());
                author ??= action == "create" ? entry.Text("by") : null;
                started ??= Columns.CategoryOf(reading.Board, to) == Category.Active ? time : null;
                closed = to is not null && to == status ? time : closed;
            });
        }

        reading.Add(
            new ImportedTask(id, Identity(id, created), source, fields.Title() ?? id)
            {
                Status = status,
                Priority = fields.Text("priority"),
                Type = fields.Text("type"),
                Author = author,
                Assignees = fields.List("assignee"),
                Labels = fields.List("labels"),
                Parent = fields.Text("parent_id"),
                Created = created,
                Started = started,
                Closed = Columns.CategoryOf(reading.Board, status)?.IsClosed() == true ? closed : null,
                Updated = fields.Instant("updated") ?? closed,
                Comments = Prose.Comments(fields.Take("comments").Items.Select(note => (note["by"].Text, SourceDates.Instant(note["created"].Text), note["text"].Text ?? note.Display ?? ""))),
                Body = fields.Markdown("description"),
            },
            fields,
            folder);
    }
}
