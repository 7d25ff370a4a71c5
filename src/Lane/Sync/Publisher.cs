using System.Diagnostics;

namespace Lane.Sync;

/// <summary>A commit to push: the board, with guarded writes and the referee's part on top if there are any.</summary>
/// <param name="Commit">The commit.</param>
/// <param name="Parent">The board's tip that it was built on.</param>
/// <param name="Files">How it differs from that.</param>
/// <param name="Answer">What holds if the remote accepts it.</param>
internal sealed record Candidate<T>(string Commit, string? Parent, IReadOnlyDictionary<string, byte[]?> Files, T Answer);

/// <summary>One turn at the remote: fetching, and pushing until the remote accepts. Its owner holds the publish lock.</summary>
/// <param name="clone">The clone.</param>
/// <param name="notices">Collects what merges have to tell.</param>
/// <param name="repair">Whether to put back a board that vanished from the remote or went backwards there.</param>
/// <param name="remoteName">The remote, if not the clone's usual one.</param>
internal sealed class Publisher(Clone clone, List<string> notices, bool repair = false, string? remoteName = null)
{
    /// <summary>A race can't be lost while the remote stands still. After so many such answers, they are taken for a denial.</summary>
    private const int MostStalls = 6;
    private const int MostUnanswered = 2;

    private readonly Integrator integrator = new(clone, notices);

    /// <summary>Where the remote's ref is believed to be. A push succeeds only if it still is.</summary>
    private string? lease = clone.Seen;
    private bool isFresh;

    public IRemote Remote => field ??= clone.Remote(remoteName);

    public string RemoteRef
    {
        get => field ??= BoardRefName.Require(clone.RemoteRef, clone.Refs);
        set;
    }

    /// <summary>Set when a plain write was taken back because the remote's state forbids it.</summary>
    public LaneException? Refusal => integrator.Refusal;

    public bool HasPushed { get; private set; }

    /// <summary>Whether the remote was found to have lost commits.</summary>
    public bool FoundAccident => lease != clone.Seen;

    public string? Fetch() => Remote.Fetch(RemoteRef, clone.Refs.Incoming);

    public void Pull(OwnChange? own = null) => Receive(Fetch(), own);

    /// <summary>Takes in what a fetch found.</summary>
    public void Receive(string? theirs, OwnChange? own = null)
    {
        if (theirs is not null)
        {
            integrator.Receive(Remote.Name, theirs, repair, own);
        }
        else if (clone.Seen is not null && !repair)
        {
            throw Integrator.Accident(Remote.Name, vanished: true);
        }

        (lease, isFresh) = (theirs, true);
        RecordContact();
    }

    /// <summary>Publishes all that is waiting, and with it a guarded write if one is given.</summary>
    /// <param name="drafter">Drafts the candidates.</param>
    /// <param name="guarded">An operation that counts only if the remote accepts it. After a lost race it runs again.</param>
    /// <param name="own">A plain write of this process's, already on the board.</param>
    public DraftedChange Publish(Drafter drafter, Operation? guarded = null, OwnChange? own = null) => Publish(_ => Build(drafter, guarded), own);

    /// <summary>Pushes candidates until one is accepted.</summary>
    /// <param name="build">Hears whether the remote has been looked at. It builds one on the board as it is, or gives null to ask for that look.</param>
    /// <param name="own">A plain write of this process's, already on the board.</param>
    public T Publish<T>(Func<bool, Candidate<T>?> build, OwnChange? own = null)
    {
        KeepSeenInBoard(own);
        var (backoff, breaks) = (new Backoff(clone.Options.Sleep), new Breaks(clone));
        breaks.TakeIfDue();
        var unanswered = new List<Candidate<T>>();
        var attempt = Stopwatch.StartNew();
        for (var stalls = 0; ;)
        {
            if (build(isFresh) is not { } candidate)
            {
                Pull();
                continue;
            }

            var (outcome, reason) = candidate.Commit == lease ? (PushOutcome.Accepted, "") : Remote.Push(candidate.Commit, RemoteRef, lease);
            if (outcome == PushOutcome.Accepted)
            {
                Adopt(candidate);
                if (HasPushed)
                {
                    breaks.RecordPush(attempt.Elapsed);
                }

                return candidate.Answer;
            }

            if (outcome == PushOutcome.Unknown)
            {
                unanswered.Add(candidate);
            }
            else if (outcome != PushOutcome.LostRace && unanswered.Count == 0)
            {
                throw outcome == PushOutcome.Denied ? GitRemote.Denied(Remote.Name, reason) : GitRemote.Unreachable(Remote.Name, reason);
            }

            breaks.RecordLoss();
            var (before, took, lost) = (lease, attempt.Elapsed, outcome == PushOutcome.LostRace);
            Candidate<T>? Look(bool afterWaiting)
            {
                if (afterWaiting)
                {
                    backoff.Wait(took, lost && lease is not null ? breaks.UntilNext(lease, took) : null);
                }

                attempt.Restart();
                return PullAndFind(unanswered, own, reason);
            }

            // A clone that has not looked for a while may have lost to an old push rather than to a rival, so it looks before it waits.
            var landed = Look(afterWaiting: lost && (isFresh || clone.Notes.WasJustInContact));
            var known = before;

            // A break is short, so after a wait that may have been for one, only the very latest push counts.
            bool OthersArePushing() => WasPushedWithin(2 * (backoff.IsBrief ? attempt.Elapsed + took : attempt.Elapsed));

            // While they are, a push would most likely lose. Yet it must get its chance, so once waits are long it holds back only once.
            for (var holds = 0; lost && landed is null && Refusal is null && lease != known && (holds == 0 || backoff.IsBrief) && OthersArePushing(); holds++)
            {
                known = lease;
                landed = Look(afterWaiting: true);
            }

            if (landed is not null)
            {
                HasPushed = true;
                return landed.Answer;
            }

            // Each push carries a lease, so once the remote has moved on, none of the unanswered can land any more.
            (stalls, unanswered) = lease == before ? (stalls + 1, unanswered) : (0, []);
            if (Refusal is not null)
            {
                return candidate.Answer;
            }

            if (stalls > MostStalls || unanswered.Count >= MostUnanswered || outcome is PushOutcome.Denied or PushOutcome.Unreachable)
            {
                throw unanswered.Count > 0 ? NoAnswer(reason) : GitRemote.Denied(Remote.Name, reason);
            }
        }
    }

