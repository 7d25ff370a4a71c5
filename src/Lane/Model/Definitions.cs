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

/// <summary>What a custom field holds.</summary>
public enum FieldType
{
    /// <summary>Any text.</summary>
    Text,

    /// <summary>A number.</summary>
    Number,

    /// <summary>A date.</summary>
    Date,

    /// <summary>True or false.</summary>
    Flag,

    /// <summary>One of the field's values, which are ordered from the lowest.</summary>
    Choice,

    /// <summary>Several texts, which must be among the field's values if it has any.</summary>
    List,
}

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

/// <summary>A query that the board keeps under a name, with how to lay its result out.</summary>
public sealed record SavedView
{
    /// <summary>Makes a view, for <see cref="SaveView"/>.</summary>
    /// <param name="name">Its name.</param>
    public SavedView(string name) => Name = name;

    /// <summary>The name.</summary>
    public string Name { get; }

    /// <summary>The conditions, as <see cref="TaskQuery.Text"/>.</summary>
    public string Query { get; init; } = "";

    /// <summary>The order, as <see cref="TaskQuery.SortBy"/>.</summary>
    public IReadOnlyList<string> SortBy { get; init; } = [];

    /// <summary>The grouping, as <see cref="TaskQuery.GroupBy"/>.</summary>
    public string? GroupBy { get; init; }

    /// <summary>The columns to show. Empty means the usual ones.</summary>
    public IReadOnlyList<string> Columns { get; init; } = [];
}

/// <summary>What a board can keep for people.</summary>
public enum AgentAction
{
    /// <summary>Create a task other than as a proposal.</summary>
    Create,

    /// <summary>Approve or reject, move a task out of triage, or drop a task's need for approval.</summary>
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
