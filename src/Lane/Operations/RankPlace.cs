namespace Lane;

/// <summary>A place in the manual order.</summary>
public sealed record RankPlace
{
    private RankPlace()
    {
    }

    /// <summary>Ahead of every other task.</summary>
    public static RankPlace Top { get; } = new() { Word = "top" };

    /// <summary>Behind every other task.</summary>
    public static RankPlace Bottom { get; } = new() { Word = "bottom" };

    /// <summary>Back where its priority and age put it.</summary>
    public static RankPlace None { get; } = new();

    internal string? Word { get; private init; }

    internal string? Other { get; private init; }

    internal int? Position { get; private init; }

    /// <summary>Just ahead of a task.</summary>
    /// <param name="task">That task.</param>
    public static RankPlace Before(string task) => new() { Word = "before", Other = task };

    /// <summary>Just behind a task.</summary>
    /// <param name="task">That task.</param>
    public static RankPlace After(string task) => new() { Word = "after", Other = task };

    /// <summary>At a position among the tasks of its own status.</summary>
    /// <param name="position">From 1. Past the end is the end.</param>
    public static RankPlace At(int position) =>
        position > 0 ? new() { Word = $"position {position}", Position = position } : throw LaneException.Usage("Positions start at 1.", "For the first place, give: --top");
}
