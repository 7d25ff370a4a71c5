namespace Lane.Sync;

/// <summary>
/// Free-form payloads that travel beside the board. Each ref names a commit with one file, <c>data</c>, as karr's do.
/// The last write wins, and the ref's history keeps the others. A named board's are among its own refs, and go only to its remote.
/// </summary>
internal sealed class HelperRefs(Clone clone)
{
    private const string FileName = "data";

    private GitRefs Refs => clone.Repository.Refs;

    public (string Name, SyncState State) Set(string given, byte[] content, WriteOptions options, List<string> notices)
    {
        var name = RequireWritable(given);
        if (content.Length > Limits.FileBytes)
        {
            throw Limits.Exceeded($"The payload is larger than the limit of {Limits.Size(Limits.FileBytes)}.", "Commit it as a file instead.");
        }

        RequireRoom(name);
        RequireRemoteCanHold(name, options.Offline);
        var isPublished = false;
        if (!options.DryRun)
        {
            // The note goes first: without it, the next read would replace the payload with the remote's.
            using var turn = clone.LockForPublish();
            string[] waiting = [.. clone.Notes.WaitingRefs.Append(name).Where(CanBePushed).Distinct()];
            clone.Notes.WaitingRefs = waiting;
            Refs.Set(name, Commit(name, Refs.Read(name) is { } old ? [old] : [], new FileEdit(FileName, content)));
            isPublished = clone.RemoteName is not null && !options.Offline && Publish(waiting, notices).Contains(name);
        }

        return (name, clone.RemoteName is null ? SyncState.Local : isPublished ? SyncState.Published : SyncState.Pending);
    }

    /// <summary>The remote's payload if it can be had and this clone has no newer one, else this clone's.</summary>
    public byte[] Get(string given, List<string> notices)
    {
        var name = RequireWritable(given);
        var commit = Refs.Read(name);
        if (clone.RemoteName is not null && !clone.Notes.WaitingRefs.Contains(name))
        {
            try
            {
                using var turn = clone.LockForPublish();
                commit = Refs.Read(name);
                if (!clone.Notes.WaitingRefs.Contains(name) && clone.Remote().Fetch(name, clone.Refs.Incoming) is { } theirs && IsHelper(theirs) && !clone.Repository.Objects.Contains(commit, theirs))
                {
                    Refs.Set(name, commit = theirs);
                }
            }
            catch (Exception error) when (error is LaneException or IOException or UnauthorizedAccessException && commit is not null)
            {
                notices.Add($"{error.Message} This is the copy in this clone.");
            }
        }

        return (commit is null ? null : clone.Store.ReadFile(commit, FileName))
            ?? throw LaneException.NotFound("ref_not_found", $"Nothing is stored at {name}.", $"Store something with: lane set-refs {given} TEXT");
    }

    /// <summary>Pushes each helper ref that waits, and says whether any went out. The caller holds the publish lock.</summary>
    public bool PublishWaiting(List<string> notices) => Publish(clone.Notes.WaitingRefs, notices).Count > 0;

    /// <summary>Returns those that the remote now has.</summary>
    private List<string> Publish(IReadOnlyList<string> names, List<string> notices)
    {
        var published = new List<string>();
        foreach (var name in names)
        {
            try
            {
                Publish(name);
                published.Add(name);
                clone.Notes.WaitingRefs = [.. clone.Notes.WaitingRefs.Except([name])];
            }
            catch (LaneException error)
            {
                notices.Add($"{error.Message} {name} is saved here, and waiting for 'lane sync'.");
            }
        }

        return published;
    }

    private void Publish(string name)
    {
        var (remote, backoff) = (clone.Remote(), new Backoff(clone.Options.Sleep));
        for (var tries = 1; Refs.Read(name) is { } ours; tries++)
        {
            var started = TimeProvider.System.GetTimestamp();
            var theirs = remote.Fetch(name, clone.Refs.Incoming);
            if (theirs is not null && !clone.Repository.Objects.Contains(ours, theirs))
            {
                Refs.Set(name, ours = IsHelper(theirs) ? Commit(name, [ours, theirs]) : throw InUse(name));
            }

            var (outcome, reason) = ours == theirs ? (PushOutcome.Accepted, "") : remote.Push(ours, name, theirs);
            if (outcome == PushOutcome.Accepted)
            {
                return;
            }

            if (outcome != PushOutcome.LostRace || tries > 10)
            {
                throw outcome is PushOutcome.Denied or PushOutcome.LostRace ? GitRemote.Denied(remote.Name, reason) : GitRemote.Unreachable(remote.Name, reason);
            }

            backoff.Wait(TimeProvider.System.GetElapsedTime(started));
        }
    }

