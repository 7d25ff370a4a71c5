namespace Lane.Queries;

/// <summary>Puts tasks in order, and into groups, by the keys of the query language.</summary>
internal static class TaskSorter
{
    /// <summary>In the order of the index of ready tasks, where ties go by id.</summary>
    public static List<TaskItem> ByPick(IEnumerable<TaskItem> tasks) =>
        new TaskOrder(TaskOrder.Key.Of(Readiness.PickKey, CompareBytes), TaskOrder.Key.Of(task => task.PackedId, (a, b) => a.CompareTo(b))).Sort(tasks);

    public static List<TaskItem> ByNumber(IEnumerable<TaskItem> tasks) => new TaskOrder().Sort(tasks);

    /// <summary>Checks the keys, and gives the order that they make.</summary>
    public static TaskOrder For(Snapshot board, IReadOnlyList<string> keys) => new([.. keys.Select(key => KeyFor(board, key))]);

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

    private static int CompareBytes(byte[] a, byte[] b) => a.AsSpan().SequenceCompareTo(b);

    private static TaskProperty Property(Snapshot board, string key, string how) =>
        TaskProperties.FindUsed(Names.Same(key, "id") ? "number" : key, board) ?? throw LaneException.Usage(
            $"Tasks can't be {how} by '{key}'.", $"{Names.Suggest([.. TaskProperties.UsedNames(board), "rank", "pick"], key)}Choose from: {(how == "sorted" ? "rank, pick, " : "")}{string.Join(", ", TaskProperties.UsedNames(board))}.");

    private static TaskOrder.Key KeyFor(Snapshot board, string spelled)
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
        int Directed(int order) => descends ? -Math.Sign(order) : order;
        if (key.ToLowerInvariant() is "pick" or "rank")
        {
            return Names.Same(key, "pick")
                ? TaskOrder.Key.Of(Readiness.PickKey, (a, b) => Directed(CompareBytes(a, b)))
                : TaskOrder.Key.Of(task => Ranks.Of(task), (a, b) => Directed(string.CompareOrdinal(a, b)));
        }

        var property = Property(board, key, "sorted");
        string? First(TaskItem task) => property.Only is { } only ? only(task) : property.Values(task) is [var first, ..] ? first : null;
        var measure = property.Measure
            ?? (property.Choices is { } choices ? task => First(task) is { } value ? Names.IndexOf(choices, value) : null
            : property.Kind == PropertyKind.Task ? task => First(task) is { } id ? board.NumberOf(id) ?? int.MaxValue : null
            : (Func<TaskItem, double?>?)null);
        return measure is not null
            ? TaskOrder.Key.Of(task => measure(task) is { } value ? (descends ? -value : value) : double.MaxValue, (a, b) => a.CompareTo(b))
            : TaskOrder.Key.Of(First, (a, b) => a is null || b is null ? (a is null).CompareTo(b is null) : Directed(Names.Comparer.Compare(a, b)));
    }
}
