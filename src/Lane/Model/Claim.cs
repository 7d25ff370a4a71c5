namespace Lane;

/// <summary>A lease on a task.</summary>
public sealed record Claim
{
    /// <summary>Starts the token of a claim that a run holds.</summary>
    internal const string RunPrefix = "run-";

    /// <summary>Starts the name under which a watcher's run acts.</summary>
    internal const string WatcherPrefix = "watch-";

    internal Claim(string holder, string token, DateTimeOffset since, DateTimeOffset expires)
    {
        Holder = holder;
        Token = token;
        Since = since;
        Expires = expires;
    }

    /// <summary>Who holds it.</summary>
    public string Holder { get; }

    /// <summary>When it was taken.</summary>
    public DateTimeOffset Since { get; }

    /// <summary>When it ends unless renewed.</summary>
    public DateTimeOffset Expires { get; internal init; }

    /// <summary>Whether the remote has yet to accept it. A provisional claim yields to a published one.</summary>
    public bool IsProvisional { get; internal init; }

    /// <summary>Tells one tenure from the next by the same holder.</summary>
    internal string Token { get; }

    /// <summary>The worktree that a claim under the default actor is bound to.</summary>
    internal string? Worktree { get; init; }

    /// <summary>The expiry that the holder's unpublished write asks for. It counts once published.</summary>
    internal DateTimeOffset? Renewal { get; init; }

    /// <summary>Whether <c>lane run</c> holds it, and has yet to check its agent's work. A watcher's agents move their own tasks.</summary>
    internal bool AwaitsCheck => Token.StartsWith(RunPrefix, StringComparison.Ordinal) && !Holder.StartsWith(WatcherPrefix, StringComparison.Ordinal);

    internal bool IsLive(DateTimeOffset now, BoardConfig config) => now - config.ClaimGrace < Expires;
}
