namespace Lane.Sync;

/// <summary>Which refs a board may live at on a remote, and which ones are never lane's to write.</summary>
internal static class BoardRefName
{
    /// <summary>Namespaces under <c>refs/</c> that git and the hosts give a meaning to.</summary>
    private static readonly string[] Reserved =
        ["tags", "remotes", "notes", "stash", "replace", "bisect", "worktree", "rewritten", "prefetch", "namespaces", "original", "pull", "merge-requests", "for", "meta", "karr"];

    /// <summary>Checks a ref that a user or a board's header names. The header may have come from anyone.</summary>
    public static string Require(string name)
    {
        var parts = name.Split('/');
        return parts is ["refs", _, _, ..] && !IsReserved(parts[1]) && parts is not [_, "lane", "clone" or "aside", ..]
            && parts.All(part => part.Length > 0 && part[0] is not ('.' or '-') && !part.EndsWith('.') && !part.EndsWith(".lock", StringComparison.Ordinal))
            && name.All(c => char.IsAsciiLetterOrDigit(c) || c is '/' or '-' or '_' or '.') && !name.Contains("..", StringComparison.Ordinal)
            ? name
            : throw LaneException.Invalid("bad_ref", $"A board can't live at '{name}'.", "Give a whole ref name of its own, such as refs/heads/lane.");
    }

    /// <summary>Checks a ref that a user chooses, which must not be a branch of the code.</summary>
    public static string RequireUnused(GitRepository repository, string name) => repository.Refs.Read(Require(name)) is { } commit && BoardHeader.TryParse(repository.Objects.Read($"{commit}:{BoardPaths.Header}")) is null
        ? throw LaneException.Refused("ref_in_use", $"{name} is already in use in this repository.", "Give the board a branch of its own, such as refs/heads/lane.")
        : name;

    public static bool IsReserved(string space) => Reserved.Contains(space, Names.Comparer);
}
