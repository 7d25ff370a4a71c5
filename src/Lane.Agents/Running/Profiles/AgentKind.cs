namespace Lane.Agents.Running;

/// <summary>What an agent is started for.</summary>
internal enum AgentMode
{
    /// <summary>To change files, with no one to ask.</summary>
    Work,

    /// <summary>To answer one question.</summary>
    Answer,

    /// <summary>To talk to a person at the terminal.</summary>
    Interactive,
}

/// <summary>How to call one of the agent CLIs that lane knows. Each may edit the files of its folder, and all its other checks stay on.</summary>
/// <param name="Name">What lane calls it.</param>
/// <param name="Programs">Its program's names, the likeliest first.</param>
/// <param name="Headless">The arguments that make it read a prompt from standard input and print events.</param>
/// <param name="MayEdit">The arguments that let it edit files.</param>
/// <param name="OwnPermissions">How the arguments start by which a user chooses otherwise.</param>
internal sealed record AgentKind(string Name, string[] Programs, string[] Headless, string[] MayEdit, string[] OwnPermissions)
{
    public static IReadOnlyList<AgentKind> All { get; } =
    [
        new("claude-code", ["claude"], ["-p", "--output-format", "stream-json", "--verbose"], ["--permission-mode", "acceptEdits"], ["--permission-mode", "--dangerously"])
        {
            BudgetOption = "--max-budget-usd",
        },
        new("codex", ["codex"], ["exec", "--json"], ["--sandbox", "workspace-write"], ["--sandbox", "-s", "--full-auto", "--dangerously", "--yolo"]),
        new("cursor", ["cursor-agent", "agent"], ["-p", "--output-format", "stream-json"], [], []),
        new("gemini", ["gemini"], ["-p", "Follow the instructions above.", "--output-format", "stream-json"], ["--approval-mode", "auto_edit"], ["--approval-mode", "--yolo", "-y"])
        {
            FirstMessageOption = "--prompt-interactive",
        },
    ];

    /// <summary>The option that caps its spending. Only a CLI that reports its cost has one.</summary>
    public string? BudgetOption { get; init; }

    /// <summary>The option before the first message of an interactive session, if that is no plain argument.</summary>
    public string? FirstMessageOption { get; init; }

    public static AgentKind? Find(string? name) => All.FirstOrDefault(kind => Names.Same(kind.Name, name) || Names.Same(kind.Programs[0], name));
}
