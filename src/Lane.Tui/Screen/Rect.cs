namespace Lane.Tui.Screen;

/// <summary>Some of the screen's cells.</summary>
internal readonly record struct Rect(int X, int Y, int Width, int Height)
{
    public int Right => X + Width;

    public int Bottom => Y + Height;

    public bool Holds(int x, int y) => x >= X && x < Right && y >= Y && y < Bottom;

    public Rect Row(int index) => new(X, Y + index, Width, 1);

    /// <summary>Without some columns on each side.</summary>
    public Rect Inset(int columns) => new(X + columns, Y, Math.Max(0, Width - (2 * columns)), Height);

    public Rect Top(int rows) => this with { Height = Math.Clamp(rows, 0, Height) };

    public Rect Below(int rows) => Math.Clamp(rows, 0, Height) is var gone ? new(X, Y + gone, Width, Height - gone) : this;

    public Rect Last(int rows) => Below(Height - rows);
}
