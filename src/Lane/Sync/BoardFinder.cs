namespace Lane.Sync;

/// <summary>Looks on the remotes for a board that this clone doesn't know of yet.</summary>
internal sealed class BoardFinder(Clone clone)
{
    private const string BranchPrefix = "refs/heads/lane-";

    /// <summary>It is never advised, since git then allows no branch under <c>lane/</c>, where tasks have theirs.</summary>
    private const string PlainBranch = "refs/heads/lane";

    /// <summary>The named boards that the remotes were seen to have.</summary>
    private readonly HashSet<string> namesSeen = [];

    /// <summary>The remote that has a named board, or null if none has. It writes nothing, and tells no remote which name is wanted.</summary>
    /// <param name="only">The one remote to ask, or null for all.</param>
    public string? Locate(string? only = null)
    {
        if (clone.Refs.Name is not { } name)
        {
            return null;
        }

        var holders = new List<string>();
        LaneException? failure = null;
        foreach (var remote in only is not null ? [only] : clone.Repository.Settings.Remotes.DistinctBy(clone.Repository.Settings.AddressOf))
        {
            try
            {
                if (Places(remote).Any())
                {
                    holders.Add(remote);
                }
            }
            catch (LaneException error) when (error.Kind == ErrorKind.Remote)
            {
                failure ??= error;
            }
        }

        // One may be a mirror, which must not referee, or a public board that only shares a private one's name.
        return holders.Count > 1
            ? throw LaneException.Refused("choose_remote", $"Several remotes have a board '{name}': {string.Join(", ", holders)}.", $"Say which one to use: lane sync --remote {holders[0]}")
            : holders.Count == 0 && failure is not null ? throw failure
            : holders.FirstOrDefault();
    }

    /// <summary>Fetches the remote's board and returns its tip, leaving the publisher aimed at its ref. Null if there is none.</summary>
    public string? Find(Publisher publisher)
    {
        var first = publisher.RemoteRef;
        if (publisher.Fetch() is { } tip)
        {
            return tip;
        }

        foreach (var name in Places(publisher.Remote.Name).Distinct().Where(name => name != first))
        {
            publisher.RemoteRef = name;
            if (publisher.Fetch() is { } found && clone.HeaderAt(found) is { } header && header.Name == clone.Refs.Name && (name == clone.Refs.Board || header.Ref == name))
            {
                return found;
            }

            clone.Repository.Refs.Delete(clone.Refs.Incoming);
        }

        publisher.RemoteRef = first;
        return null;
    }

    /// <summary>"Did you mean 'x'? " if the name is close to that of another board, here or on a remote that was asked.</summary>
    public string Suggestion() => clone.Refs.Name is { } name ? Names.Suggest(OtherBoards(), name) : "";

    /// <summary>The error for a board that isn't there, with the boards that are.</summary>
    public LaneException NoBoard()
    {
        var plain = clone.Index.Read(Drafter.NoBoard);
        if (clone.Tip is not null)
        {
            return plain;
        }

        var others = OtherBoards() is { Count: > 0 } names ? $"{Suggestion()}Choose with --board from: {string.Join(", ", names)}. " : "";
        return LaneException.NotFound(
            plain.Code,
            clone.Refs.Name switch
            {
                null => others == "" ? plain.Message : "This repository has no default board.",
                PersonalRepository.FirstBoard when clone.Options.IsPersonal => "You have no personal board here.",
                var name => clone.Options.IsPersonal ? $"You have no personal board '{name}' here." : $"This repository has no board '{name}'.",
            },
            others + (clone.Options.IsPersonal ? "Start one with 'lane init', or fetch yours with 'lane sync --remote URL'." : plain.Hint));
    }

    /// <summary>The remote's branches that may hold the board, as the user last fetched them. A clone brings every branch, and such a one is known by its last commit.</summary>
    public IEnumerable<(string Ref, string Commit)> Tracked(string remote)
    {
        var tracking = $"refs/remotes/{remote}/";
        var format = $"--format=%(refname) %(objectname) %(trailers:key={ChangeRecord.OperationTrailer},valueonly,separator=%x2C)";
        foreach (var line in clone.Repository.Git.Run(["for-each-ref", format, tracking]).OrThrow().Lines)
        {
            if (line.Split(' ', 3) is [var name, var commit, { Length: > 0 }] && MayBeWanted(commit, ifUnread: clone.Refs.Name is null || name.EndsWith(clone.Refs.Name, StringComparison.Ordinal)))
            {
                yield return ("refs/heads/" + name[tracking.Length..], commit);
            }
        }
    }

    private List<string> OtherBoards() => [.. BoardRefs.NamesIn(clone.Repository).Union(namesSeen.Order(StringComparer.Ordinal)).Where(name => name != clone.Refs.Name)];

    /// <summary>The refs at which a remote may have the board.</summary>
    private IEnumerable<string> Places(string remote)
    {
        foreach (var (name, _) in Tracked(remote))
        {
            yield return name;
        }

        // The usual branches are looked at even if this clone has not fetched them.
        string[] usual = clone.Refs.Name is null ? [PlainBranch, clone.Refs.UsualBranch] : [clone.Refs.UsualBranch];
        var listed = clone.GitRemote(remote).List(BoardRefs.Default.Board, BoardRefs.NamedPrefix + "*/board", PlainBranch, BranchPrefix + "*");
        namesSeen.UnionWith(listed.Select(found => BoardRefs.NameAt(found.Name)).OfType<string>());
        foreach (var (name, commit) in listed)
        {
            if (name == clone.Refs.Board || (usual.Contains(name) && MayBeWanted(commit, ifUnread: true)))
            {
                yield return name;
            }
        }
    }

    /// <summary>Whether a branch's commit is this board's, as far as this clone can tell. A shallow or partial one may lack the header.</summary>
    private bool MayBeWanted(string commit, bool ifUnread)
    {
        if (clone.Repository.Settings.IsPartial || clone.HeaderAt(commit) is not { } header)
        {
            return ifUnread;
        }

        if (header.Name is { } name && BoardRefs.IsName(name))
        {
            namesSeen.Add(name);
        }

        return header.Name == clone.Refs.Name;
    }
}
