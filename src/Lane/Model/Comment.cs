namespace Lane;

/// <summary>A comment on a task.</summary>
public sealed record Comment
{
    internal Comment()
    {
    }

    /// <summary>The permanent id.</summary>
    public string Id { get; internal init; } = "";

    /// <summary>Its place among the task's comments, oldest first, from 1. A removal or a sync can change it.</summary>
    public int Position { get; internal init; }

    /// <summary>Who wrote it.</summary>
    public string Author { get; internal init; } = "";

    /// <summary>When it was written.</summary>
    public DateTimeOffset Created { get; internal init; }

    /// <summary>The text, in Markdown.</summary>
    public string Body { get; internal init; } = "";

    /// <summary>The id of the comment it answers, which may have been removed since.</summary>
    public string? ReplyTo { get; internal init; }

    /// <summary>When it was last edited.</summary>
    public DateTimeOffset? Edited { get; internal init; }

    /// <summary>Who last edited it.</summary>
    public string? EditedBy { get; internal init; }
}
