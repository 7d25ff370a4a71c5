namespace Lane.Cli.Parsing;

/// <summary>The options that writes share.</summary>
internal static class WriteFlags
{
    public static Option<string> Claim { get; } = Define.Value("--claim", "NAME", "Act as NAME (default: LANE_AGENT, then git's user name)");

    public static Option<bool> Force { get; } = Define.Flag("--force", "Go ahead even if someone else holds the task");

    public static Option<bool> Offline { get; } = Define.Flag("--offline", "Leave the remote alone; a claim is then provisional");

    public static Option<bool> DryRun { get; } = Define.Flag("--dry-run", "Say what would happen, and change nothing");

    public static Option<bool> Yes { get; } = Define.Flag("--yes|-y", "Confirm it");

    /// <summary>For a write that no claim can stand in the way of.</summary>
    public static IReadOnlyList<Option> Any { get; } = [Claim, Offline, DryRun];

    /// <summary>For a write to existing tasks.</summary>
    public static IReadOnlyList<Option> OnTasks { get; } = [Claim, Force, Offline, DryRun];
}
