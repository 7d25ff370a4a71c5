namespace Lane.Outbox;

/// <summary>
/// Applies an entry, or keeps it as refused, unless the board has seen it. The receipt is in the same commit, which counts
/// only if the remote accepts it, so no race and no kill can take an entry in twice.
/// </summary>
/// <param name="entry">The entry, which has a refusal if something outside the board's rules has refused it.</param>
internal sealed class ApplyEntry(OutboxEntry entry) : Operation
{
    public const string Action = "outbox";

    internal override string Name => Action;

    /// <summary>Whether an error says something of an entry, rather than of the machine.</summary>
    public static bool IsVerdict(LaneException error) => error.Kind is not (ErrorKind.Failed or ErrorKind.Remote);

    internal override void Apply(Draft draft)
    {
        draft.NeedsReferee = true;
        if (Receipts.StateOf(draft.Board, entry.Id) != EntryState.Waiting)
        {
            return;
        }

        var refusal = entry.Refusal ?? Trial(new Draft(draft.Board, entry.Author, new()));
        if (refusal is null)
        {
            draft.Actor = entry.Author;
            new EntryReplay(draft, entry).Run();
            draft.Write(Receipts.Applied(entry.Id), []);
        }
        else
        {
            draft.Write(Receipts.Refused(entry.Id), OutboxDocument.Write(entry with { Refusal = refusal }));
            draft.Note(null, Action, $"refused {Ids.Short(entry.Id)}: {entry.Summary}");
        }

        draft.Report = entry with { Refusal = refusal };
    }

    private LaneException? Trial(Draft scratch)
    {
        try
        {
            new EntryReplay(scratch, entry).Run();
            scratch.Links.Verify();
            return null;
        }
        catch (LaneException error) when (IsVerdict(error))
        {
            return error;
        }
    }
}
