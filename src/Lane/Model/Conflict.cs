namespace Lane;

/// <summary>A value that lost in a merge. It stays on the board until someone resolves it.</summary>
public sealed class Conflict
{
    internal Conflict(TaskItem? task, string field, YamlValue kept, YamlValue other)
    {
        Task = task;
        Field = field;
        KeptValue = kept;
        OtherValue = other;
    }

    /// <summary>The task, or null for a conflict in the board's settings.</summary>
    public TaskItem? Task { get; }

    /// <summary>The field, or <c>body</c>, or <c>deleted</c> where a change beat a delete.</summary>
    public string Field { get; }

    /// <summary>The value in force, or null if the field is empty.</summary>
    public string? Kept => KeptValue.Display;

    /// <summary>The value that lost, or null if that side emptied the field.</summary>
    public string? Other => OtherValue.Display;

    /// <summary>Who set the value that lost, if known.</summary>
    public string? Actor { get; internal init; }

    internal YamlValue KeptValue { get; }

    internal YamlValue OtherValue { get; }
}
