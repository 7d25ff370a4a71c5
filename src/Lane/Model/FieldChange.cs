namespace Lane;

/// <summary>One value, before and after.</summary>
public sealed record FieldChange
{
    internal FieldChange(string[] path, YamlValue before, YamlValue after) => (Path, BeforeValue, AfterValue) = (path, before, after);

    /// <summary>
    /// A key of the task or of the settings, with dots between nested ones, such as <c>fields.sprint</c>; or <c>body</c>,
    /// <c>comments.ID</c> or <c>attachments.NAME</c>.
    /// </summary>
    public string Field => string.Join('.', Path);

    /// <summary>The whole value before, or null if there was none. A list is written as <c>[a, b]</c>.</summary>
    public string? Before => BeforeValue.Display;

    /// <summary>The whole value after, or null if there is none.</summary>
    public string? After => AfterValue.Display;

    internal string[] Path { get; }

    internal YamlValue BeforeValue { get; }

    internal YamlValue AfterValue { get; }

    /// <summary>Whether it is the text after the front matter, rather than a key in that.</summary>
    internal bool IsBody { get; init; }

    /// <summary>Whether both are the same change to the same field.</summary>
    /// <param name="other">The other.</param>
    public bool Equals(FieldChange? other) => other is not null && (Field, Before, After) == (other.Field, other.Before, other.After);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Field, Before, After);
}
