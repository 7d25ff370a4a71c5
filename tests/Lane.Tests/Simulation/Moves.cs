namespace Lane.Tests.Simulation;

/// <summary>Chooses a random operation that suits what a clone sees, and says what it means to do. Text values are unique to their step.</summary>
internal sealed partial class Moves(Random random, int theme, Step step, Board board, IReadOnlyList<TaskItem> tasks)
{
    private static readonly string[] Kinds =
        ["edit", "edit", "edit", "edit", "edit", "append", "comment", "move", "move", "close", "delete", "pick", "start", "claim", "release", "handoff", "leave", "resolve", "resolve", "setting", "batch"];

    /// <summary>A third of a run's moves come from one of these, so that like changes meet in its merges.</summary>
    private static readonly string[][] Themes =
    [
        ["claim", "claim", "claim", "start", "move", "release"],
        ["title", "title", "title", "edit", "resolve"],
        ["claim", "claim", "pick", "comment", "close"],
        ["append", "append", "rewrite", "label", "label"],
        ["delete", "comment", "title", "append", "label"],
    ];

    /// <summary>An operation, and whether it may take a claim.</summary>
    public (Operation Operation, bool Claims) Choose()
    {
        var open = tasks.Where(task => !task.Category.IsClosed()).ToList();
        if (open.Count == 0 || tasks.Count < 2 || random.Next(100) < 3)
        {
            return (Create(), false);
        }

        // Most work falls on the oldest tasks, so that clones get in each other's way.
        var pool = random.Next(5) == 0 ? tasks : open;
        var task = pool[Math.Min(random.Next(pool.Count), random.Next(pool.Count))];
        var id = task.Id;
        return One(random.Next(3) switch { 0 => [.. Kinds, .. ContentKinds], 1 => Themes[theme % Themes.Length], _ => ContentThemes[theme % ContentThemes.Length] }) switch
        {
            "title" => (Title(id), false),
            "rewrite" => (Do(new EditTasks([id], new() { Body = Unique("note") }), id, "body", Unique("note")), false),
            "label" => (Label(task), false),
            "edit" => (Edit(task), false),
            "append" => (Do(new EditTasks([id], new() { Append = Unique("note") }), id, "append", Unique("note")), false),
            "comment" => (Comment(id), false),
            "move" => (Move(task, One(board.GetConfig().Workflow.Statuses.Where(status => status.Category <= Category.Done).ToList()).Name), false),
            "close" => (task.Category.IsClosed() ? Do(new ReopenTasks([id]), id, "status", "backlog") : Status(new CloseTasks([id]), task, "done"), false),
            "delete" => (Do(new DeleteTasks([id]), id, "delete"), false),
            "pick" => (Do(new PickTask(), null, "claim"), true),
            "start" => (Do(Do(new PickTask { MoveTo = "in-progress" }, null, "claim"), null, "status", "in-progress"), true),
            "claim" => (Do(new ClaimTasks([id]), id, "claim"), true),
            "release" => (Do(new ReleaseTasks([id]), id, "release"), false),
            "handoff" => (Status(new HandOffTask(id), task, "review"), false),
            "leave" => (Do(Do(Status(new HandOffTask(id) { Note = Unique("note"), Release = true }, task, "review"), id, "append", Unique("note")), id, "release"), false),
            "resolve" => (Resolve() ?? Edit(task), false),
            "setting" => (Setting(), false),
            "batch" => (new Batch([Create(), Comment(id), Title(One(tasks).Id)]), false),
            var kind => (Content(kind, task), false),
        };
    }

    private string Unique(string word) => $"{word}-{step.Number:000}";

    private T One<T>(IReadOnlyList<T> items) => items[random.Next(items.Count)];

    private Operation Do(Operation operation, string? task, string field, string? value = null)
    {
        step.Effects.Add(new Effect(task, field, value));
        return operation;
    }

