using System.Globalization;

namespace Lane.Interop.Export.Site;

/// <summary>The small pieces that pages share.</summary>
internal static class SiteParts
{
    private const int MostLabels = 4;

    private static readonly string[] Hues = ["blue", "green", "orange", "purple", "cyan", "magenta", "yellow", "red"];

    public static Html Icon(Category category) => $"""<i class="state {category.Name()}"></i>""";

    public static Html Icon(TaskItem task) => $"""<i class="state {task.Category.Name()}" role="img" title="{task.Status}"></i>""";

    public static Html Day(DateTimeOffset time) => $"""<time datetime="{Times.Show(time)}">{Spell(DateOnly.FromDateTime(time.UtcDateTime))}</time>""";

    public static Html Moment(DateTimeOffset time) =>
        $"""<time datetime="{Times.Show(time)}">{time.UtcDateTime.ToString("d MMM yyyy, HH:mm", CultureInfo.InvariantCulture)} UTC</time>""";

    public static string Spell(DateOnly day) => day.ToString("d MMM yyyy", CultureInfo.InvariantCulture);

    public static string Spell(int count) => count.ToString("N0", CultureInfo.InvariantCulture);

    /// <summary>A name such as in-progress as a heading.</summary>
    public static string Heading(string name) => string.Concat(name.Select((c, i) => c is '-' or '_' ? ' ' : i == 0 ? char.ToUpperInvariant(c) : c));

    /// <summary>The classes of a label's chip. One with no colour of its own gets the one that the web board gives it.</summary>
    public static string LabelClass(BoardConfig config, string label) =>
        $"chip label hue-{Words.TryColor(config.FindLabel(label)?.Color)?.TrimStart('#') ?? Hues[label.ToLowerInvariant().EnumerateRunes().Aggregate(0, (hash, rune) => ((hash * 31) + rune.Value) % 9973) % Hues.Length]}";

    /// <summary>Three bars, as many of them filled as the priority is high.</summary>
    public static Html Priority(TaskItem task)
    {
        var (place, count) = (Names.IndexOf(task.Config.Priorities, task.Priority), task.Config.Priorities.Count);
        var level = count > 3 && place == count - 1 ? 4 : place < 0 ? 0 : 1 + (place * 3 / Math.Max(3, count - 1));
        return $"""<i class="priority p{level}" role="img" title="Priority: {task.Priority}"></i>""";
    }

    /// <summary>What sets a task apart from plain work that is free to take.</summary>
    public static Html Marks(TaskItem task) => $"""{Html.If(task.IsBlocked, $"<span class=\"mark alert\">Blocked</span>")}{Html.Each(Notes(task), note => $"<span class=\"mark\">{note}</span>")}""";

    public static Html Labels(TaskItem task) => Html.Each(task.Labels.Take(MostLabels), label => $"""<span class="{LabelClass(task.Config, label)}">{label}</span>""");

    public static Html People(TaskItem task) => $"""<span class="people">{(task.Assignees.Count > 0 ? string.Join(", ", task.Assignees) : task.ClaimedBy)}</span>""";

    private static IEnumerable<string> Notes(TaskItem task) => new[]
    {
        task.Type == BoardConfig.DefaultType ? null : Heading(task.Type),
        task.Awaiting is null ? null : $"Awaits {task.Awaiting}",
        task.Due is { } due && !task.Category.IsClosed() ? $"Due {Spell(due)}" : null,
        task.ChecklistTotal > 0 ? $"✓ {task.ChecklistDone}/{task.ChecklistTotal}" : null,
    }.OfType<string>();
}
