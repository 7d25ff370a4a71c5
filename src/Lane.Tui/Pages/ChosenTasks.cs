namespace Lane.Tui.Pages;

/// <summary>Ways to speak of the tasks that a key acts on.</summary>
internal static class ChosenTasks
{
    public static List<string> Ids(this IReadOnlyList<TaskItem> tasks) => [.. tasks.Select(task => task.Id)];

    public static string Named(this IReadOnlyList<TaskItem> tasks) => tasks is [var task] ? task.Name : Words.Count(tasks.Count, "task");

    /// <summary>What text that is typed for them is kept under.</summary>
    public static string Purpose(this IReadOnlyList<TaskItem> tasks, string what) => $"{what} {string.Join(',', tasks.Ids().Order(StringComparer.Ordinal))}";
}
