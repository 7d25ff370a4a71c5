namespace Lane.Sync;

/// <summary>Which refs a board may live at on a remote, and which ones are never lane's to write.</summary>
internal static class BoardRefName
{
    /// <summary>Namespaces under <c>refs/</c> that git and the hosts give a meaning to.</summary>
    private static readonly string[] Reserved =
        ["tags", "remotes", "notes", "stash", "replace", "bisect", "worktree", "rewritten", "prefetch", "namespaces", "original", "pull", "merge-requests", "for", "meta", "karr"];

    /// <summary>Checks a ref that a user or a board's header names. The header may have come from anyone.</summary>
    public static string Require(string name, BoardRefs board)
    {
        var parts = name.Split('/');
        return parts is ["refs", _, _, ..] && !IsReserved(parts[1]) && (name == board.Board || !IsLanes(parts, board))
            && parts.All(part => part.Length > 0 && part[0] is not ('.' or '-') && !part.EndsWith('.') && !part.EndsWith(".lock", StringComparison.Ordinal))
            && name.All(c => char.IsAsciiLetterOrDigit(c) || c is '/' or '-' or '_' or '.') && !name.Contains("..", StringComparison.Ordinal)
            ? name
            : throw LaneException.Invalid("bad_ref", $"A board can't live at '{name}'.", $"Give a whole ref name of its own, such as {board.UsualBranch}.");
    }

    /// <summary>Checks a ref that a user chooses, which must not be a branch of the code or of another board.</summary>
    public static string RequireUnused(Clone clone, string name) => clone.Repository.Refs.Read(Require(name, clone.Refs)) is { } commit && !(clone.HeaderAt(commit) is { } header && header.Name == clone.Refs.Name)
        ? throw LaneException.Refused("ref_in_use", $"{name} is already in use in this repository.", $"Give the board a branch of its own, such as {clone.Refs.UsualBranch}.")
        : name;

    public static bool IsReserved(string space) => Reserved.Contains(space, Names.Comparer);

    /// <summary>Whether a ref is another board's, or one that a clone keeps for itself.</summary>
    private static bool IsLanes(string[] parts, BoardRefs board) =>
        Names.Same(parts[1], "lane-boards") || (Names.Same(parts[1], "lane") && (board.Name is not null || parts[2] is "clone" or "aside"));
}
