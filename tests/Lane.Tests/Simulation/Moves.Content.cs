namespace Lane.Tests.Simulation;

// The planning fields, checklists, comment threads, attachments, templates, recurrences and renames.
internal sealed partial class Moves
{
    private static readonly string[] ContentKinds = ["plan", "plan", "link", "rank", "item", "thread", "attach", "recur", "template", "rename"];

    private static readonly string[][] ContentThemes =
    [
        ["thread", "thread", "thread", "attach", "attach", "delete"],
        ["plan", "plan", "plan", "plan", "rank"],
        ["recur", "recur", "recur", "occurrence", "template"],
        ["item", "item", "item", "rename", "rename"],
        ["link", "link", "link", "thread", "attach"],
    ];

    private Operation Content(string kind, TaskItem task) => kind switch
    {
        "plan" => Plan(task.Id),
        "link" => Link(task),
        "rank" => Do(new RankTask(task.Id, One([RankPlace.Top, RankPlace.Bottom, RankPlace.At(2)])), task.Id, "rank"),
        "item" => Item(task.Id),
        "thread" => Thread((tasks.FirstOrDefault(other => board.Get(other.Id).Comments.Count > 0) ?? task).Id),
        "attach" => Attach(task.Id),
        "template" => Do(new SaveTemplate("form") { Text = Unique("form") }, Effect.Settings, "template", Unique("form")),
        "rename" => Rename(task),
        "occurrence" when tasks.LastOrDefault(other => other.Title.StartsWith("chore", StringComparison.Ordinal)) is { } made =>
            random.Next(3) == 0 ? Do(new DeleteTasks([made.Id]), made.Id, "delete") : random.Next(2) == 0 ? Title(made.Id) : Status(new CloseTasks([made.Id]), made, "done"),
        _ => Recur(),
    };

    private Operation Plan(string id)
    {
        var (day, number) = (new DateOnly(2029, 1, 1).AddDays(step.Number), $"{step.Number}");
        var instant = new DateTimeOffset(day, default, TimeSpan.Zero);
        var (health, awaited, custom) = (One(Words.Healths), One(["work", "input"]), One(["team", "size"]));
        (TaskChanges Changes, string Field, string? Value) edit = random.Next(9) switch
        {
            0 => (new() { Start = day }, "start", Times.Show(day)),
            1 => (new() { DeferUntil = instant }, "deferred_until", Times.Show(instant)),
            2 => (new() { Estimate = number }, "estimate", number),
            3 => (new() { Spent = number }, "spent", number),
            4 => (new() { Health = health }, "health", health),
            5 => (new() { Awaiting = awaited }, "awaiting", awaited),
            6 => (new() { Requires = ["section:" + Unique("part")] }, "requires", "section:" + Unique("part")),
            _ => (new() { Fields = new Dictionary<string, string> { [custom] = Unique(custom) } }, $"fields.{custom}", Unique(custom)),
        };
        return Do(new EditTasks([id], edit.Changes), id, edit.Field, edit.Value);
    }

    private Operation Link(TaskItem task)
    {
        var other = One(tasks).Id;
        return random.Next(4) switch
        {
            0 when tasks.FirstOrDefault(one => one.Type == "milestone") is { } milestone => Do(new LinkTasks(task.Id, "in-milestone", [milestone.Id]), task.Id, "milestone", milestone.Id),
            0 => Create("milestone"),
            1 => Do(new LinkTasks(task.Id, "depends-on", [other]), task.Id, "+dependency", other),
            2 when task.Links is [var link, ..] && tasks.Any(one => one.Id == link.Target) => Do(new UnlinkTasks(task.Id, link.Kind, [link.Target]), task.Id, "-link", link.Target),
            _ => Do(new LinkTasks(task.Id, "duplicates", [other]), task.Id, "+link", other),
        };
    }

    private Operation Item(string id) => board.Get(id).Checklist.Where(item => !item.IsDone).ToList() is { Count: > 0 } open && random.Next(3) > 0 && One(open).Text is var text
        ? Do(new EditTasks([id], new() { Check = [text] }), id, "tick", text)
        : Do(new EditTasks([id], new() { AddChecklist = [Unique("item")] }), id, "item", Unique("item"));

    /// <summary>The ledger knows a comment by the step that wrote it. All clones go for the same few, so that their edits meet.</summary>
    private Operation Thread(string id)
    {
        if (board.Get(id).Comments.Where(comment => !Ledger.IsLostVersion(comment)).Take(2).ToList() is not { Count: > 0 } comments)
        {
            return Comment(id);
        }

        var (old, text) = (One(comments), Unique("remark"));
        var birth = old.Created.Millisecond;
        return random.Next(5) switch
        {
            0 => Do(Do(new AddComment(id, Unique("comment")) { ReplyTo = old.Id }, id, "comment", Unique("comment")), id, $"reply {birth}"),
            1 => Do(new RemoveComment(id, old.Id), id, $"remove {birth}"),
            2 => Do(Do(new EditComment(id, old.Id, text), id, $"reword {birth}", text), id, "remark"),
            _ => Do(Do(new EditComment(id, old.Id, $"{old.Body}\n{text}"), id, $"extend {birth}", text), id, "remark"),
        };
    }

    private Operation Attach(string id)
    {
        var name = One(Ledger.FileNames);
        return board.Get(id).Attachments is [var file, ..] && random.Next(3) == 0
            ? Do(new DetachFiles(id, [file.FullName]), id, "detach", file.Rev)
            : Do(new AttachFiles(id, new Dictionary<string, byte[]> { [name] = Ledger.FileContent(Unique("file")) }), id, $"attach {name}", Unique("file"));
    }

    private Operation Recur()
    {
        var day = new DateOnly(2031, 1, 1).AddDays(step.Number);
        var set = new SetRecurrence("chore") { Schedule = "*/20 * * * *", From = new(2029, 1, 1), Zone = "UTC", Changes = new() { Title = Unique("chore") } };
        return (board.GetRecurrences().Count == 0 ? 0 : random.Next(6)) switch
        {
            0 => Do(set, Effect.Settings, "recurrence", Unique("chore")),
            1 => Do(new SkipOccurrence("chore") { Day = day }, Effect.Settings, "skip", Times.Show(day)),
            _ => Do(new RunRecurrences(), null, "occur"),
        };
    }

    private Operation Rename(TaskItem task) => random.Next(3) switch
    {
        0 when !task.Category.IsClosed() => Do(new RenameStatus(task.Status, $"{Ledger.FirstName(task.Status)}_{step.Number}"), Effect.Settings, "rename"),
        _ when task.Labels is [var label, ..] => Do(Do(new RenameLabel(label, Unique("label")), task.Id, "-label", label), task.Id, "+label", Unique("label")),
        _ => Label(task),
    };
}
