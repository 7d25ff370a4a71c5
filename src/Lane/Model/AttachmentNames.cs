namespace Lane;

/// <summary>What a file on the board may be called. One bad name in the tree would make hosts refuse every later push.</summary>
internal static class AttachmentNames
{
    private const int MostBytes = 255;

    /// <summary>What is wrong with a name, or null.</summary>
    public static string? Flaw(string name) =>
        name.Trim(' ', '.').Length == 0 ? "it has only dots and spaces"
        : name.AsSpan().ContainsAny('/', '\\') ? "it has a slash"
        : name.EnumerateRunes().Any(rune => Rune.IsControl(rune) || rune == Rune.ReplacementChar) ? "it has a control character, or is not Unicode"
        : Encoding.UTF8.GetByteCount(name) > MostBytes ? $"it is longer than {MostBytes} bytes"
        : IsGits(name) ? "git gives it a meaning"
        : null;

    public static string Require(string name) => Flaw(name) is { } flaw
        ? throw LaneException.Invalid("bad_file_name", $"'{ChangeRecord.OneLine(name, 60)}' can't be the name of a file on the board: {flaw}.", "Rename the file, or attach it with --name NAME.")
        : name;

    /// <summary>Git also knows its own files as macOS and Windows could spell them.</summary>
    private static bool IsGits(string name)
    {
        var plain = string.Concat(name.Split(':')[0].Where(c => c is not ((>= '\u200c' and <= '\u200f') or (>= '\u202a' and <= '\u202e') or (>= '\u206a' and <= '\u206f') or '\ufeff')))
            .TrimEnd(' ', '.').ToLowerInvariant();
        return plain is ".git" or ".gitmodules" or ".gitattributes" or "git~1"
            || (plain.Length == 8 && plain.Split('~') is [var stem, [>= '1' and <= '9', ..] count] && count.All(char.IsAsciiDigit)
                && (stem is "gitmod" or "gitatt" || "gi7eba".StartsWith(stem, StringComparison.Ordinal) || "gi7d29".StartsWith(stem, StringComparison.Ordinal)));
    }
}
