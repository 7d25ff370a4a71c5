using Lane.Documents;
using Lane.Operations;

namespace Lane.Interop.Import.Folders;

/// <summary>Reads a kanban-md board: <c>config.yml</c>, a Markdown file for each task, and a log of JSON lines.</summary>
internal sealed class KanbanMdReader() : FolderReader("kanban-md", "kanban", ".kanban")
{
    /// <summary>A project with several boards tends to keep them side by side in the usual folder.</summary>
    protected override IEnumerable<SourceEntry> Places(SourceEntry top) => base.Places(top).Concat(top["kanban"].Folders);

    protected override bool IsBoard(SourceEntry folder) =>
        SourceText.HasKeys(folder["config.yml"], "tasks_dir", "next_id")
        || (folder.Name.Contains("kanban", StringComparison.Ordinal) && folder["tasks"].MarkdownFiles.Take(Sample).Any(file => SourceMarkdown.Peek(file) is var fields && fields.Has("status", "created", "updated") && fields["id"].Integer > 0));

    protected override void Read(SourceEntry folder, BoardReading reading)
    {
        var (board, settings) = (reading.Board, reading.Settings(folder["config.yml"]));
        (board.Name, board.Description) = (settings["board"]["name"].Text, settings["board"]["description"].Text);
        Columns.Declare(board, settings["statuses"].Items is { Count: > 0 } statuses ? statuses.Select(item => item.Text ?? item["name"].Text) : ["backlog", "todo", "in-progress", "review", "done", "archived"]);
        board.Priorities.AddRange(settings.List("priorities"));
        board.ClaimTimeout = Times.ParseDuration(settings["claim_timeout"].Text ?? "") is { Ticks: > 0 } timeout ? timeout : null;
        board.LastNumber = settings["next_id"].Integer is > 1 and <= Limits.Number and var next ? next - 1 : null;
        (board.DefaultStatus, board.DefaultPriority) = (settings["defaults"]["status"].Text, settings["defaults"]["priority"].Text);
        foreach (var (status, limit) in settings["wip_limits"].Pairs.Where(limit => limit.Value.Integer > 0))
        {
            board.StatusLimits[status] = limit.Integer!.Value;
        }

        var tasksPath = settings.Text("tasks_dir") ?? "tasks";
        if (tasksPath != "tasks" && !folder[tasksPath].IsFolder)
        {
            reading.Skip(folder["config.yml"], $"its tasks_dir '{tasksPath}' is not a folder inside the board's");
        }

        reading.Each(folder[tasksPath].MarkdownFiles, file => ReadTask(file, reading));
        reading.EachLine(folder["activity.jsonl"], (entry, _) =>
            reading.Log(entry.Instant("timestamp"), entry.Text("agent", "actor"), entry.Text("action"), entry.Text("task_id") is not "0" and var task ? task : null, entry.Text("detail")));
    }

    private static void ReadTask(SourceEntry file, BoardReading reading)
    {
        var (fields, body, _) = reading.Markdown(file).Required();
        var id = fields.Text("id") ?? NumberOf(file.Stem.Split('-')[0])?.ToString() ?? throw new DocumentException("it has no id");
        var (created, status) = (fields.Instant("created"), fields.Text("status"));

        // A closed task keeps its claim in kanban-md. Here that is only a record of who did the work.
        var isClaimed = Columns.CategoryOf(reading.Board, status)?.IsClosed() != true && fields["claimed_by"].Text is { Length: > 0 };
        var since = isClaimed ? fields.Instant("claimed_at") ?? created : null;
        reading.Add(
            new ImportedTask(id, Identity(id, created), file.Path, fields.Title() ?? file.Stem)
            {
                Number = NumberOf(id),
                Status = status,
                Priority = fields.Text("priority"),
                Class = fields.Text("class"),
                Labels = fields.Split("tags"),
                Assignees = fields.List("assignee"),
                Due = fields.Date("due"),
                Estimate = fields.Number("estimate"),
                Parent = fields.Text("parent"),
                DependsOn = fields.Split("depends_on"),
                BlockReason = fields.Take("blocked").IsTrue ? fields.Text("block_reason") ?? "blocked in kanban-md" : null,
                Claim = since is { Year: < 9000 } start ? (fields.Text("claimed_by") ?? "unknown", start, start + (reading.Board.ClaimTimeout ?? BoardConfig.Default.ClaimTimeout)) : null,
                Created = created,
                Started = fields.Instant("started"),
                Closed = fields.Instant("completed"),
                Updated = fields.Instant("updated"),
                Body = body,
            },
            fields,
            file);
    }
}
