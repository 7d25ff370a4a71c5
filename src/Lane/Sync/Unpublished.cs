namespace Lane.Sync;

/// <summary>
/// Guards unpublished work from the user's own <c>git fetch</c>, which overwrites or prunes the board's ref if a refspec
/// covers it, as a mirror clone's does. Such a fetch can remove any other ref too, so the commit is noted in a file.
/// </summary>
internal sealed class Unpublished(Clone clone)
{
    /// <summary>Notes a commit that is about to be acknowledged, if it is at risk and the remote lacks it. True if so.</summary>
    public bool Remember(string commit)
    {
        if (!clone.Repository.Settings.FetchesInto(clone.Refs.Board) || Holds(clone.Seen, commit))
        {
            return false;
        }

        using var turn = clone.Store.LockForWrite();
        if (!Holds(clone.Notes.Unpublished, commit))
        {
            clone.Notes.Unpublished = commit;
        }

        return true;
    }

    /// <summary>Brings the noted commit back into the board if a fetch has taken it out.</summary>
    public void Recover(List<string> notices)
    {
        if (clone.Notes.Unpublished is not { } noted || noted == clone.Tip)
        {
            return;
        }

        using var turn = clone.Store.LockForWrite();
        if (clone.Notes.Unpublished is not { } commit)
        {
            return;
        }

        var exists = clone.Store.HasVersion(commit);
        if (exists && !Holds(clone.Tip, commit))
        {
            clone.Notes.Unpublished = new Integrator(clone, notices).PutBack(commit);
        }
        else if (!exists || Holds(clone.Seen, commit))
        {
            clone.Notes.Unpublished = null;
        }
    }

    private bool Holds(string? tip, string commit) => tip is not null && clone.Store.HasVersion(tip) && clone.Repository.Objects.Contains(tip, commit);
}
