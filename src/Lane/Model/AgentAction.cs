namespace Lane;

/// <summary>What a board can keep for people.</summary>
public enum AgentAction
{
    /// <summary>Create a task other than as a proposal.</summary>
    Create,

    /// <summary>Approve or reject, move a task out of triage, bring back one that is cancelled or archived, or drop a task's need for approval.</summary>
    Approve,

    /// <summary>Move a task to a closed status.</summary>
    Close,

    /// <summary>Delete a task, or replace or destroy the board.</summary>
    Delete,

    /// <summary>Change the board's settings.</summary>
    Configure,

    /// <summary>Override a claim, a transition, a limit or a gate.</summary>
    Force,
}
