namespace Lane.Tui.Text;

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

    /// <summary>One line of a command, with all that is invisible or passes for a plain space spelt out, as <c>&lt;U+202E&gt;</c>.</summary>
    public static string Exact(string line) => string.Concat(line.EnumerateRunes().Select(rune => IsHidden(rune) ? $"<U+{rune.Value:X4}>" : rune.ToString()));

    /// <summary>Joining marks and the fillers of Hangul and Braille count as letters or symbols, but may leave no ink.</summary>
    private static bool IsHidden(Rune rune) => rune.Value is not (>= ' ' and <= '~')
        && (!(Rune.IsLetterOrDigit(rune) || Rune.IsPunctuation(rune) || Rune.IsSymbol(rune)) || rune.Value is 0x115F or 0x1160 or 0x2800 or 0x3164 or 0xFFA0);

    /// <summary>Control characters, and the marks that would reverse the rest of the line.</summary>
    private static bool IsUnsafe(char c) => char.IsControl(c) || c is (>= '\u2028' and <= '\u202e') or (>= '\u2066' and <= '\u2069');
}
