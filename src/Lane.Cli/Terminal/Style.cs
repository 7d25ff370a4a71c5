namespace Lane.Cli.Terminal;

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
}

/// <summary>A run of text in one style. Its text is made safe, so whatever is built from spans is.</summary>
internal readonly struct Span(string text, Style style = Style.Plain)
{
    private static readonly int[] Codes = [1, 2, 3, 4, 9, 31, 32, 33, 34, 35, 36];

    public string Text { get; } = SafeText.Line(text);

    public Style Style => style;

    public static implicit operator Span(string text) => new(text);

    public string Painted() => style == Style.Plain || Text.Length == 0 ? Text : $"\e[{Parameters(style)}m{Text}\e[0m";

    private static string Parameters(Style style) => string.Join(';', Codes.Where((_, bit) => ((int)style >> bit & 1) == 1));
}
