using System.IO.Enumeration;

namespace Lane.Queries;

/// <summary>Turns one value of a term, such as the <c>high</c> of <c>priority&gt;=high</c>, into a test of a task.</summary>
internal sealed class ValueTest(Snapshot board, TaskProperty property, Func<string> me)
{
    public static bool Glob(string pattern, ReadOnlySpan<char> text) => FileSystemName.MatchesSimpleExpression(pattern, text, ignoreCase: true);

    public Func<TaskItem, bool> For(QueryValue value, Comparison comparison)
    {
        var isScaled = property.Measure is not null || property.Choices is not null;
        if (comparison != Comparison.Equal)
        {
            var (low, high) = isScaled ? Span(value.Text) : throw LaneException.Usage($"'{property.Name}' has no order, so it can't be compared.", $"Match it with {property.Name}:VALUE");
            return comparison switch
            {
                Comparison.Less => Measured(measure => measure < low),
                Comparison.AtMost => Measured(measure => measure <= high),
                Comparison.Greater => Measured(measure => measure > high),
                _ => Measured(measure => measure >= low),
            };
        }

        return value.Text.Length == 0 || (value.Is("none") && Names.IndexOf(property.Choices ?? [], "none") < 0) ? task => property.Values(task).Count == 0
            : value.Is("*") ? task => property.Values(task).Count > 0
            : isScaled && !value.IsQuoted && value.Text.Split("..") is [var from, var to] ? Between(from is "" or "*" ? double.MinValue : Span(from).Low, to is "" or "*" ? double.MaxValue : Span(to).High)
            : value.HasWildcard && property.Kind != PropertyKind.Task ? Any(text => Glob(value.Text, text))
            : property.Measure is not null && Span(value.Text) is var (least, most) ? Between(least, most)
            : property.Kind == PropertyKind.Prose ? Any(text => text.Contains(value.Text, StringComparison.OrdinalIgnoreCase))
            : Named(Proper(value));
    }

    /// <summary>The value as tasks hold it.</summary>
    public string Proper(QueryValue value) => property switch
    {
        { Kind: PropertyKind.Person } when value.Is("me") || value.Is("@me") => me(),
        { Kind: PropertyKind.Task } => TaskNames.Resolve(board, value.Text),

        // Tasks can be in a status that the workflow has lost, and must still be found by it.
        { Name: "status", IsCustom: false } => board.Config.Workflow.Find(value.Text)?.Name
            ?? board.StrayStatuses().FirstOrDefault(used => Names.Same(used, value.Text))
            ?? (value.Is(Category.Triage.Name()) ? board.Config.Workflow.First(Category.Triage)?.Name ?? value.Text : board.Config.Workflow.Require(value.Text).Name),
        { Choices: { } choices } => Names.Require(choices, value.Text, property.IsCustom ? "value" : property.Name),
        _ => value.Text,
    };

    private Func<TaskItem, bool> Any(Func<string, bool> matches) => property.Only is { } only ? task => matches(only(task)) : task =>
    {
        var values = property.Values(task);
        for (var i = 0; i < values.Count; i++)
        {
            if (matches(values[i]))
            {
                return true;
            }
        }

        return false;
    };

    private Func<TaskItem, bool> Named(string name) => Any(text => Names.Same(text, name));

    private Func<TaskItem, bool> Between(double low, double high) => low <= high
        ? Measured(measure => measure >= low && measure <= high)
        : throw LaneException.Usage("The range runs backwards.", "Put the lower or earlier end first.");

    private Func<TaskItem, bool> Measured(Func<double, bool> matches) => property.Measure is { } read
        ? task => read(task) is { } measure && matches(measure)
        : Any(text => Names.IndexOf(property.Choices!, text) is >= 0 and var index && matches(index));

    /// <summary>The stretch of the scale that a text stands for: a whole day for a date, and otherwise one point.</summary>
    private (double Low, double High) Span(string text)
    {
        if (property.Kind is PropertyKind.Day or PropertyKind.Instant)
        {
            var isPast = property is { Kind: PropertyKind.Instant, Name: not "deferred_until" };
            var when = When.Parse(text, board.Now, isPast ? -1 : 1);
            return property.Kind == PropertyKind.Day ? (when.FirstDay.DayNumber, when.LastDay.DayNumber) : (when.Start.ToUnixTimeMilliseconds(), when.End.ToUnixTimeMilliseconds());
        }

        var point = property.Kind == PropertyKind.Number
            ? (double)(property.Name is "estimate" or "spent" ? Amounts.ParseEffort(text) : Amounts.Parse(text.TrimEnd('%')))
            : Names.IndexOf(property.Choices!, Proper(new(text, IsQuoted: true)));
        return (point, point);
    }
}
