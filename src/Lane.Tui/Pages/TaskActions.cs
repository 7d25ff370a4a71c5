namespace Lane.Tui.Pages;

/// <summary>What the keys do to tasks, on the board and on a task's page. Each asks what it must, and hands an operation to the library.</summary>
/// <param name="board">The board.</param>
/// <param name="chosen">Gives the tasks to act on.</param>
/// <param name="statusOf">Gives the status that a task is shown in.</param>
internal sealed class TaskActions(LiveBoard board, Func<IReadOnlyList<TaskItem>> chosen, Func<TaskItem, string> statusOf)
{
    private readonly Ui ui = board.Ui;
    private readonly Composing composing = new(board);
    private readonly FieldEditor fields = new(board);

    public Binding[] Bindings => All(awaits: chosen() is [{ AwaitsPerson: true }, ..]);

    public void Move(IReadOnlyList<TaskItem> tasks, string status) =>
        board.Write(new(new MoveTasks(tasks.Ids(), status), $"Moved {tasks.Named()} to {status}") { Placements = [.. tasks.Take(100).Select(task => new Placement(task.Id, status))] });

    /// <summary>Moves to the neighbouring column. The workflow says which that is, and where there is none the library says why.</summary>
    public void Step(bool forward) => With(tasks =>
    {
        if (tasks.Select(statusOf).Distinct().ToList() is [var from] && board.State.Config.Workflow.Step(from, forward) is { } next)
        {
            Move(tasks, next.Name);
        }
        else
        {
            board.Write(new(new MoveTasks(tasks.Ids(), forward), $"Moved {tasks.Named()}"));
        }
    })();

    private Binding[] All(bool awaits) =>
    [
        new("A", "Approve", With(tasks => board.Write(new(new ApproveTasks(tasks.Ids()), $"Approved {tasks.Named()}"))), awaits ? "approve" : null),
        new("X", "Reject, and say why", With(Reject), awaits ? "reject" : null),
        new("m", "Move to a status", With(ChooseStatus), "move"),
        new("e", "Edit the title", WithOne(fields.Title), "edit"),
        new("E", "Edit it all in your editor", WithOne(composing.EditFile)),
        new("t #", "Labels", With(fields.Labels), "label"),
        new("c", "Comment", WithOne(Comment), "comment"),
        new("p", "Priority", With(fields.Priority), "priority"),
        new("a @", "Assignees", With(fields.Assignees), "assign"),
        new("C", "Claim, or release the claim", With(Claim), "claim"),
        new("b", "Mark as blocked, or unblock", With(Block)),
        new("f", "Due date, type, parent and more", With(fields.Choose)),
        new("x", "Tick the checklist", WithOne(Tick)),
        new("!", "Resolve a conflict", WithOne(Resolve)),
        new("d delete", "Delete", With(Delete)),
    ];

    private Action With(Action<IReadOnlyList<TaskItem>> act) => () =>
    {
        if (chosen() is [_, ..] tasks)
        {
            act(tasks);
        }
        else
        {
            ui.Messages.Note("No task is selected.");
        }
    };

    private Action WithOne(Action<TaskItem> act) => With(tasks =>
    {
        if (tasks is [var task])
        {
            act(task);
        }
        else
        {
            ui.Messages.Note("That works on one task. Esc clears the marks.");
        }
    });

    private void ChooseStatus(IReadOnlyList<TaskItem> tasks)
    {
        var (workflow, from) = (board.State.Config.Workflow, statusOf(tasks[0]));
        Span[] Label(Status status) =>
        [
            new(status.Name, workflow.Allows(from, status) ? TaskStyle.Of(status.Category) : Style.Dim | Style.Strike),
            new(workflow.Find(from)?.Transitions?.FirstOrDefault(move => Names.Same(move.To, status.Name))?.Name is { } name ? $"  {name}" : "", Style.Dim),
        ];
        ui.Dialog = new Chooser<Status>(ui, $"Move {tasks.Named()} to", workflow.Statuses, Label, status => Move(tasks, status.Name)) { Start = workflow.ColumnOf(from) };
    }

    private void Comment(TaskItem task) =>
        composing.Ask($"Comment on {task.Name} {task.Title}", "Markdown", $"comment {task.Id}", "c", text => new(new AddComment(task.Id, text), $"Commented on {task.Name}"));

