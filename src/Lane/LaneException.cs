namespace Lane;

/// <summary>The broad reason for a failure. Each surface maps it to an exit code or a status once.</summary>
public enum ErrorKind
{
    /// <summary>Git, the disk or the machine failed.</summary>
    Failed,

    /// <summary>A repository, board, task, status or other named thing does not exist.</summary>
    NotFound,

    /// <summary>A value or a file is malformed, ambiguous or too large.</summary>
    Invalid,

    /// <summary>The request itself makes no sense, whatever the board holds.</summary>
    Usage,

    /// <summary>A rule of the board forbids the change.</summary>
    Refused,

    /// <summary>The remote was needed and could not be reached, or denied the request.</summary>
    Remote,

    /// <summary>No task is ready.</summary>
    NothingToPick,
}

/// <summary>A failure with a cause and a next step that can be shown to a person or an agent.</summary>
public sealed class LaneException : Exception
{
    internal LaneException(ErrorKind kind, string code, string message, string hint, Exception? cause = null)
        : base(message, cause)
    {
        Kind = kind;
        Code = code;
        Hint = hint;
    }

    /// <summary>The broad reason.</summary>
    public ErrorKind Kind { get; }

    /// <summary>A stable name for the exact reason, such as <c>task_not_found</c> or <c>claimed</c>.</summary>
    public string Code { get; }

    /// <summary>What to do next.</summary>
    public string Hint { get; }

    /// <summary>Whether a newer state of the board could give another answer.</summary>
    internal bool MayBeStale => Kind is ErrorKind.NotFound or ErrorKind.Refused or ErrorKind.NothingToPick;

    internal static LaneException Invalid(string code, string message, string hint) => new(ErrorKind.Invalid, code, message, hint);

    internal static LaneException NotFound(string code, string message, string hint) => new(ErrorKind.NotFound, code, message, hint);

    internal static LaneException Refused(string code, string message, string hint) => new(ErrorKind.Refused, code, message, hint);

    internal static LaneException Usage(string message, string hint) => new(ErrorKind.Usage, "usage", message, hint);

    internal static LaneException FromSystem(Exception error) => new(
        ErrorKind.Failed, "io_error", $"A file could not be read or written: {error.Message.TrimEnd('.')}.", "Check its permissions and the free space on its disk, then run the command again.", error);

    /// <summary>The same failure, placed: "Line 3: ...".</summary>
    internal LaneException At(string place) => new(Kind, Code, $"{place}: {Message}", Hint, this);
}