    private void RecordContact() => clone.RecordContact(Remote.Name, RemoteRef);

    /// <summary>Goes by the other side's clock. If that is off, the only cost is a wait too many or too few.</summary>
    private bool WasPushedWithin(TimeSpan span) => lease is not null && clone.Repository.Objects.ReadMany([lease], 4096).First() is { } commit
        && (clone.Options.Clock.GetUtcNow() - ChangeRecord.Parse(lease, Encoding.UTF8.GetString(commit), "", DateTimeOffset.UnixEpoch).Time).Duration() < span;

    private Candidate<T>? PullAndFind<T>(List<Candidate<T>> unanswered, OwnChange? own, string reason)
    {
        try
        {
            Pull(own);
        }
        catch (LaneException error) when (unanswered.Count > 0 && error.Code == "remote_unreachable")
        {
            throw NoAnswer(reason);
        }

        // Every commit holds a random operation id, so finding the commit is finding that operation.
        return unanswered.Find(candidate => clone.Repository.Objects.Contains(lease, candidate.Commit));
    }

    /// <summary>Builds the candidate, or returns null if its answer can't be trusted without a look at the remote.</summary>
    private Candidate<DraftedChange>? Build(Drafter drafter, Operation? guarded)
    {
        DraftedChange change;
        try
        {
            change = clone.Index.Read(board => drafter.Run(board, guarded, asCandidate: true));
        }
        catch (LaneException error) when (error.MayBeStale && !isFresh)
        {
            return null;
        }

        if (change.Record is null)
        {
            return guarded is not null && !isFresh && change.Parent == lease ? null : new(change.Parent!, change.Parent, change.Draft.Files, change);
        }

        var commit = clone.Store.CommitAside(clone.Refs.Candidate, [change.Parent!], RefsStore.Edits(change.Draft.Files), change.Record);
        return new(commit, change.Parent, change.Draft.Files, change with { Commit = commit });
    }

    /// <summary>The remote has the candidate: it joins the board, which may have moved on meanwhile.</summary>
    private void Adopt<T>(Candidate<T> candidate)
    {
        var (commit, parent) = (candidate.Commit, candidate.Parent);
        if (commit != lease)
        {
            HasPushed = true;
            RecordContact();
        }

        if (commit != parent && !TryAdvance(candidate))
        {
            integrator.Merge(commit);
        }

        clone.Repository.Refs.Set(clone.Refs.Seen, commit);
        lease = commit;
    }

    private bool TryAdvance<T>(Candidate<T> candidate)
    {
        using var turn = clone.Store.LockForWrite();
        var parent = candidate.Parent;
        if (clone.Tip != parent || !clone.Repository.Refs.TryMove(clone.Refs.Board, candidate.Commit, parent))
        {
            return false;
        }

        clone.Index.Advance(parent, candidate.Commit, candidate.Files);
        return true;
    }

    /// <summary>A lease lets any push through, so lane itself must see that it is a fast-forward, even if someone reset the board by hand.</summary>
    private void KeepSeenInBoard(OwnChange? own)
    {
        if (lease is not null && !(own?.Parent == lease && own.Commit == clone.Tip) && !clone.Repository.Objects.Contains(clone.Tip, lease))
        {
            integrator.Merge(lease);
        }
    }

    private LaneException NoAnswer(string reason) => new(
        ErrorKind.Remote,
        "remote_unreachable",
        $"The remote '{Remote.Name}' could not be reached, or gave no answer to the push ({reason}).",
        "The push may still land. Once the remote answers, 'lane sync' shows whether it did.");
}
