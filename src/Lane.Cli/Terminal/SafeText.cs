namespace Lane.Cli.Terminal;

/// <summary>Keeps users' text from driving the terminal. Piped output gets the same care, since it often ends up on one.</summary>
internal static class SafeText
{
    /// <summary>The text on one line: breaks and tabs become spaces, and other control characters a visible mark.</summary>
    public static string Line(string text) => !text.AsSpan().ContainsAnyExceptInRange(' ', '~') || !text.Any(IsUnsafe)
        ? text
        : string.Concat(text.Replace("\r\n", " ", StringComparison.Ordinal).Select(c => c is '\n' or '\r' or '\t' or '\u2028' or '\u2029' ? ' ' : IsUnsafe(c) ? '\ufffd' : c));

    /// <summary>The text with its lines and tabs kept.</summary>
    public static string Block(string text) =>
        string.Concat(text.Replace("\r\n", "\n", StringComparison.Ordinal).Replace('\r', '\n').Select(c => c is '\n' or '\t' || !IsUnsafe(c) ? c : '\ufffd'));

    /// <summary>Control characters, and the marks that would reverse the rest of the line.</summary>
    private static bool IsUnsafe(char c) => char.IsControl(c) || c is (>= '\u2028' and <= '\u202e') or (>= '\u2066' and <= '\u2069');
}
