namespace Lane;

/// <summary>A custom field that the board declares.</summary>
public sealed record FieldDefinition
{
    internal FieldDefinition(string name, FieldType type, IReadOnlyList<string> values) => (Name, Type, Values) = (name, type, values);

    /// <summary>The name.</summary>
    public string Name { get; }

    /// <summary>What it holds.</summary>
    public FieldType Type { get; }

    /// <summary>The values to choose from, if it has a closed list.</summary>
    public IReadOnlyList<string> Values { get; }
}
