namespace Lane;

/// <summary>A label that the board declares.</summary>
public sealed record LabelDefinition
{
    internal LabelDefinition(string name) => Name = name;

    /// <summary>The name, as the board spells it.</summary>
    public string Name { get; }

    /// <summary>A colour's name or <c>#rrggbb</c>.</summary>
    public string? Color { get; internal init; }

    /// <summary>Its group. A task has at most one label of a group.</summary>
    public string? Group { get; internal init; }

    /// <summary>What it is for.</summary>
    public string? Description { get; internal init; }
}
