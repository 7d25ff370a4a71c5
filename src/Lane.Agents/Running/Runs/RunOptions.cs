namespace Lane.Agents.Running;

/// <summary>How to run one command of a run, and when to give up on it.</summary>
internal sealed record RunOptions
{
    public AgentMode Mode { get; init; }

    public TimeSpan? Timeout { get; init; }

    /// <summary>How long it may print nothing.</summary>
    public TimeSpan? IdleTimeout { get; init; }

    /// <summary>The most that it may spend, in dollars.</summary>
    public decimal? Budget { get; init; }

    public StopSignal? Signal { get; init; }

    /// <summary>Asked many times a second. An answer ends the command.</summary>
    public Func<Ending?>? Interruption { get; init; }

    /// <summary>Hears each line of the log, as a person should see it.</summary>
    public Action<string>? OnLine { get; init; }
}
