using Lane.Documents;
using Lane.Operations;

namespace Lane.Interop.Import.Folders;

/// <summary>Reads a tasklin board: a YAML file for each ticket, or in the older layout one list of them all.</summary>
internal sealed class TasklinReader() : FolderReader("tasklin", ".todo")
{
    private const string Deleted = "Deleted";

    protected override bool IsBoard(SourceEntry folder) =>
        SourceText.HasKeys(folder["config.yaml"], "statuses", "default_done_status")
        || (folder.Name == ".todo" && folder["tickets"].Files.Take(Sample).Prepend(folder["tickets.yaml"]).Any(file => SourceText.Peek(file).Contains("created_at:", StringComparison.Ordinal)));

    protected override void Read(SourceEntry folder, BoardReading reading)
    {
        var (board, settings) = (reading.Board, reading.Settings(folder["config.yaml"]));
        var done = settings.Text("default_done_status") ?? "Done";
        Columns.Declare(
            board,
            settings["statuses"].Items is { Count: > 0 } statuses ? statuses.OrderBy(status => status["order"].Integer).Select(status => status["name"].Text) : ["To Do", "In Progress", "Done"],
            name => Names.Same(name, done) ? Category.Done : null);
        board.Labels.AddRange(reading.Settings(folder["labels.yaml"]).List("labels").Select(name => new ImportedLabel(name)));
        foreach (var shelf in new[] { "tickets", "deleted" })
        {
            reading.Each(folder[shelf].Files.Where(file => file.HasExtension(".yaml")), file => ReadTask(reading.Fields(file), file, shelf == "deleted", isListed: false, reading));
            var (migrated, list) = (board.Tasks.Select(task => task.Identity).ToHashSet(), folder[shelf + ".yaml"]);
            var tickets = reading.Settings(list)["tickets"].Items.Select(ticket => new SourceFields(ticket));
            foreach (var ticket in tickets.Where(ticket => !migrated.Contains(IdentityOf(ticket))))
            {
                reading.Each([list], _ => ReadTask(ticket, list, shelf == "deleted", isListed: true, reading));
            }
        }

        reading.Each(folder.Files.Where(file => file.HasExtension(".bak")), file => reading.Skip(file, "it is tasklin's copy of the tickets from before their migration"));
    }

    /// <summary>Migration gives every ticket a new id and keeps its time, which is unique where it has a fraction of a second.</summary>
    private static string IdentityOf(SourceFields ticket) => ticket["created_at"].Text is { } time && time.Contains('.') ? time : Identity(ticket["id"].Text ?? "", ticket["created_at"].Instant);

    private static void ReadTask(SourceFields fields, SourceEntry file, bool isDeleted, bool isListed, BoardReading reading)
    {
        var id = fields.Text("id") ?? (isListed ? throw new DocumentException($"a ticket has no id, or the list is broken YAML: {fields["title"].Text}".TrimEnd(':', ' ')) : file.Stem);
        var title = fields.Title() ?? throw new DocumentException($"the ticket {id} has no title");
        var moves = fields["transitions"].Items.Select(move => (From: move["from"].Text, To: move["to"].Text, At: SourceDates.Instant(move["at"].Text))).ToList();
        if (moves.RemoveAll(move => move.At is null) == 0)
        {
            fields.Take("transitions");
        }

        var status = isDeleted ? Deleted : fields.Text("status");
        moves.ForEach(move => reading.Log(move.At, null, "move", id, $"{move.From} -> {move.To}"));
        reading.Add(
            new ImportedTask(id, IdentityOf(fields), file.Path, title)
            {
                Number = isListed ? NumberOf(id) : null,
                Status = status,
                Labels = fields.List("labels"),
                Created = fields.Instant("created_at"),
                Started = moves.Find(move => Columns.CategoryOf(reading.Board, move.To) == Category.Active).At,
                Closed = Columns.CategoryOf(reading.Board, status)?.IsClosed() == true ? moves.FindLast(move => move.To == status).At : null,
                Updated = moves.Max(move => move.At),
            },
            fields,
            isListed ? null : file);
    }
}
