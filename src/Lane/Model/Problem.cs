namespace Lane;

/// <summary>Something wrong with a board.</summary>
public sealed record Problem
{
    internal Problem(string code, string message, string hint, bool canFix)
    {
        Code = code;
        Message = message;
        Hint = hint;
        CanFix = canFix;
    }

    /// <summary>A stable name for the kind of problem, such as <c>cycle</c>.</summary>
    public string Code { get; }

    /// <summary>What is wrong.</summary>
    public string Message { get; }

    /// <summary>How to put it right.</summary>
    public string Hint { get; }

    /// <summary>Whether <see cref="RepairBoard"/> puts it right.</summary>
    public bool CanFix { get; }
}