    private void Reject(IReadOnlyList<TaskItem> tasks) =>
        composing.Ask($"Reject {tasks.Named()}", "What is wrong? It becomes a comment.", tasks.Purpose("reject"), "X", text => new(new RejectTasks(tasks.Ids(), text), $"Rejected {tasks.Named()}"));

    private void Claim(IReadOnlyList<TaskItem> tasks)
    {
        if (tasks.Any(task => task.ClaimedBy is null))
        {
            board.Write(new(new ClaimTasks(tasks.Ids()), $"Claimed {tasks.Named()}") { NeedsRemote = true });
            return;
        }

        // The holder may be an agent at work, even one that has the person's own name.
        var holders = Commas.Join(tasks.Select(task => task.ClaimedBy!).Distinct());
        ui.Dialog = new Confirmation(ui, $"Release the claim of {holders} on {tasks.Named()}?", "release", () => board.Write(new(new ReleaseTasks(tasks.Ids()), $"Released {tasks.Named()}")));
    }

    private void Block(IReadOnlyList<TaskItem> tasks)
    {
        if (tasks.All(task => task.BlockReason is not null))
        {
            board.Write(new(new EditTasks(tasks.Ids(), new() { Unblock = true }), $"Unblocked {tasks.Named()}"));
        }
        else
        {
            composing.AskLine($"What blocks {tasks.Named()}?", "", tasks.Purpose("block"), "b", why => new(new EditTasks(tasks.Ids(), new() { Block = why }), $"Blocked {tasks.Named()}"));
        }
    }

    private void Delete(IReadOnlyList<TaskItem> tasks) => ui.Dialog = new Confirmation(
        ui,
        $"Delete {tasks.Named()}{(tasks is [var task] ? $" {task.Title}" : "")}?",
        "delete",
        () => board.Write(new(_ => new DeleteTasks(tasks.Ids()), result => result.Survivors.Count == 0 ? $"Deleted {tasks.Named()}. u takes that back." : $"{Words.Count(result.Survivors.Count, "task")} not deleted")));

    private void Tick(TaskItem task) => ChooseFrom(task, "checklist", detail => detail.Checklist, items => new Chooser<ChecklistItem>(
        ui,
        $"Checklist of {task.Name}",
        items,
        item => [new Span(item.IsDone ? "[✓] " : "[ ] ", item.IsDone ? Style.Green : Style.Dim), item.Text],
        item =>
        {
            // Its text still names it if someone adds an item above meanwhile.
            string[] name = [items.Count(other => Names.Same(other.Text, item.Text)) == 1 && !item.Text.All(char.IsAsciiDigit) ? item.Text : $"{item.Position}"];
            board.Write(new(new EditTasks([task.Id], item.IsDone ? new() { Uncheck = name } : new() { Check = name }), $"{(item.IsDone ? "Unticked" : "Ticked")} {item.Text}"));
        })
    {
        Start = items.TakeWhile(item => item.IsDone).Count() % items.Count,
    });

    private void Resolve(TaskItem task) => ChooseFrom(
        task,
        "conflict",
        detail => detail.Conflicts.SelectMany(conflict => new[] { (conflict.Field, Value: conflict.Kept, IsOther: false), (conflict.Field, Value: conflict.Other, IsOther: true) }).ToList(),
        sides => new Chooser<(string Field, string? Value, bool IsOther)>(
            ui,
            $"Resolve {task.Name}",
            sides,
            side => [new Span($"{side.Field}: {(side.IsOther ? "take" : "keep")} ", Style.Magenta), Storage.ChangeRecord.OneLine(side.Value ?? "none", 60)],
            side => board.Write(new(new ResolveConflicts(task.Id, side.IsOther) { Field = side.Field }, $"Resolved the {side.Field} of {task.Name}"))));

    /// <summary>Reads some part of a task and offers it. Keys that are pressed meanwhile are kept for the offer.</summary>
    private void ChooseFrom<T>(TaskItem task, string noun, Func<TaskDetail, IReadOnlyList<T>> part, Func<IReadOnlyList<T>, IDialog> offer)
    {
        var wait = new Waiting(ui);
        board.Ask(null, fresh => part(fresh.Get(task.Id)), items => wait.End(() =>
        {
            if (items.Count == 0)
            {
                ui.Messages.Note($"{task.Name} has no {noun}.");
            }
            else
            {
                ui.Dialog = offer(items);
            }
        }), wait.Fail);
    }
}
