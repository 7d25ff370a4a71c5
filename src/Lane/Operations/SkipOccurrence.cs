namespace Lane;

/// <summary>Keeps an occurrence of a recurring task from being made.</summary>
/// <param name="name">The recurrence.</param>
public sealed class SkipOccurrence(string name) : Operation
{
    /// <summary>The day whose occurrences to skip. Null means the one that is due, or else the next.</summary>
    public DateOnly? Day { get; init; }

    /// <summary>Whether to take back the skips of <see cref="Day"/> instead, or with no day all of them.</summary>
    public bool Unskip { get; init; }

    internal override string Name => "recur";

    internal override void Apply(Draft draft)
    {
        draft.RequireRole(AgentAction.Configure);
        var recurrence = Recurrences.Get(draft.Board, name, draft.Read);
        var (had, day) = (recurrence.Fields[RecurrenceDocument.SkipKey].Strings, Day is null ? "" : Times.Show(Day.Value));
        List<string> skips = Unskip ? [.. had.Where(key => !key.StartsWith(day, StringComparison.Ordinal))] : [.. had.Union([Choose(draft, recurrence)])];
        if (skips.Count != had.Count)
        {
            recurrence.Fields[RecurrenceDocument.SkipKey] = YamlValue.List(TaskValueRules.Counted(skips, "skip"));
            draft.Write(BoardPaths.Recurrence(recurrence.Name), recurrence.Document.ToBytes());
            draft.Note(null, Name, $"{recurrence.Name} {(Unskip ? $"no longer skips {string.Join(", ", had.Except(skips))}" : $"skips {skips[^1]}")}");
        }

        draft.Report = Recurrences.Get(draft.Board, name, draft.Read).ToRecurrence(draft.Board);
    }

    private string Choose(Draft draft, RecurrenceDocument recurrence)
    {
        var occurrence = (Day is { } day ? recurrence.On(day) : recurrence.Due(draft.Board) ?? recurrence.Next(draft.Board)) ?? throw LaneException.NotFound(
            "no_occurrence", $"The recurrence '{recurrence.Name}' {(Day is null ? "has ended" : $"doesn't occur on {Times.Show(Day.Value)}")}.", "See when it next occurs with: lane recur");
        if (draft.Exists(occurrence.Id))
        {
            throw LaneException.Refused("already_made", $"That occurrence is made already, as {draft.NameOf(occurrence.Id)}.", $"Close it with: lane close {draft.NameOf(occurrence.Id)}");
        }

        return Day is null ? occurrence.Key : Times.Show(Day.Value);
    }
}
