namespace Lane.Outbox;

/// <summary>A person's word on refused entries: they are applied as that person's own change, or given up.</summary>
/// <param name="ids">The entries, oldest first.</param>
/// <param name="accepts">Whether to apply them.</param>
internal sealed class DecideEntries(IReadOnlyList<string> ids, bool accepts) : Operation
{
    internal override string Name => ApplyEntry.Action;

    internal override void Apply(Draft draft)
    {
        draft.RequireRole(AgentAction.Approve);
        draft.NeedsReferee = true;
        foreach (var id in ids)
        {
            if (Receipts.StateOf(draft.Board, id) is not EntryState.Refused and var state)
            {
                throw LaneException.Refused(
                    "not_refused",
                    $"The outbox entry {Ids.Short(id)} is {state.ToString().ToLowerInvariant()}, and only a refused one can be {(accepts ? "accepted" : "dropped")}.",
                    state == EntryState.Waiting ? "Take it in with 'lane outbox apply', or remove its file." : "See what is left with: lane outbox");
            }

            if (accepts)
            {
                Accept(draft, id);
            }
            else
            {
                draft.Note(null, Name, $"dropped {Ids.Short(id)}");
            }

            draft.Write(Receipts.Refused(id), null);
            draft.Write(accepts ? Receipts.Applied(id) : Receipts.Dropped(id), []);
        }
    }

    private static void Accept(Draft draft, string id)
    {
        try
        {
            new EntryReplay(draft, Receipts.ReadRefused(draft.Board, id), takesClaims: false).Run();
        }
        catch (LaneException error)
        {
            throw error.At($"Entry {Ids.Short(id)}");
        }
    }
}
