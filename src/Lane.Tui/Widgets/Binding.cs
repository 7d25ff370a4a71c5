namespace Lane.Tui.Widgets;

/// <summary>Something that a key does. The help, the list of commands and the hints are all made from these.</summary>
/// <param name="Keys">The names of its keys, with spaces between.</param>
/// <param name="Label">What it does.</param>
/// <param name="Run">Does it.</param>
/// <param name="Hint">A word for the foot of the screen, if it deserves a place there.</param>
internal sealed record Binding(string Keys, string Label, Action Run, string? Hint = null)
{
    public string Shown => string.Join(' ', Keys.Split(' ').Select(Show));

    public string FirstKey => Show(Keys.Split(' ')[0]);

    public bool Takes(Key key) => Keys.Split(' ').Contains(key.Name);

    /// <summary>The keys that go up and down a list.</summary>
    /// <param name="step">Goes some rows down, and stops at either end.</param>
    /// <param name="page">How many rows make a page.</param>
    public static Binding[] Steps(Action<int> step, Func<int> page) =>
    [
        new("j down", "Down", () => step(1)),
        new("k up", "Up", () => step(-1)),
        new("pagedown ctrl-d", "A page down", () => step(Math.Max(1, page()))),
        new("pageup ctrl-u", "A page up", () => step(-Math.Max(1, page()))),
        new("g home", "To the top", () => step(int.MinValue / 2)),
        new("G end", "To the bottom", () => step(int.MaxValue / 2)),
    ];

    public static Span[] Hinted(string key, string word) => [new(key, Style.Cyan), new($" {word}  ", Style.Dim)];

    private static string Show(string name) => name switch
    {
        "up" => "↑",
        "down" => "↓",
        "left" => "←",
        "right" => "→",
        "pageup" => "PgUp",
        "pagedown" => "PgDn",
        ['s', 'h', 'i', 'f', 't', '-', .. var rest] => "Shift-" + Show(rest),
        ['c', 't', 'r', 'l', '-', .. var rest] => "Ctrl-" + rest.ToUpperInvariant(),
        [var first, _, ..] => char.ToUpperInvariant(first) + name[1..],
        _ => name,
    };
}
