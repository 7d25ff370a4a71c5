namespace Lane.Tui.Text;

/// <summary>How text looks. The terminal's own palette is used, so that light and dark themes both work.</summary>
[Flags]
internal enum Style
{
    Plain = 0,
    Bold = 1 << 0,
    Dim = 1 << 1,
    Italic = 1 << 2,
    Underline = 1 << 3,
    Strike = 1 << 4,
    Red = 1 << 5,
    Green = 1 << 6,
    Yellow = 1 << 7,
    Blue = 1 << 8,
    Magenta = 1 << 9,
    Cyan = 1 << 10,
    Colors = Red | Green | Yellow | Blue | Magenta | Cyan,
}

/// <summary>A run of text in one style. Its text is made safe, so whatever is built from spans is.</summary>
internal readonly struct Span(string text, Style style = Style.Plain)
{
    /// <summary>For each bit of a style: its code, and the name by which a user's settings can replace that.</summary>
    private static readonly (string Code, string? Color)[] Codes =
        [("1", null), ("2", "gray"), ("3", null), ("4", null), ("9", null), ("31", "red"), ("32", "green"), ("33", "yellow"), ("34", "blue"), ("35", "magenta"), ("36", "cyan")];

    public string Text { get; } = SafeText.Line(text);

    public Style Style => style;

    /// <summary>The parameters of an escape sequence that another program chose, in place of the style.</summary>
    public string? Paint { get; init; }

    public static implicit operator Span(string text) => new(text);

    public string Painted() => Text.Length > 0 && (Paint ?? Parameters(style)) is { Length: > 0 } codes ? $"\e[{codes}m{Text}\e[0m" : Text;

    /// <summary>What stands for a style in an escape sequence.</summary>
    public static string Parameters(Style style) => style == Style.Plain ? "" : string.Join(';', Codes
        .Where((_, bit) => ((int)style >> bit & 1) == 1)
        .Select(part => (part.Color is null ? null : Preferences.InPlaceOf(part.Color)) ?? part.Code)
        .Where(code => code != ""));
}
