using System.Text.RegularExpressions;
using Lane.Documents;
using Lane.Operations;

namespace Lane.Interop.Import.Folders;

/// <summary>Reads a ticks board: a JSON file for each task, whose notes are one text, and a log of JSON lines.</summary>
internal sealed partial class TicksReader() : FolderReader("ticks", ".tick")
{
    protected override bool IsBoard(SourceEntry folder) =>
        Items(folder).Take(Sample).Any(file => SourceText.HasKeys(file, "id", "title", "owner", "created_by"))
        || (folder.Name == ".tick" && SourceText.HasKeys(folder["config.json"], "id_length"));

    protected override void Read(SourceEntry folder, BoardReading reading)
    {
        folder["config.json"].IsAccountedFor = folder["logs"].IsAccountedFor = true;
        Columns.Declare(reading.Board, ["open", "in_progress", "closed"]);
        reading.Board.Priorities.AddRange(PriorityScale.Levels);
        reading.Each(Items(folder), file => ReadTask(file, reading));
        reading.EachLine(folder["activity/activity.jsonl"], (entry, _) => reading.Log(
            entry.Instant("ts"),
            entry.Text("actor"),
            entry.Text("action"),
            entry.Text("tick"),
            string.Join("; ", entry["data"].Pairs.Where(pair => pair.Key is not ("title" or "note")).Select(pair => $"{pair.Key}: {pair.Value.Display}"))));
    }

    private static IEnumerable<SourceEntry> Items(SourceEntry folder) => folder["issues"].Files.Where(file => file.HasExtension(".json"));

    private static void ReadTask(SourceEntry file, BoardReading reading)
    {
        var fields = reading.Fields(file);
        var (id, created, notes) = (fields.Text("id") ?? (fields.Has("title") ? file.Stem : throw new DocumentException("it has neither an id nor a title")), fields.Instant("created_at"), fields.Markdown("notes"));
        var (undated, entries) = Prose.Cut(notes, Note().Matches(notes));

        // ticks has seven things to await. Each is one of lane's three, and its own word stays beside that.
        var awaited = fields["awaiting"].Text is { Length: > 0 } word ? word : null;
        var awaiting = fields.Read(word => word is "work" or "input" or "approval" ? word : null, "awaiting")
            ?? awaited switch { null => null, "escalation" => "input", _ => "approval" };
        reading.Add(
            new ImportedTask(id, Identity(id, created), file.Path, fields.Title() ?? id)
            {
                Status = fields.Text("status"),
                Priority = fields.Text("priority"),
                Type = fields.Text("type"),
                Author = fields.Text("created_by"),
                Assignees = fields.List("owner"),
                Labels = fields.List("labels"),
                Parent = fields.Text("parent"),
                DependsOn = fields.List("blocked_by"),
                Links = [.. fields.Links("after", "after"), .. fields.Links("discovered-from", "discovered_from")],
                Awaiting = fields.Take("manual").IsTrue ? awaiting ?? "work" : awaiting,
                Requires = fields["requires"].Text is { Length: > 0 } ? [fields.Read(gate => gate == "approval" ? gate : null, "requires") ?? "approval"] : [],
                Due = fields.Date("target_date"),
                DeferredUntil = fields.Instant("defer_until"),
                Resolution = fields.Text("closed_reason"),
                Created = created,
                Started = fields.Instant("started_at"),
                Closed = fields.Instant("closed_at"),
                Updated = fields.Instant("updated_at"),
                Comments = Prose.Comments(entries.Select(entry => ((string?)null, SourceDates.Instant(entry.Head.Groups[1].Value), entry.Text))),
                Body = Prose.Join(fields.Markdown("description"), Prose.Section("Acceptance criteria", fields.Markdown("acceptance_criteria")), Prose.Section("Notes", undated)),
            },
            fields,
            file);
    }

    [GeneratedRegex(@"^([0-9]{4}-[0-9]{2}-[0-9]{2} [0-9]{2}:[0-9]{2}) - ", RegexOptions.Multiline)]
    private static partial Regex Note();
}
