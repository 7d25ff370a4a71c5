namespace Lane;

/// <summary>Puts a task at a place in the manual order. No other task changes.</summary>
/// <param name="task">The task.</param>
/// <param name="place">Where.</param>
public sealed class RankTask(string task, RankPlace place) : Operation
{
    internal override string Name => "rank";

    internal override void Apply(Draft draft)
    {
        var edit = TaskEdit.Of(draft, draft.Resolve(task));
        edit.Authorize();
        var own = edit.Task.ToItem(draft.Config, []);
        var others = OpenTasks(draft).Where(other => other.Id != own.Id).Select(other => (Key: Ranks.Of(other), Task: other)).OrderBy(pair => pair.Key, StringComparer.Ordinal).ToList();
        var (lower, upper) = Gap(draft, own, others);
        var fits = own.Rank is { } rank && string.CompareOrdinal(lower, rank) < 0 && (upper is null || string.CompareOrdinal(rank, upper) < 0);
        var key = place == RankPlace.None ? null : fits ? own.Rank : Ranks.Between(lower, upper, draft.Now, own.Id);
        if (key?.Length > Ranks.LongestKey)
        {
            throw Limits.Exceeded("Too many tasks were put into this one gap.", "Rank one of its neighbours with --top or --bottom, then try again.");
        }

        edit.Task.SetText(TaskKeys.Rank, key);
        edit.Save(Name, key == own.Rank || key is null ? null : place.Other is null ? place.Word : $"{place.Word} {draft.NameOf(draft.Resolve(place.Other))}");
        foreach (var (otherKey, other) in key is null ? [] : others)
        {
            var isAhead = string.CompareOrdinal(key, otherKey) < 0;
            var (first, second) = isAhead ? (own, other) : (other, own);
            if (first.DependsOn.Contains(second.Id))
            {
                draft.Notices.Add($"{first.Name} is now ahead of {second.Name}, which blocks it. It won't be picked until {second.Name} is closed.");
            }
        }
    }

    /// <summary>The open tasks, with what earlier parts of a batch did to them.</summary>
    private static IEnumerable<TaskItem> OpenTasks(Draft draft) => draft.Board.Tasks(includeClosed: false).Where(item => draft.Files.Count == 0 || !draft.Files.ContainsKey(BoardPaths.Task(item.Id)))
        .Concat(draft.Files.Keys.Select(BoardPaths.Classify).Where(file => file.Kind == FileKind.Task && draft.Exists(file.Task!)).Select(file => draft.Load(file.Task!).ToItem(draft.Config, [])))
        .Where(item => !item.Category.IsClosed());

    /// <summary>The keys on each side of the place.</summary>
    private (string? Lower, string? Upper) Gap(Draft draft, TaskItem own, List<(string Key, TaskItem Task)> others)
    {
        (string?, string?) Before(string? key) => key is null ? (others.LastOrDefault().Key, null) : (others.FindLast(pair => string.CompareOrdinal(pair.Key, key) < 0).Key, key);
        (string?, string?) After(string key) => (key, others.Find(pair => string.CompareOrdinal(pair.Key, key) > 0).Key);
        if (place.Position is { } position && others.FindAll(pair => pair.Task.Status == own.Status) is { Count: > 0 } column)
        {
            return position <= column.Count ? Before(column[position - 1].Key) : After(column[^1].Key);
        }

        if (place.Other is null)
        {
            return place == RankPlace.Bottom ? Before(null) : (null, others.FirstOrDefault().Key);
        }

        var other = draft.Load(draft.Resolve(place.Other)).ToItem(draft.Config, []);
        if (other.Id == own.Id || other.Category.IsClosed())
        {
            throw LaneException.Refused("bad_place", other.Id == own.Id ? $"{own.Name} can't be ranked against itself." : $"{other.Name} is {other.Status}, so it has no place in the order.", "Name another task that is not closed.");
        }

        if (other.Status != own.Status || !Names.Same(other.Class, own.Class))
        {
            draft.Notices.Add($"{other.Name} has another {(other.Status != own.Status ? "status" : "class")}, and pick goes by that before rank. See the order with: lane list --sort rank");
        }

        return place.Word == "before" ? Before(Ranks.Of(other)) : After(Ranks.Of(other));
    }
}