    private Operation Create(string? type = null)
    {
        var title = Unique("new title");
        step.Effects.AddRange([new(null, "create"), new(null, "status", "backlog"), new(null, "priority", "medium"), new(null, "class", "standard"), new(null, "blocked"), new(null, "parent")]);
        var body = random.Next(2) == 0 ? null : Unique("note");
        step.Effects.AddRange(body is null ? [] : [new(null, "append", body)]);
        step.Effects.AddRange(type is null ? [] : [new(null, "type", type)]);
        return Do(new CreateTask(title) { Changes = new() { Body = body, Type = type } }, null, "title", title);
    }

    private Operation Comment(string id) => Do(new AddComment(id, Unique("comment")), id, "comment", Unique("comment"));

    private Operation Title(string id) => Do(new EditTasks([id], new() { Title = Unique("title") }), id, "title", Unique("title"));

    private Operation Label(TaskItem task) => task.Labels is [var label, ..] && random.Next(2) == 0
        ? Do(new EditTasks([task.Id], new() { RemoveLabels = [label] }), task.Id, "-label", label)
        : Do(new EditTasks([task.Id], new() { AddLabels = [Unique("label")] }), task.Id, "+label", Unique("label"));

    private Operation Move(TaskItem task, string status) => Status(new MoveTasks([task.Id], status), task, status);

    private Operation Status(Operation operation, TaskItem task, string status)
    {
        step.Effects.AddRange(task.Category == Category.Review && status == "done" ? [new(task.Id, "approve")] : []);
        return Do(operation, task.Id, "status", Ledger.FirstName(status));
    }

    private Operation Edit(TaskItem task)
    {
        var other = One(tasks).Id;
        var priority = One(["low", "medium", "high", "critical"]);
        var service = One(["expedite", "fixed-date", "standard"]);
        var due = new DateOnly(2031, 1, 1).AddDays(step.Number);
        (TaskChanges Changes, string Field, string? Value) edit = random.Next(13) switch
        {
            0 => (new() { Priority = priority }, "priority", priority),
            1 => (new() { Class = service }, "class", service),
            2 => (new() { Type = Unique("type") }, "type", Unique("type")),
            3 => (new() { Due = due }, "due", due.ToString("O")),
            4 when task.BlockReason is not null => (new() { Unblock = true }, "blocked", null),
            4 => (new() { Block = Unique("reason") }, "blocked", Unique("reason")),
            5 or 6 => (new() { AddLabels = [Unique("label")] }, "+label", Unique("label")),
            7 => (new() { Assignees = [Unique("person")] }, "assignee", Unique("person")),
            8 => (new() { Parent = other }, "parent", other),
            9 when task.DependsOn is [var link, ..] => (new() { RemoveDependsOn = [link] }, "-dependency", link),
            9 => (new() { AddDependsOn = [other] }, "+dependency", other),
            10 or 11 => (new() { Body = Unique("note") }, "body", Unique("note")),
            _ => (new() { Title = Unique("title") }, "title", Unique("title")),
        };
        return Do(new EditTasks([task.Id], edit.Changes) { IfRev = random.Next(12) == 0 ? task.Rev : null }, task.Id, edit.Field, edit.Value);
    }

    private Operation? Resolve()
    {
        if (board.Conflicts() is not { Count: > 0 } conflicts)
        {
            return null;
        }

        var (conflict, takeOther) = (One(conflicts), random.Next(2) == 0);
        var operation = new ResolveConflicts(conflict.Task?.Id, takeOther) { Field = conflict.Field };
        return takeOther && conflict.Field == "deleted" ? Do(operation, conflict.Task!.Id, "delete") : Do(operation, conflict.Task?.Id ?? Effect.Settings, takeOther ? "take" : "keep", conflict.Field);
    }

    private Operation Setting()
    {
        var config = board.GetConfig();
        return random.Next(5) switch
        {
            0 => Do(new ChangeSetting("name", Unique("name")), Effect.Settings, "name", Unique("name")),
            1 => Do(new ChangeSetting("claim_timeout", config.ClaimTimeout.TotalHours == 1 ? "30m" : "1h"), Effect.Settings, "claim_timeout"),
            2 => Do(new AddStatus(Unique("stage")), Effect.Settings, "+status", Unique("stage")),
            _ => Do(new ChangeSetting("sync.mode", config.SyncMode == SyncMode.Auto ? "manual" : "auto"), Effect.Settings, "sync.mode"),
        };
    }
}
