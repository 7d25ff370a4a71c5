namespace Lane.Git;

/// <summary>What became of a push.</summary>
internal enum PushOutcome
{
    Accepted,

    /// <summary>The remote's ref was not where it was last seen, or another push held it.</summary>
    LostRace,

    Denied,

    /// <summary>No connection was made, so nothing can have landed.</summary>
    Unreachable,

    /// <summary>It may have landed, or may yet.</summary>
    Unknown,
}

/// <summary>Moves refs to and from one remote. Tests stand between this and the network to lose and delay answers.</summary>
internal interface IRemote
{
    string Name { get; }

    /// <summary>Copies the remote's ref to a local one and returns its commit, or null if the remote has no such ref.</summary>
    /// <exception cref="LaneException">The remote can't be reached or denies it.</exception>
    string? Fetch(string remoteRef, string localRef);

    /// <summary>Sets the remote's ref to a commit, if it still names <paramref name="expected"/> (null: if it doesn't exist).</summary>
    (PushOutcome Outcome, string Reason) Push(string commit, string remoteRef, string? expected);
}

/// <summary>A remote reached through git, with each of git's defaults that would touch the user's repository turned off.</summary>
internal sealed class GitRemote(GitRepository repository, string name, TimeSpan silenceLimit, BoardRefs? forBoard = null) : IRemote
{
    private static readonly TimeSpan TimeToTypePassword = TimeSpan.FromMinutes(1);

    private static readonly string[] Denials =
    [
        "Permission denied", "Permission to ", "Access denied", "Authentication failed", "could not read Username", "could not read Password",
        "error: 401", "error: 403", "not authorized", "not allowed", "read only", "read-only", "Host key verification failed",
    ];

    private readonly BoardRefs refs = forBoard ?? BoardRefs.Default;

    public string Name => name;

    private TimeSpan Limit => repository.Git.AllowsPrompts && silenceLimit < TimeToTypePassword ? TimeToTypePassword : silenceLimit;

    public static LaneException Unreachable(string remote, string reason) =>
        new(ErrorKind.Remote, "remote_unreachable", $"The remote '{remote}' could not be reached ({reason}).", $"Check the connection with: git ls-remote {remote}");

    public static LaneException Denied(string remote, string reason) =>
        new(ErrorKind.Remote, "remote_denied", $"The remote '{remote}' denied access ({reason}).", "Check your credentials and your right to push there.");

    public string? Fetch(string remoteRef, string localRef)
    {
        var refspec = $"+{remoteRef}:{localRef}";
        var result = repository.Refs.PastStaleLock(localRef, () => RunFetch(refspec));
        if (result.Succeeded && HasShallowBoard())
        {
            // The greatest depth, like --unshallow, would bring the whole history of the code as well.
            result = repository.Refs.PastStaleLock(localRef, () => RunFetch(refspec, option: $"--depth={int.MaxValue - 1}"));
        }

        if (!result.Succeeded)
        {
            return result.Mentions("couldn't find remote ref") ? null : throw Failure(result);
        }

        var commit = repository.Refs.Read(localRef);
        if (commit is not null && (repository.Settings[$"remote.{name}.promisor"] ?? repository.Settings["extensions.partialclone"]) is not null)
        {
            FetchLeftOut(commit);
        }

        return commit;
    }

    /// <summary>Fetches the commits that refs under a prefix name, without making any local ref.</summary>
    public List<(string Name, string Commit)> FetchAll(string prefix)
    {
        var listed = List(prefix + "*");
        var result = listed.Count == 0 ? null : RunFetch("--stdin", string.Concat(listed.Select(found => found.Name + "\n")));
        return result is null || result.Succeeded ? listed : throw Failure(result);
    }

    public List<(string Name, string Commit)> List(params string[] patterns)
    {
        var result = repository.Git.Run(["ls-remote", "--refs", "--", name, .. patterns], silenceLimit: Limit);
        return result.Succeeded ? [.. result.Lines.Select(line => line.Split('\t', 2)).Select(parts => (parts[1], parts[0]))] : throw Failure(result);
    }

    public (PushOutcome Outcome, string Reason) Push(string commit, string remoteRef, string? expected)
    {
        var folder = LocalFolder();
        (PushOutcome Outcome, string Reason) Attempt()
        {
            using var pushing = folder is null ? null : LockFolder(folder, shared: true);
            return RunPush(commit, remoteRef, expected);
        }

        // A remote in a folder runs as lane's own child, so a kill can leave its ref locked too. To take the lock from a push
        // that is only slow could tell two claimants that they won, so it goes only while no lane is pushing there.
        var answer = Attempt();
        return answer.Outcome == PushOutcome.LostRace && folder is not null && AbandonedLock.OnRef(folder, remoteRef).Outwait(remove =>
        {
            using var alone = LockFolder(folder, shared: false);
            remove();
        }) ? Attempt() : answer;
    }

    private static bool IsDenial(GitResult result) => result.Mentions(Denials);

    /// <summary>The line that tells of a denial, which is often not the first.</summary>
    private static string Reason(GitResult result) => result.Error.Split('\n').FirstOrDefault(line => IsDenial(result with { Error = line })) is { } denial
        ? (result with { Error = denial }).Reason
        : result.Reason;

    private static bool IsUnreachable(GitResult result) => result.Mentions(
        "Could not resolve", "Couldn't connect", "Failed to connect", "unable to connect", "Connection refused", "Network is unreachable",
        "No route to host", "does not appear to be a git repository", "Repository not found", "' not found");

