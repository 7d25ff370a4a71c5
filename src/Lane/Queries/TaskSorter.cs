namespace Lane.Queries;

/// <summary>Puts tasks in order, and into groups, by the keys of the query language.</summary>
internal static class TaskSorter
{
    private static readonly Comparer<byte[]> Bytes = Comparer<byte[]>.Create((a, b) => a.AsSpan().SequenceCompareTo(b));

    public static IEnumerable<TaskItem> ByPick(IEnumerable<TaskItem> tasks) => tasks.OrderBy(Readiness.PickKey, Bytes).ThenBy(task => task.Id, StringComparer.Ordinal);

    public static IEnumerable<TaskItem> ByNumber(IEnumerable<TaskItem> tasks) => ThenByNumber(tasks.OrderBy(_ => 0));

    /// <summary>Checks the keys, and gives a function that sorts by them. Ties go by number.</summary>
    public static Func<IEnumerable<TaskItem>, IEnumerable<TaskItem>> For(Snapshot board, IReadOnlyList<string> keys)
    {
        var steps = keys.Select(key => Step(board, key)).ToList();
        return tasks => ThenByNumber(steps.Aggregate(tasks.OrderBy(_ => 0), (sorted, step) => step(sorted)));
    }

    public static List<TaskGroup> Group(Snapshot board, IReadOnlyList<TaskItem> tasks, string key)
    {
        var property = Property(board, key, "grouped");
        var groups = tasks.SelectMany(task => property.Values(task).DefaultIfEmpty().Select(value => (Value: value, Task: task))).GroupBy(pair => pair.Value, pair => pair.Task, Names.Comparer!)
            .Select(group => new TaskGroup(
                group.Key,
                group.Key is null ? $"no {property.Name.Replace('_', ' ')}" : property.Kind == PropertyKind.Task && board.Find(group.Key) is { } other ? $"{other.Name} {other.Title}" : group.Key,
                [.. group]));
        var choices = property.Choices ?? (property.Name == "label" ? [.. board.Config.Labels.Select(label => label.Name)] : []);
        double Place(TaskGroup group) => group.Value is null ? double.MaxValue
            : property.Measure is { } measure ? measure(group.Tasks[0]) ?? int.MaxValue
            : property.Kind == PropertyKind.Task ? board.NumberOf(group.Value) ?? int.MaxValue
            : Names.IndexOf(choices, group.Value) is >= 0 and var index ? (property.Name == "priority" ? -index : index)
            : int.MaxValue;
        return [.. groups.OrderBy(Place).ThenBy(group => group.Title, Names.Comparer)];
    }

    private static IEnumerable<TaskItem> ThenByNumber(IOrderedEnumerable<TaskItem> tasks) =>
        tasks.ThenBy(task => task.Number ?? int.MaxValue).ThenBy(task => task.Created.UtcTicks).ThenBy(task => task.Id, StringComparer.Ordinal);

    private static TaskProperty Property(Snapshot board, string key, string how) =>
        TaskProperties.FindUsed(Names.Same(key, "id") ? "number" : key, board) ?? throw LaneException.Usage(
            $"Tasks can't be {how} by '{key}'.", $"{Names.Suggest([.. TaskProperties.UsedNames(board), "rank", "pick"], key)}Choose from: {(how == "sorted" ? "rank, pick, " : "")}{string.Join(", ", TaskProperties.UsedNames(board))}.");

    private static Func<IOrderedEnumerable<TaskItem>, IOrderedEnumerable<TaskItem>> Step(Snapshot board, string spelled)
    {
        var parts = spelled.Split([':', '='], 2, StringSplitOptions.TrimEntries);
        var key = parts[0].TrimStart('-');
        var descends = parts.ElementAtOrDefault(1)?.ToLowerInvariant() switch
        {
            null => Names.Same(key, "priority") != parts[0].StartsWith('-'),
            "asc" => false,
            "desc" => true,
            _ => throw LaneException.Usage($"'{parts[1]}' is not a direction.", $"Write {key}:asc or {key}:desc."),
        };
        if (key.ToLowerInvariant() is "pick" or "rank")
        {
            return Names.Same(key, "pick")
                ? tasks => tasks.CreateOrderedEnumerable(Readiness.PickKey, Bytes, descends)
                : tasks => tasks.CreateOrderedEnumerable(Ranks.Of, StringComparer.Ordinal, descends);
        }

        var property = Property(board, key, "sorted");
        string? First(TaskItem task) => property.Values(task) is [var first, ..] ? first : null;
        var measure = property.Measure
            ?? (property.Choices is { } choices ? task => First(task) is { } value ? Names.IndexOf(choices, value) : null
            : property.Kind == PropertyKind.Task ? task => First(task) is { } id ? board.NumberOf(id) ?? int.MaxValue : null
            : (Func<TaskItem, double?>?)null);
        return measure is not null
            ? tasks => tasks.ThenBy(task => measure(task) is { } value ? (descends ? -value : value) : double.MaxValue)
            : tasks => tasks.ThenBy(task => First(task) is null ? 1 : 0).CreateOrderedEnumerable(First, Names.Comparer, descends);
    }
}
