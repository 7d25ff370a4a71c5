using Lane.Documents;
using Lane.Operations;

namespace Lane.Interop.Canvas;

/// <summary>What each edit of a card does to its task. Each can be made twice with no harm, as after a kill.</summary>
internal static class CardChanges
{
    public static void Create(Draft draft, string id, string title, string body, string? color, bool isEpic)
    {
        if (draft.Exists(id))
        {
            // It was taken in before, and the canvas could not be written then.
            new EditTasks([id], new TaskChanges { Title = title, Body = body.Length == 0 ? null : body }).Apply(draft);
            Recolour(draft, new CardMark("", id), color);
            return;
        }

        var status = CardColors.Meaning(color) is { } category ? StatusFor(draft, from: "", category, color).Name : null;
        draft.SpareIds = new([id]);
        new CreateTask(title) { Changes = new TaskChanges { Status = status, Type = isEpic ? BoardConfig.EpicType : null, Body = body.Length == 0 ? null : body } }.Apply(draft);
    }

    public static void Recolour(Draft draft, CardMark mark, string? color)
    {
        if (color is null)
        {
            return;
        }

        var category = CardColors.Meaning(color) ?? throw LaneException.Invalid(
            "unknown_color", "No status has that colour.", "Purple is proposed, red to do, orange under way, cyan in review and green done.");
        var (workflow, task) = (draft.Config.Workflow, Load(draft, mark.Task));
        var (was, now) = (workflow.Find(mark.Status)?.Category, workflow.CategoryOf(task.Status));
        if (was == category || (now == category && workflow.Find(task.Status) is not null))
        {
            draft.Notices.AddRange(was == category && mark.Color is null ? [$"{draft.NameOf(task.Id)} is grey for as long as it is blocked. See why with: lane show {draft.NameOf(task.Id)}"] : []);
            return;
        }

        // To pass a proposal or finished work on is a person's yes, as it is in Kanvas.
        var target = StatusFor(draft, task.Status, category, color);
        if (was == now && now is Category.Triage or Category.Review && category > now && new Admission(draft, task, task.Status, target, task.Claim).NeedsApproval)
        {
            new ApproveTasks([task.Id]) { MoveTo = target.Name }.Apply(draft);
            return;
        }

        Merge(draft, task.Id, opened => opened.Status = workflow.Find(mark.Status)?.Name ?? opened.Status, saved => saved.Status = target.Name);
    }

    public static void Rewrite(Draft draft, CardMark mark, string title, string body)
    {
        var task = Load(draft, mark.Task);
        var (current, ending) = (CardText.Tidy(task.Body), task.Body.EndsWith('\n') ? "\n" : "");
        if (title != mark.Title && Limits.Title(title) != task.Title)
        {
            Merge(draft, task.Id, opened => opened.Title = CardText.OneLine(task.Title) == mark.Title ? task.Title : mark.Title, saved => saved.Title = title);
        }

        if (mark.Body is null && !current.EndsWith(body, StringComparison.Ordinal))
        {
            new EditTasks([task.Id], new TaskChanges { Append = body }).Apply(draft);
        }
        else if (mark.Body is not null && body != mark.Body && body != current)
        {
            Merge(draft, task.Id, opened => opened.Body = current == mark.Body ? task.Body : mark.Body + ending, saved => saved.Body = body.Length == 0 ? "" : body + ending);
        }
    }

    public static void Regroup(Draft draft, CardMark mark, string? epic)
    {
        if (Load(draft, mark.Task).Parent != (epic is null ? null : Load(draft, epic).Id))
        {
            Merge(draft, mark.Task, opened => opened.Parent = mark.Parent, saved => saved.Parent = epic);
        }
    }

    public static void Link(Draft draft, string tail, string head, bool isOn) =>
        TaskLinker.Set(draft, Load(draft, head).Id, LinkKinds.DependsOn, isOn ? Load(draft, tail).Id : tail, isOn, isOn ? "link" : "unlink");

    private static TaskDocument Load(Draft draft, string id) => draft.Exists(id) || draft.Board.StateOf(id) is not null
        ? draft.Load(draft.Resolve(id))
        : throw LaneException.Invalid("not_a_task", "A new card that it needs was not taken.", "Mend that card first.");

    /// <summary>The board's usual status if it fits, or else the first of the category that the workflow allows.</summary>
    private static Status StatusFor(Draft draft, string from, Category category, string? color)
    {
        var workflow = draft.Config.Workflow;
        return workflow.Find(draft.Config.DefaultStatus) is { } usual && usual.Category == category && workflow.Allows(from, usual) ? usual
            : workflow.Toward(from, category) ?? workflow.First(category) ?? (category is Category.Triage or Category.Done ? draft.EnsureStatus(category) : throw LaneException.Refused(
                "unknown_color", $"The board has no {category.Name()} status, which {CardColors.Name(color)} stands for.", "Choose another colour, or add such a status. See: lane help status"));
    }

    /// <summary>Changes a value from what the card showed, so that a change made on the board meanwhile is kept as a conflict.</summary>
    private static void Merge(Draft draft, string id, Action<TaskDocument> asShown, Action<TaskDocument> asEdited)
    {
        var task = draft.Load(id);
        asShown(task);
        var opened = task.ToBytes();
        asEdited(task);
        new RewriteTask(id, opened, task.ToBytes()).Apply(draft);
    }
}
