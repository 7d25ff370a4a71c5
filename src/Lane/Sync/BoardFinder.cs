namespace Lane.Sync;

/// <summary>Looks on the remote for a board that this clone doesn't know of yet.</summary>
internal sealed class BoardFinder(Clone clone, Publisher publisher)
{
    /// <summary>Branches where a board is looked for even if this clone has not fetched them.</summary>
    private static readonly string[] UsualBranches = ["refs/heads/lane", "refs/heads/lane-board"];

    /// <summary>Fetches the remote's board and returns its tip, leaving the publisher aimed at its ref. Null if there is none.</summary>
    public string? Find()
    {
        var first = publisher.RemoteRef;
        if (publisher.Fetch() is { } tip)
        {
            return tip;
        }

        foreach (var name in Elsewhere().Distinct().Where(name => name != first))
        {
            publisher.RemoteRef = name;
            if (publisher.Fetch() is { } found && clone.HeaderAt(found)?.Ref == name)
            {
                return found;
            }
        }

        publisher.RemoteRef = first;
        return null;
    }

    private IEnumerable<string> Elsewhere()
    {
        // A clone brings every branch, so one that holds a board is known by its last commit.
        var tracking = $"refs/remotes/{publisher.Remote.Name}/";
        var format = $"--format=%(refname) %(trailers:key={ChangeRecord.OperationTrailer},valueonly,separator=%x2C)";
        foreach (var line in clone.Repository.Git.Run(["for-each-ref", format, tracking]).OrThrow().Lines)
        {
            if (line.Split(' ', 2) is [var name, { Length: > 0 }])
            {
                yield return "refs/heads/" + name[tracking.Length..];
            }
        }

        foreach (var (name, _) in clone.GitRemote(publisher.Remote.Name).List([BoardHeader.DefaultRef, .. UsualBranches]))
        {
            yield return name;
        }
    }
}
