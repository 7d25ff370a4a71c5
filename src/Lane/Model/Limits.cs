namespace Lane;

/// <summary>The stated limits. docs/reliability.md lists them.</summary>
internal static class Limits
{
    public const int TitleCharacters = 1_000;
    public const int NameCharacters = 200;
    public const int FieldCharacters = 1_000;
    public const int ListItems = 10_000;
    public const int TextBytes = 1 << 20;
    public const int DocumentBytes = 8 << 20;
    public const int FileBytes = 50 << 20;
    public const int InputBytes = 1 << 30;
    public const int BatchLines = 200_000;
    public const int YamlDepth = 32;

    /// <summary>How many values, and how many characters, the aliases of one document may stand for.</summary>
    public const int YamlAliasWeight = 100_000;

    public const int Number = 1_000_000_000;

    public static string Title(string title)
    {
        if (string.IsNullOrWhiteSpace(title))
        {
            throw LaneException.Invalid("empty_title", "The title is empty.", "Give the task a title, such as \"Fix login\".");
        }

        return title.Length <= TitleCharacters
            ? title
            : throw Exceeded($"The title has {title.Length} characters; the limit is {TitleCharacters}.", "Move the detail into the body.");
    }

    /// <summary>Checks a label, a person, a type or another short name.</summary>
    public static string Name(string name, string what)
    {
        if (string.IsNullOrWhiteSpace(name))
        {
            throw LaneException.Invalid("empty_name", $"The {what} is empty.", $"Give the {what} a name, or leave it out.");
        }

        return name.Length <= NameCharacters
            ? name
            : throw Exceeded($"The {what} has {name.Length} characters; the limit is {NameCharacters}.", "Use a shorter name.");
    }

    public static string Text(string text, string what) => Encoding.UTF8.GetByteCount(text) <= TextBytes ? text : throw TextTooLarge(what);

    public static LaneException TextTooLarge(string what) =>
        Exceeded($"The {what} is larger than the limit of {Size(TextBytes)}.", "Keep the long text in a file in the repository and link to it.");

    public static string Size(int bytes) => $"{bytes >> 20} MiB";

    public static LaneException Exceeded(string message, string hint) => LaneException.Invalid("too_large", message, hint);
}
