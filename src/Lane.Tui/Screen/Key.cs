namespace Lane.Tui.Screen;

/// <summary>Something that the terminal sent: a key, a paste, a use of the mouse or an answer.</summary>
/// <param name="Name">The character itself, or a word such as <c>enter</c>, <c>shift-left</c> or <c>ctrl-u</c>.</param>
/// <param name="Text">What it would type.</param>
/// <param name="X">The pointer's column, from 0.</param>
/// <param name="Y">The pointer's row, from 0.</param>
internal readonly record struct Key(string Name, string Text = "", int X = 0, int Y = 0)
{
    public const string Paste = "paste";
    public const string Press = "press";
    public const string Release = "release";
    public const string WheelUp = "wheel-up";
    public const string WheelDown = "wheel-down";

    /// <summary>The terminal's background colour, as <c>rgb:1c1c/1c1c/1c1c</c>.</summary>
    public const string Background = "background";

    public bool IsMouse => Name is Press or Release or WheelUp or WheelDown;

    /// <summary>How far a turn of the wheel goes, or 0.</summary>
    public int Turn => Name switch { WheelUp => -1, WheelDown => 1, _ => 0 };
}
