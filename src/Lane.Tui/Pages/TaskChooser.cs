namespace Lane.Tui.Pages;

/// <summary>Asks for one of any number of tasks, by its number, title or labels.</summary>
internal static class TaskChooser
{
    public static Chooser<TaskItem> Of(Ui ui, string title, IEnumerable<TaskItem> tasks, Action<TaskItem> choose) => new(ui, title, [.. tasks.OrderBy(task => task.Category.IsClosed())], Label, choose)
    {
        SearchBy = task => $"{task.Handle} {task.Name} {task.Title} {task.Status} {string.Join(' ', task.Labels)}",
    };

    private static Span[] Label(TaskItem task) => [.. Layout.Fit([TaskStyle.Name(task)], Math.Max(7, Layout.Width(task.Name))), " ", .. Layout.Fit([TaskStyle.Status(task)], 11), " ", TaskStyle.Title(task)];
}
