namespace Lane.Git;

/// <summary>What a worktree has checked out. In git's usual layout, reading it starts no git.</summary>
internal static class GitHead
{
    public const string Branches = "refs/heads/";

    private const string Pointer = "ref: " + Branches;

    /// <summary>What a repository that keeps its refs in tables has in the file, for older programs to find.</summary>
    private const string Placeholder = ".invalid";

    /// <summary>The branch's name, or null if HEAD is detached.</summary>
    public static string? Branch(GitRepository repository) => Read(repository) switch
    {
        Pointer + Placeholder => repository.Git.Run(["symbolic-ref", "--quiet", "HEAD"]) is { Succeeded: true, Text: var name } ? name[Branches.Length..] : null,
        var text => text.StartsWith(Pointer, StringComparison.Ordinal) ? text[Pointer.Length..] : null,
    };

    /// <summary>The commit, or null on a branch that has none yet.</summary>
    public static string? Commit(GitRepository repository) => Read(repository) switch
    {
        var text when GitRefs.IsObjectId(text) => text,
        var text when text.StartsWith(Pointer, StringComparison.Ordinal) && text != Pointer + Placeholder => repository.Refs.Read(Branches + text[Pointer.Length..]),
        _ => Resolve(repository, "HEAD"),
    };

    /// <summary>The commit that a revision names, or null.</summary>
    public static string? Resolve(GitRepository repository, string revision) =>
        repository.Git.Run(["rev-parse", "--quiet", "--verify", "--end-of-options", revision]) is { Succeeded: true, Text: var named } && GitRefs.IsObjectId(named)
        && repository.Git.Run(["rev-parse", "--quiet", "--verify", named + "^{commit}"]) is { Succeeded: true, Text: var commit } ? commit : null;

    /// <summary>Whether git is replaying commits, whose messages were written earlier and maybe for other tasks.</summary>
    public static bool IsReplaying(GitRepository repository) => Has(repository, "rebase-merge") || Has(repository, "rebase-apply") || Has(repository, "CHERRY_PICK_HEAD");

    public static bool IsMerging(GitRepository repository) => Has(repository, "MERGE_HEAD");

    public static bool IsBisecting(GitRepository repository) => Has(repository, "BISECT_START");

    private static bool Has(GitRepository repository, string name) => Path.Exists(Path.Combine(repository.GitDirectory, name));

    private static string Read(GitRepository repository) => Encoding.UTF8.GetString(File.ReadAllBytes(Path.Combine(repository.GitDirectory, "HEAD"))).TrimEnd();
}
