namespace Lane;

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
