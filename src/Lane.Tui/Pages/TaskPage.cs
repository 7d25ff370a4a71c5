namespace Lane.Tui.Pages;

/// <summary>One task: its facts, text, links, thread and history.</summary>
internal sealed class TaskPage : ReadingPage
{
    private readonly LiveBoard board;
    private readonly TaskLoader loader;
    private readonly TaskActions actions;
    private TaskItem task;
    private TaskDetail? detail;
    private List<TaskItem> links = [];

    public TaskPage(LiveBoard board, TaskItem task)
    {
        (this.board, this.task, loader) = (board, task, new(board, isFull: true));
        actions = new TaskActions(board, () => [this.task], shown => board.Columns.FirstOrDefault(column => column.Cards.Any(card => card.Id == shown.Id))?.Status.Name ?? shown.Status);
    }

    public override IReadOnlyList<Span> Heading => [new(board.State.Config.Name + " › ", Style.Dim), TaskStyle.Name(task), " ", TaskStyle.Status(task)];

    public override IReadOnlyList<(string Title, Binding[] Bindings)> Keys =>
    [
        ("This page",
        [
            new("o", "Go to a linked task", Follow, links.Count == 0 ? null : "links"),
            new(">", "Reply to a comment", Reply, detail?.Comments.Count > 0 ? "reply" : null),
            new("H shift-left", "Move a column left", () => actions.Step(forward: false)),
            new("L shift-right", "Move a column right", () => actions.Step(forward: true)),
        ]),
        ("The task", actions.Bindings),
        .. base.Keys,
    ];

    private static List<TaskItem> LinksOf(TaskDetail? detail) => detail is null ? [] :
        [.. new[] { detail.Parent, detail.Milestone }.OfType<TaskItem>().Concat([.. detail.Dependencies, .. detail.Dependents, .. detail.Children, .. detail.Members, .. detail.Linked.Values.SelectMany(tasks => tasks)]).DistinctBy(other => other.Id)];

    public override void Refresh() => task = board.State.All.FirstOrDefault(other => other.PackedId == task.PackedId) ?? task;

    protected override IReadOnlyList<List<Span>> LinesFor(int width)
    {
        var shown = loader.For(task, width);
        (links, detail) = (ReferenceEquals(shown.Detail, detail) ? links : LinksOf(shown.Detail), shown.Detail);
        return shown.Lines;
    }

    protected override void DrawLine(Canvas canvas, Rect row, List<Span> line)
    {
        canvas.Put(row, line);
        if (line.FindIndex(span => span.Style is Style.Bold or Style.Italic && span.Text.Length < 24 && links.Exists(other => other.Name == span.Text)) is >= 0 and var at)
        {
            var (start, other) = (Layout.Width(line[..at]), links.First(link => link.Name == line[at].Text));
            canvas.OnPress(row with { X = row.X + start, Width = row.Width - start }, () => Open(other));
        }
    }

    private void Open(TaskItem other) => board.Ui.Open(new TaskPage(board, other));

    private void Follow() => board.Ui.Dialog = TaskChooser.Of(board.Ui, links.Count == 0 ? "Go to a task" : $"Linked to {task.Name}", links.Count == 0 ? board.State.All : links, Open);

    private void Reply()
    {
        if (detail is not { Comments: [_, ..] comments })
        {
            board.Ui.Messages.Note($"{task.Name} has no comment yet. c writes one.");
            return;
        }

        void Ask(Comment comment) => new Composing(board).Ask(
            $"Reply to {comment.Author}", "Markdown", $"reply {comment.Id}", ">", text => new(new AddComment(task.Id, text) { ReplyTo = comment.Id }, $"Replied on {task.Name}"));
        board.Ui.Dialog = new Chooser<Comment>(board.Ui, "Reply to", comments, comment => [new Span(comment.Author + " ", Style.Bold), Storage.ChangeRecord.OneLine(comment.Body, 56)], Ask)
        {
            Start = comments.Count - 1,
        };
    }
}
