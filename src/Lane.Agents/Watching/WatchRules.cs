using Lane.Agents.Running;
using Lane.Extending;

namespace Lane.Agents.Watching;

/// <summary>What the watcher does for one status or schedule.</summary>
/// <param name="Name">The status or the schedule.</param>
internal abstract record Rule(string Name)
{
    /// <summary>The trusted values that it was made from.</summary>
    public IReadOnlyList<CommandSetting> Sources { get; init; } = [];

    /// <summary>What it does, for a person.</summary>
    public abstract string Summary { get; }
}

/// <summary>What happens when a task arrives in a status.</summary>
internal sealed record StatusRule(string Name, AgentProfile? Agent, string? Prompt, int MaxRuns, string? Then, bool Cleans) : Rule(Name)
{
    /// <summary>The branch that worktrees start from. Null runs the agent in the watcher's own checkout.</summary>
    public string? Base { get; init; }

    public string? Setup { get; init; }

    public override string Summary => string.Join(", ", new[]
    {
        Agent is null ? null : $"starts {Agent.Name}, {MaxRuns} at a time", Base is null ? null : $"in a worktree from {Base}", Agent is null || Then is null ? null : $"then {Then}",
        Cleans ? "removes worktrees" : null,
    }.OfType<string>());
}

/// <summary>An agent that starts by the clock.</summary>
internal sealed record ScheduleRule(string Name, Timetable When, AgentProfile Agent, string Prompt, bool IsDisabled) : Rule(Name)
{
    public override string Summary => $"starts {Agent.Name} at {When.Text}{(IsDisabled ? " (disabled)" : "")}".Replace(" at @", " @", StringComparison.Ordinal);
}

/// <summary>The watcher's settings at one moment.</summary>
internal sealed record WatchRules
{
    /// <summary>The statuses that name an agent, usable or not. What arrives in one waits for it.</summary>
    public IReadOnlyList<string> Watched { get; init; } = [];

    public IReadOnlyList<StatusRule> Statuses { get; init; } = [];

    public IReadOnlyList<ScheduleRule> Schedules { get; init; } = [];

    public TimeSpan IdleAfter { get; init; } = TimeSpan.FromMinutes(5);

    public TimeSpan FetchInterval { get; init; } = TimeSpan.FromSeconds(30);

    /// <summary>The limits of each run.</summary>
    public RunOptions Limits { get; init; } = new() { Timeout = TimeSpan.FromHours(1) };

    /// <summary>Why a setting is not in force.</summary>
    public IReadOnlyList<LaneException> Problems { get; init; } = [];

    public IEnumerable<Rule> All => Statuses.Concat<Rule>(Schedules);

    public StatusRule? Of(string status) => Statuses.FirstOrDefault(rule => Names.Same(rule.Name, status));
}
