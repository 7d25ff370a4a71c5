namespace Lane;

/// <summary>How a priority looks.</summary>
public sealed record PriorityStyle
{
    internal PriorityStyle(string priority) => Priority = priority;

    /// <summary>The priority.</summary>
    public string Priority { get; }

    /// <summary>A colour's name or <c>#rrggbb</c>.</summary>
    public string? Color { get; internal init; }

    /// <summary>A sign to show before its name.</summary>
    public string? Icon { get; internal init; }
}
