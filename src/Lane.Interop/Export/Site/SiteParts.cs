using System.Globalization;

namespace Lane.Interop.Export.Site;

/// <summary>The small pieces that pages share.</summary>
internal static class SiteParts
{
    private const int MostLabels = 3;

    public static Html Icon(Category category) => $"""<i class="state {category.Name()}"></i>""";

    public static Html Icon(TaskItem task) => $"""<i class="state {task.Category.Name()}" role="img" title="{task.Status}"></i>""";

    public static Html Day(DateTimeOffset time) => $"""<time datetime="{Times.Show(time)}">{Spell(DateOnly.FromDateTime(time.UtcDateTime))}</time>""";

    public static Html Moment(DateTimeOffset time) =>
        $"""<time datetime="{Times.Show(time)}">{time.UtcDateTime.ToString("d MMM yyyy, HH:mm", CultureInfo.InvariantCulture)} UTC</time>""";

    public static string Spell(DateOnly day) => day.ToString("d MMM yyyy", CultureInfo.InvariantCulture);

    public static string Spell(int count) => count.ToString("N0", CultureInfo.InvariantCulture);

    /// <summary>The classes of a label's chip.</summary>
    public static string LabelClass(BoardConfig config, string label) =>
        $"chip label hue-{Words.TryColor(config.FindLabel(label)?.Color)?.TrimStart('#') ?? "gray"}";

    /// <summary>Three bars, as many of them filled as the priority is high.</summary>
    public static Html Priority(TaskItem task)
    {
        var (place, count) = (Names.IndexOf(task.Config.Priorities, task.Priority), task.Config.Priorities.Count);
        var level = count > 3 && place == count - 1 ? 4 : place < 0 ? 0 : 1 + (place * 3 / Math.Max(3, count - 1));
        return $"""<i class="priority p{level}" role="img" title="Priority: {task.Priority}"></i>""";
    }

    /// <summary>What a card or a row says beside the title.</summary>
    public static Html Chips(TaskItem task) =>
        $"""{Html.If(task.IsBlocked, $"<span class=\"chip alert\">Blocked</span>")}{Html.Each(Notes(task), note => $"<span class=\"chip\">{note}</span>")}{Html.Each(
            task.Labels.Take(MostLabels), label => $"<span class=\"{LabelClass(task.Config, label)}\">{label}</span>")}{Html.If(task.Labels.Count > MostLabels, $"<span class=\"chip\">+{task.Labels.Count - MostLabels}</span>")}""";

    public static Html People(TaskItem task) => $"""<span class="people">{(task.Assignees.Count > 0 ? string.Join(", ", task.Assignees) : task.ClaimedBy)}</span>""";

    private static IEnumerable<string> Notes(TaskItem task) => new[]
    {
        task.Type == BoardConfig.DefaultType ? null : task.Type,
        task.Awaiting is null ? null : $"Awaits {task.Awaiting}",
        task.Due is { } due && !task.Category.IsClosed() ? $"Due {Spell(due)}" : null,
        task.ChecklistTotal > 0 ? $"✓ {task.ChecklistDone}/{task.ChecklistTotal}" : null,
    }.OfType<string>();
}
