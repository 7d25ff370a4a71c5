using Lane.Operations;

namespace Lane.Interop.Import.Folders;

/// <summary>Reads a tickets-md board: a folder for each stage, and one for projects.</summary>
internal sealed class TicketsMdReader() : FolderReader("tickets-md", ".tickets")
{
    private const string Projects = "projects";

    protected override bool IsBoard(SourceEntry folder) =>
        SourceText.HasKeys(folder["config.yml"], "prefix", "stages")
        || (folder.Name == ".tickets" && folder.Folders.SelectMany(stage => stage.MarkdownFiles).Take(Sample).Any(file => SourceMarkdown.Peek(file).Has("id", "title", "created_at", "updated_at")));

    protected override void Read(SourceEntry folder, BoardReading reading)
    {
        var (board, settings) = (reading.Board, reading.Settings(folder["config.yml"]));
        var (complete, archive) = (settings.List("complete_stages"), settings.Text("archive_stage"));
        board.Name = settings.Text("name");
        Columns.Declare(
            board,
            settings.List("stages") is { Count: > 0 } stages ? stages : ["backlog", "prep", "execute", "review", "done"],
            name => name == archive ? Category.Archived : complete.Contains(name) && Columns.Guess(name)?.IsClosed() != true ? Category.Done : null);
        board.Labels.AddRange(settings["labels"].Pairs.Select(label => new ImportedLabel(label.Key, label.Value["color"].Text)));
        reading.WarnOfSettings(folder["config.yml"], settings, "default_agent", "cron_agents");
        reading.Each(folder.Folders.OrderBy(stage => stage.Name == Projects).SelectMany(stage => stage.MarkdownFiles), file => ReadTask(file, reading));
        if (board.Tasks.TrueForAll(task => task.Type == "project"))
        {
            board.Warnings.Add("No stage holds a ticket. tickets-md makes git ignore them, so import from the folder in which it was used, not from a clone.");
        }
    }

    private static void ReadTask(SourceEntry file, BoardReading reading)
    {
        var (fields, body, _) = reading.Markdown(file).Required();
        var (id, created, isProject) = (fields.Text("id") ?? file.Stem, fields.Instant("created_at"), file.Parent!.Name == Projects);
        var parent = fields.Text("parent", "project");
        reading.Add(
            new ImportedTask(id, Identity(id, created), file.Path, fields.Title() ?? id)
            {
                Number = isProject ? null : NumberOf(id),
                Status = isProject ? fields.Text("status") : file.Parent.Name,
                Type = isProject ? "project" : null,
                Priority = fields.Text("priority"),
                Labels = fields.Split("labels"),
                Parent = parent,
                DependsOn = fields.Split("blocked_by"),
                Links =
                [
                    .. fields.Links("blocks", "blocks"), .. fields.Links("child", "children"), .. fields.Links("related", "related"),
                    .. fields.Links("related", "project").Where(link => link.Key != parent),
                ],
                Created = created,
                Updated = fields.Instant("updated_at"),
                Body = body,
            },
            fields,
            file);
    }
}