    private static LaneException InUse(string name) =>
        LaneException.Refused("protected_ref", $"{name} holds something other than a payload.", "Choose a name of your own, such as plans/login.md.");

    private string Commit(string name, string[] parents, params FileEdit[] edits) =>
        clone.Store.CommitAside(clone.Refs.Scratch, parents, edits, clone.Housekeeping("set-refs", $"set {name}", null));

    private bool IsHelper(string commit) => clone.Repository.Git.Run(["ls-tree", "--name-only", "--full-tree", commit]) is { Succeeded: true, Text: FileName };

    /// <summary>Git takes no push to a ref directly under <c>refs/</c>.</summary>
    private static bool CanBePushed(string name) => name.AsSpan().Count('/') > 1;

    private static LaneException Protected(string name) => LaneException.Refused(
        "protected_ref", $"{name} is protected: branches, tags, remotes, notes, the stash, replace refs and lane's own are not for payloads.", "Choose a name of your own, such as plans/login.md.");

    /// <summary>The remote may have a branch or a tag of that name which this clone has yet to fetch.</summary>
    private void RequireRemoteCanHold(string name, bool offline)
    {
        if (clone.RemoteName is null || clone.Refs.Name is not null)
        {
            return;
        }

        var shortName = name["refs/".Length..];
        if (!CanBePushed(name))
        {
            throw LaneException.Invalid("bad_ref", $"Git can't push a ref whose name is one word, such as '{shortName}'.", $"Put it in a folder, such as plans/{shortName}.");
        }

        try
        {
            if (!offline && clone.GitRemote().List($"refs/heads/{shortName}", $"refs/tags/{shortName}").Count > 0)
            {
                throw Protected(name);
            }
        }
        catch (LaneException error) when (error.Kind == ErrorKind.Remote)
        {
            // The push will say so.
        }
    }

    /// <summary>A ref is a path, so it can't also be the folder of another.</summary>
    private void RequireRoom(string name)
    {
        static bool IsInside(string inner, string outer) => inner.StartsWith(outer + "/", StringComparison.Ordinal);
        if (Refs.List(string.Join('/', name.Split('/')[..2])).Find(found => IsInside(found.Name, name) || IsInside(name, found.Name)).Name is { } other)
        {
            throw LaneException.Invalid("bad_ref", $"{name} can't be stored beside {other}.", "Choose a name that is neither a folder of that one nor inside it.");
        }
    }

    private string RequireWritable(string given)
    {
        var name = given.StartsWith("refs/", StringComparison.Ordinal) ? given : "refs/" + given;
        var shortName = name["refs/".Length..];
        var space = shortName.Split('/')[0];
        if (!Refs.IsValidName(name) || given.StartsWith('-'))
        {
            throw LaneException.Invalid("bad_ref", $"'{given}' is not a valid ref name.", "Use letters, digits, '-', '.' and '/', such as plans/login.md.");
        }

        // Git looks up "main" as refs/main before refs/heads/main, so such a ref would hide the branch.
        if (BoardRefName.IsReserved(space) || space.ToLowerInvariant() is "heads" or "lane" or "lane-boards" or "head" || name == clone.Index.Read(board => board.Header?.Ref)
            || clone.Repository.Settings.Remotes.Contains(space) || Array.Exists(["heads", "tags", "remotes"], kind => Refs.Read($"refs/{kind}/{shortName}") is not null))
        {
            throw Protected(name);
        }

        var stored = clone.Refs.Helpers + shortName;
        return Refs.Read(stored) is { } commit && !IsHelper(commit) ? throw InUse(stored) : stored;
    }
}
