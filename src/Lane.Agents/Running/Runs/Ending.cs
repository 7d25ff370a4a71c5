namespace Lane.Agents.Running;

/// <summary>How a run stands. Only <see cref="Succeeded"/> moves its task on.</summary>
internal enum RunOutcome
{
    Running,
    Succeeded,
    Failed,
    VerifyFailed,
    TimedOut,
    MergeConflict,
    UsageLimit,
    CostLimit,

    /// <summary>The agent marked the task as blocked, or as awaiting a person.</summary>
    Blocked,

    /// <summary>A person, or a limit on the runner, ended it.</summary>
    Stopped,
    ClaimLost,

    /// <summary>The runner died, or could not go on.</summary>
    Interrupted,
}

/// <summary>An outcome, with a sentence on why.</summary>
internal sealed record Ending(RunOutcome Outcome, string Reason)
{
    public static Ending Success { get; } = new(RunOutcome.Succeeded, "The agent finished.");

    public bool IsSuccess => Outcome == RunOutcome.Succeeded;

    /// <summary>Whether the work itself went wrong, so that it uses up one of the task's attempts.</summary>
    public bool UsesAnAttempt => Outcome is RunOutcome.Failed or RunOutcome.VerifyFailed or RunOutcome.TimedOut or RunOutcome.MergeConflict;
}

/// <summary>How outcomes are spelled.</summary>
internal static class RunOutcomes
{
    public static string Name(this RunOutcome outcome) => Spell(outcome);

    /// <summary>Such as <c>timed-out</c>.</summary>
    public static string Spell(Enum value) =>
        string.Concat(value.ToString().Select((letter, i) => char.IsUpper(letter) && i > 0 ? $"-{letter}" : $"{letter}")).ToLowerInvariant();

    public static RunOutcome? Parse(string? name) => Enum.GetValues<RunOutcome>().Select(outcome => (RunOutcome?)outcome).FirstOrDefault(outcome => outcome!.Value.Name() == name);
}
