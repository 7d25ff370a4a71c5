namespace Lane.Tui.Text;

/// <summary>How the parts of a task look, the same in every view.</summary>
internal static class TaskStyle
{
    private const int LeastHolderWidth = 7;

    public static Style Of(Category category) => category switch
    {
        Category.Triage => Style.Magenta,
        Category.Open => Style.Blue,
        Category.Active => Style.Yellow,
        Category.Review => Style.Cyan,
        Category.Done => Style.Green,
        _ => Style.Dim,
    };

    public static Span Name(TaskItem task) => new(task.Name, task.Number is null ? Style.Italic : Style.Bold);

    public static Span Status(TaskItem task) => new(task.Status, Of(task.Category));

    public static Span Title(TaskItem task) => new(task.Title, task.Category.IsClosed() ? Style.Dim : Style.Plain);

    /// <summary>How far above the board's usual priority a task is; negative if below.</summary>
    public static int Urgency(TaskItem task) => Names.IndexOf(task.Config.Priorities, task.Priority) - Names.IndexOf(task.Config.Priorities, task.Config.DefaultPriority);

    public static Span Priority(TaskItem task)
    {
        var own = task.Config.PriorityStyles.FirstOrDefault(style => Names.Same(style.Priority, task.Priority));
        return new(
            own?.Icon is null ? task.Priority : $"{own.Icon} {task.Priority}",
            Palette.Nearest(own?.Color) ?? Urgency(task) switch { >= 2 => Style.Red | Style.Bold, 1 => Style.Red, 0 => Style.Plain, _ => Style.Dim });
    }

    public static Span Due(TaskItem task) => task.Due is not { } due ? ""
        : new Span(Times.Show(due), !task.Category.IsClosed() && due < DateOnly.FromDateTime(DateTime.Now) ? Style.Red : Style.Dim);

    public static Span Labels(TaskItem task) => new(string.Join(' ', EachLabel(task).Select(label => label.Text)), Style.Dim);

    /// <summary>Its labels in the board's order and colours.</summary>
    public static IEnumerable<Span> EachLabel(TaskItem task) => task.Labels
        .OrderBy(name => task.Config.Labels.TakeWhile(label => !Names.Same(label.Name, name)).Count())
        .Select(name => new Span("#" + name, Palette.Nearest(task.Config.FindLabel(name)?.Color) ?? Style.Dim));

    /// <summary>What stands between the task and whoever might take it. The marks read the same without colour.</summary>
    public static List<Span> Marks(TaskItem task) => Marks(task, int.MaxValue);

    /// <summary>The marks within a width. From the last one back, each gives up its word and keeps its sign.</summary>
    public static List<Span> Marks(TaskItem task, int width)
    {
        var marks = new List<Span>();
        void Add(bool applies, string text, Style style) => marks.AddRange(applies ? [marks.Count == 0 ? "" : " ", new Span(text, style)] : []);
        Add(task.IsBlocked, "⊘ blocked", Style.Red);
        Add(task.ClaimedBy is not null, $"● {task.ClaimedBy}{(task.Claim is { IsProvisional: true } ? "?" : "")}", Style.Green);
        Add(task is { ClaimedBy: null, Claim: not null, Category: Category.Active }, "○ expired", Style.Dim);
        Add(task.Awaiting is not null, $"◆ {task.Awaiting}", Style.Yellow);
        Add(task.IsDeferred, "◷ deferred", Style.Dim);
        Add(task.ConflictCount > 0, "≠ conflict", Style.Magenta);
        Add(task.Class == task.Config.Classes[0] && !task.Category.IsClosed(), "» expedite", Style.Red);
        for (var i = marks.Count - 1; i > 0 && Layout.Width(marks) - width is > 0 and var excess; i -= 2)
        {
            // The start of a holder's name still tells who it is.
            var room = Layout.Width(marks[i].Text) - excess;
            marks[i] = marks[i].Text[0] == '●' && room >= LeastHolderWidth ? Layout.Cut([marks[i]], room)[0] : new Span(marks[i].Text[..1], marks[i].Style);
        }

        return Layout.Cut(marks, width);
    }

    /// <summary>An instant in the reader's own time zone.</summary>
    public static string Local(DateTimeOffset time) => time.ToLocalTime().ToString("yyyy-MM-dd HH:mm");
}