    private (PushOutcome Outcome, string Reason) RunPush(string commit, string remoteRef, string? expected)
    {
        // The negative refspec stops git from moving the local board where the user's own refspecs cover it.
        var result = repository.Git.Run(
            [
                "-c", $"remote.{name}.mirror=false", "-c", $"remote.{name}.fetch=^{refs.Prefix}*", "-c", "push.useForceIfIncludes=false",
                "push", "--porcelain", "--progress", "--no-verify", "--no-follow-tags", "--recurse-submodules=no",
                $"--force-with-lease={remoteRef}:{expected}", "--", name, $"{commit}:{remoteRef}",
            ],
            silenceLimit: Limit);

        // With several push URLs, the first is the referee.
        var status = result.Lines.Select(line => line.Split('\t')).FirstOrDefault(fields => fields is [{ Length: 1 }, _, _]);
        if (status is not [var flag, _, var summary])
        {
            return (IsDenial(result) ? PushOutcome.Denied : IsUnreachable(result) && !result.TimedOut ? PushOutcome.Unreachable : PushOutcome.Unknown, Reason(result));
        }

        var said = result with { Error = $"{result.Error}\n{summary}" };
        var outcome = flag != "!" ? PushOutcome.Accepted
            : summary.StartsWith("[rejected]", StringComparison.Ordinal) ? PushOutcome.LostRace
            : !summary.StartsWith("[remote rejected]", StringComparison.Ordinal) ? PushOutcome.Unknown
            : said.Mentions("cannot lock ref", "failed to lock", "failed to update ref", "incorrect old value", "reference already exists", "non-fast-forward") && !IsDenial(said) ? PushOutcome.LostRace
            : GitRefs.LostToCollection(said) && !IsDenial(said) ? PushOutcome.LostRace
            : PushOutcome.Denied;
        return (outcome, result.Mentions("remote: ") && !result.Reason.StartsWith("failed to push", StringComparison.Ordinal) ? result.Reason : summary);
    }

    /// <summary>A shallow clone or fetch of all branches cuts off the history of a board that is on one, and with it the base of every merge.</summary>
    private bool HasShallowBoard() => Path.Combine(repository.CommonDirectory, "shallow") is var list && File.Exists(list)
        && repository.Objects.ReadMany(File.ReadAllLines(list).Select(commit => $"{commit}:{BoardPaths.Header}"), Limits.DocumentBytes).Any(header => BoardHeader.TryParse(header) is not null);

    /// <summary>In a partial clone the user's own fetch may have brought a board's commits without their files, and git then sees nothing to do.</summary>
    private void FetchLeftOut(string commit)
    {
        string[] known = repository.Refs.Read(refs.Board) is { } board ? ["--not", board] : [];
        var missing = repository.Git.Run(["rev-list", "--objects", "--quiet", "--missing=print", commit, .. known, "--"]).OrThrow().Lines.Where(line => line[0] == '?').ToList();
        if (missing.Count > 0 && RunFetch("--stdin", string.Concat(missing.Select(line => line[1..] + "\n"))) is { Succeeded: false } result)
        {
            throw Failure(result);
        }
    }

    private GitResult RunFetch(string refspec, string? input = null, string option = "--no-update-shallow")
    {
        // Offering only this board's commits spares the remote a search through the history of the code, and tells it nothing of other boards.
        string[] offer = input is not null || repository.Refs.Read(refs.Board) is null ? ["-c", "fetch.negotiationAlgorithm=noop", "fetch"] : ["fetch", $"--negotiation-tip={refs.Prefix}*"];
        string[] what = input is null ? ["--", name, refspec] : [refspec, "--", name];
        return repository.Git.Run(
            [
                "-c", "fetch.unpackLimit=1", .. offer, "--progress", "--no-filter", "--no-tags", "--no-prune", "--no-write-fetch-head", "--no-auto-maintenance",
                "--no-write-commit-graph", "--no-recurse-submodules", "--no-show-forced-updates", "--refmap=", option, .. what,
            ],
            input is null ? null : stream => stream.Write(Encoding.UTF8.GetBytes(input)),
            Limit);
    }

    private LaneException Failure(GitResult result) =>
        result.Mentions("No space left", "out of diskspace", "Read-only file system", "Unable to create temporary", "insufficient permission", "cannot lock ref", "unable to update local ref") && !result.Mentions("remote: fatal")
            ? result.ToException()
            : IsDenial(result) ? Denied(name, Reason(result)) : Unreachable(name, result.Reason);

    private FileLock LockFolder(string folder, bool shared)
    {
        for (var started = TimeProvider.System.GetTimestamp(); TimeProvider.System.GetElapsedTime(started) < Limit; Thread.Sleep(10))
        {
            repository.Git.Cancellation.ThrowIfCancellationRequested();
            if (FileLock.TryAcquireFolder(folder, shared) is { } held)
            {
                return held;
            }
        }

        throw Unreachable(name, "another push holds it and doesn't finish");
    }

    private string? LocalFolder()
    {
        var url = repository.Settings[$"remote.{name}.pushurl"] ?? repository.Settings[$"remote.{name}.url"] ?? name;
        var folder = Path.GetFullPath(url.StartsWith("file://", StringComparison.Ordinal) ? url["file://".Length..] : url, repository.WorkTree ?? repository.GitDirectory);
        return Array.Find([Path.Combine(folder, ".git"), folder, folder + ".git"], Directory.Exists);
    }
}
