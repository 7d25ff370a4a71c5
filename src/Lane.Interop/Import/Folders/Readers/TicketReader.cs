using System.Text.RegularExpressions;
using Lane.Operations;

namespace Lane.Interop.Import.Folders;

/// <summary>Reads a board of wedow/ticket: one flat folder of Markdown files, with notes at their ends.</summary>
internal sealed partial class TicketReader() : FolderReader("ticket", ".tickets")
{
    private const string NotesHeading = "## Notes";

    protected override bool IsBoard(SourceEntry folder) => folder.MarkdownFiles.Take(Sample).Any(file => SourceMarkdown.Peek(file).Has("id", "status", "deps", "links"));

    protected override void Read(SourceEntry folder, BoardReading reading)
    {
        Columns.Declare(reading.Board, ["open", "in_progress", "closed"]);
        reading.Board.Priorities.AddRange(PriorityScale.Levels);
        reading.Each(folder.MarkdownFiles, file => ReadTask(file, reading));
    }

    private static void ReadTask(SourceEntry file, BoardReading reading)
    {
        var (fields, text, _) = reading.Markdown(file, isByLine: true).Required();
        var (id, created) = (fields.Text("id") ?? file.Stem, fields.Instant("created"));

        // A note can have top headings of its own, so the notes go before the title is looked for.
        var notesStart = text.IndexOf("\n" + NotesHeading, StringComparison.Ordinal);
        var (rest, notes) = Prose.Cut(text, notesStart < 0 ? [] : Prose.Find(Note(), text).FindAll(note => note.Index > notesStart));
        var (title, body) = Prose.TakeTitle(rest.EndsWith("\n" + NotesHeading, StringComparison.Ordinal) ? Prose.Trim(rest[..^NotesHeading.Length]) : rest);
        reading.Add(
            new ImportedTask(id, Identity(id, created), file.Path, title ?? fields.Title() ?? id)
            {
                Status = fields.Text("status"),
                Priority = fields.Text("priority"),
                Type = fields.Text("type"),
                Assignees = fields.List("assignee"),
                Labels = fields.Split("tags"),
                Parent = fields.Text("parent"),
                DependsOn = fields.Split("deps"),
                Links = fields.Links("related", "links"),
                Created = created,
                Comments = Prose.Comments(notes.Select(note => ((string?)null, SourceDates.Instant(note.Head.Groups[1].Value), note.Text))),
                Body = body,
            },
            fields,
            file);
    }

    [GeneratedRegex(@"^\*\*([0-9]{4}-[0-9]{2}-[0-9]{2}T[0-9:.]+(?:Z|[-+][0-9:]+))\*\*[ \t]*$", RegexOptions.Multiline)]
    private static partial Regex Note();
}
