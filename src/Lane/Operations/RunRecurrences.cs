namespace Lane;

/// <summary>
/// Makes a task for each recurrence that is due: for its latest occurrence alone, however many were missed. Any clone may run
/// it at any time, also offline. One that can't be made is named in the notices, and doesn't stop the others.
/// </summary>
public sealed class RunRecurrences : Operation
{
    private const int MostMissedCounted = 100;

    /// <summary>The recurrences to run. None means all.</summary>
    public IReadOnlyList<string> Recurrences { get; init; } = [];

    /// <summary>Makes the occurrences of this day instead, whether it is past or still to come.</summary>
    public DateOnly? Day { get; init; }

    internal override string Name => "recur";

    internal override bool WantsFreshState => true;

    internal override void Apply(Draft draft)
    {
        // Making what is due is upkeep. Choosing to make another is adding a task.
        if (Day is not null || draft.Options.Force)
        {
            draft.RequireRole(Day is null ? AgentAction.Force : AgentAction.Create);
        }

        var (runner, failures) = (draft.Actor, new List<(string Name, LaneException Error)>());
        var chosen = Recurrences.Count == 0 ? Queries.Recurrences.All(draft.Board) : Recurrences.Select(name => Queries.Recurrences.Get(draft.Board, name, draft.Read));
        foreach (var recurrence in chosen.ToList())
        {
            try
            {
                Run(draft, recurrence);
            }
            catch (LaneException error) when (error.Kind is not (ErrorKind.Failed or ErrorKind.Remote))
            {
                failures.Add((recurrence.Name, error));
                draft.Notices.Add($"'{recurrence.Name}' was not made. {error.Message} {error.Hint}");
            }
            finally
            {
                draft.Actor = runner;
            }
        }

        draft.Report = failures;
    }

    private void Run(Draft draft, RecurrenceDocument recurrence)
    {
        var occurrence = Day is { } day ? recurrence.On(day) : recurrence.Due(draft.Board);
        if (occurrence is null || !recurrence.IsWanted(draft.Board, occurrence) || draft.Exists(occurrence.Id))
        {
            return;
        }

        // The task is its author's, whoever runs this, and so the roles of agents don't come into it.
        draft.Actor = draft.Actor with { Name = recurrence.Fields[TaskKeys.Author].Display ?? draft.Actor.Name, IsDefault = true };
        var title = occurrence.Fill(recurrence.Title(draft.Template(recurrence.Template)));
        new CreateTask(title) { Template = recurrence.Template, Changes = TaskValues.Read(recurrence.Document, occurrence.Time, recurrence.Zone), Occurrence = occurrence }.Apply(draft);
        var missed = recurrence.Before(occurrence.Clock).Skip(1).Take(Day is null ? MostMissedCounted : 0).TakeWhile(earlier => recurrence.IsWanted(draft.Board, earlier)).ToList();
        if (missed.Count > 0)
        {
            draft.Notices.Add(
                $"'{recurrence.Name}' missed {(missed.Count == MostMissedCounted ? "at least " : "")}{Words.Count(missed.Count, "earlier occurrence")}. "
                + $"To make one after all: lane recur run {recurrence.Name} --date {Times.Show(missed[0].Day)}");
        }
    }
}
