namespace Lane;

/// <summary>How to apply an operation.</summary>
public sealed record WriteOptions
{
    /// <summary>Who is acting, in place of <see cref="BoardOptions.Actor"/>.</summary>
    public string? Actor { get; init; }

    /// <summary>Whether to act on a task that someone else holds.</summary>
    public bool Force { get; init; }

    /// <summary>Whether to leave the remote alone. A claim is then provisional, and yields to a published one.</summary>
    public bool Offline { get; init; }

    /// <summary>Whether only to say what would happen, from what this clone knows.</summary>
    public bool DryRun { get; init; }

    /// <summary>Sees each draft of the operation before it is settled or stored, and may stop it by throwing. Locks are held meanwhile.</summary>
    internal Action<Draft>? OnDrafted { get; init; }
}
