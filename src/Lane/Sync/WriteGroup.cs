namespace Lane.Sync;

/// <summary>
/// Takes several writes through the paths of <see cref="WriteCoordinator"/> together. Each is decided on the state that those before it
/// leave, and has a commit of its own. The plain ones are stored in one step, the guarded ones make one candidate, and one push carries all.
/// </summary>
/// <param name="clone">The clone of the write that leads.</param>
/// <param name="writes">The writes, that one first.</param>
internal sealed class WriteGroup(Clone clone, List<QueuedWrite> writes)
{
    private readonly List<string> notices = [];
    private readonly List<QueuedWrite> guarded = [];
    private LaneException? lookFailure;

    /// <summary>What drafting one operation gave.</summary>
    private sealed record Outcome(DraftedChange? Change, Exception? Error)
    {
        /// <summary>Whether it is part of the chain.</summary>
        public bool IsKept { get; init; }

        public bool MayBeStale => Error is LaneException { MayBeStale: true } || Change is { Record: null };
    }

    public void Run()
    {
        try
        {
            // A pick is known to be guarded without a draft.
            var isShared = clone.Index.Read(board => clone.IsShared(board.Header));
            guarded.AddRange(writes.Where(write => isShared && write.Operation is PickTask));
            if (writes.Except(guarded).ToList() is { Count: > 0 } others && StorePlain(others) is { Count: > 0 } stale && isShared)
            {
                LookAgain(stale);
            }
        }
        catch (Exception error)
        {
            writes.FindAll(write => write.Change is null).ForEach(write => write.Error ??= error);
            guarded.Clear();
        }

        var plain = writes.FindAll(write => write is { IsPlain: true, Change.IsShared: true });
        if (guarded.Count > 0 || (lookFailure is null && plain.Exists(write => write.Change!.Draft.Config.SyncMode == SyncMode.Auto)))
        {
            Publish(plain);
        }
        else
        {
            plain.ForEach(write => write.Failure = lookFailure);
        }

        writes.ForEach(write => write.Notices = notices);
    }

    /// <summary>A later operation would look for an attachment's content in a commit that isn't made yet.</summary>
    private static bool FitsAChain(DraftedChange change) => change.Draft.Files.Keys.All(IndexSchema.KeepsContent);

    private static Dictionary<string, byte[]?> FilesOf(IEnumerable<DraftedChange> chain)
    {
        var files = new Dictionary<string, byte[]?>();
        foreach (var (path, content) in chain.SelectMany(change => change.Draft.Files))
        {
            files[path] = content;
        }

        return files;
    }

    /// <summary>Stores those that are plain, and sets the guarded ones aside. Returns those that a newer state might answer differently.</summary>
    private List<QueuedWrite> StorePlain(List<QueuedWrite> some)
    {
        Outcome[] outcomes;
        string[]? commits;
        List<DraftedChange> chain;
        using (clone.Store.LockForWrite())
        {
            do
            {
                outcomes = Draft([.. some.Select(write => (write.Drafter, (Operation?)write.Operation))], asCandidate: false);
                chain = [.. outcomes.Where(outcome => outcome.IsKept).Select(outcome => outcome.Change!)];
                commits = chain.Count == 0 ? [] : clone.Store.TryCommit(chain[0].Parent!, chain);
            }
            while (commits is null);

            var next = 0;
            foreach (var (write, outcome) in some.Zip(outcomes))
            {
                (write.Change, write.IsPlain) = (outcome.IsKept ? outcome.Change! with { Commit = commits[next++] } : null, outcome.IsKept);
                write.Error = outcome.MayBeStale ? null : outcome.Error;
                guarded.AddRange(outcome.Change is { IsGuarded: true } change && FitsAChain(change) ? [write] : []);
            }

            if (chain.Count > 0)
            {
                clone.Index.Advance(chain[0].Parent, commits[^1], FilesOf(chain));
            }
        }

        if (chain.Count > 0)
        {
            new Unpublished(clone).Remember(commits[^1]);
        }

        return [.. some.Where((write, i) => outcomes[i].MayBeStale && !guarded.Contains(write))];
    }

    /// <summary>One fetch serves all. Whichever still has no change to make gets its answer by itself, with no fetch of its own.</summary>
    private void LookAgain(List<QueuedWrite> stale)
    {
        var before = clone.Tip;
        try
        {
            using var turn = clone.LockForPublish();
            new Publisher(clone, notices).Pull();
        }
        catch (LaneException error)
        {
            lookFailure = error;
        }

        stale.ForEach(write => (write.HasLooked, write.LookFailure) = (true, lookFailure));
        if (clone.Tip != before)
        {
            StorePlain(stale);
        }
    }

    private void Publish(List<QueuedWrite> plain)
    {
        try
        {
            using var turn = clone.LockForPublish();
            foreach (var (write, outcome) in guarded.Zip(new Publisher(clone, notices).Publish(Build)))
            {
                (write.Change, write.Error, write.IsPublished) = (outcome.IsKept || outcome.MayBeStale ? outcome.Change : null, outcome.Error, true);
            }

            // The user's own fetch may have taken them off the board before they could be pushed.
            var isPublished = plain.Count == 0 || !clone.Repository.Settings.FetchesInto(clone.Refs.Board);
            plain.ForEach(write => write.IsPublished = isPublished || clone.Repository.Objects.Contains(clone.Seen, write.Change!.Commit!));
        }
        catch (Exception error)
        {
            // A plain write is safe on the board, so it has succeeded whatever went wrong here.
            plain.ForEach(write => write.Failure = error);
            guarded.FindAll(write => !write.IsPublished).ForEach(write => write.Error = error);
        }
    }

    private Candidate<Outcome[]>? Build(bool isFresh)
    {
        // The last step is the referee's part for the plain writes, should no guarded one have done it.
        var outcomes = Draft([.. guarded.Select(write => (write.Drafter, (Operation?)write.Operation)), (clone.Drafter(new()), null)], asCandidate: true);
        var parent = (outcomes[^1].Change ?? throw outcomes[^1].Error!).Parent!;
        if (!isFresh && outcomes.SkipLast(1).Any(outcome => outcome.MayBeStale))
        {
            return null;
        }

        List<DraftedChange> chain = [.. outcomes.Where(outcome => outcome.IsKept).Select(outcome => outcome.Change!)];
        var (commits, next) = (chain.Count == 0 ? [parent] : clone.Store.CommitAside(clone.Refs.Candidate, parent, chain), 0);
        return new(commits[^1], parent, FilesOf(chain), [.. outcomes.Select(outcome => outcome.IsKept ? outcome with { Change = outcome.Change! with { Commit = commits[next++] } } : outcome)]);
    }

    private Outcome[] Draft(List<(Drafter Drafter, Operation? Operation)> steps, bool asCandidate)
    {
        var outcomes = new Outcome[steps.Count];
        clone.Index.PreviewInTurn([.. steps.Select((step, i) => (Func<Snapshot, IReadOnlyDictionary<string, byte[]?>?>)(board =>
        {
            try
            {
                var change = step.Drafter.Run(board, step.Operation, asCandidate);
                outcomes[i] = new(change, null) { IsKept = change.Record is not null && (asCandidate || !change.IsGuarded) && FitsAChain(change) };
            }
            catch (Exception error) when (error is not (IndexException or IndexBehindException))
            {
                outcomes[i] = new(null, error);
            }

            return outcomes[i].IsKept ? outcomes[i].Change!.Draft.Files : null;
        }))]);
        return outcomes;
    }
}
