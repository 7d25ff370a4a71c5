namespace Lane;

/// <summary>Removes a recurrence. The tasks that it has made stay.</summary>
/// <param name="name">Its name.</param>
public sealed class RemoveRecurrence(string name) : Operation
{
    internal override string Name => "recur";

    internal override void Apply(Draft draft)
    {
        draft.RequireRole(AgentAction.Configure);
        var recurrence = Recurrences.Get(draft.Board, name, draft.Read);
        draft.Write(BoardPaths.Recurrence(recurrence.Name), null);
        draft.Note(null, Name, $"removed {recurrence.Name}");
        draft.Report = recurrence.ToRecurrence(draft.Board) with { Due = null, Next = null };
    }
}
