namespace Lane.Agents.Running;

/// <summary>How each task is to be run.</summary>
internal sealed record RunPlan
{
    /// <summary>Opens the board anew, since each thread needs its own.</summary>
    public required Func<Board> OpenBoard { get; init; }

    public required AgentProfile Agent { get; init; }

    /// <summary>The branch that each task's worktree starts from. Null runs the agent in the user's own checkout.</summary>
    public string? Base { get; init; }

    /// <summary>Whether finished work is merged into <see cref="Base"/> and its task closed, rather than handed off.</summary>
    public bool Merges { get; init; }

    /// <summary>Shell text that readies a worktree.</summary>
    public string? Setup { get; init; }

    /// <summary>Shell text that must succeed for the work to count.</summary>
    public string? Verify { get; init; }

    /// <summary>How many runs of a task may fail before it is marked as blocked.</summary>
    public int Attempts { get; init; } = 1;

    public RunOptions Options { get; init; } = new();

    /// <summary>The run that this one follows up, and what the person wants of it.</summary>
    public (RunRecord Earlier, string? Message)? Followup { get; init; }

    /// <summary>After an interactive session, asks the person whether the task is finished.</summary>
    public Func<TaskItem, bool>? IsFinished { get; init; }
}
