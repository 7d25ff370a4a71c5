namespace Lane;

/// <summary>Who is acting.</summary>
/// <param name="Name">The name in claims and in the log.</param>
/// <param name="IsDefault">Whether the name is just the user's, which all of that user's agents share.</param>
/// <param name="Worktree">Identifies this worktree. Asked for only when a claim needs it.</param>
internal sealed record Actor(string Name, bool IsDefault, Func<string> Worktree)
{
    /// <summary>Whether only a file says who this is, as in an outbox. Such an actor counts as an agent, and can't force.</summary>
    public bool IsUnverified { get; init; }

    public bool Holds(Claim claim) => claim.Holder == Name && (claim.Worktree is null || claim.Worktree == Worktree());
}
