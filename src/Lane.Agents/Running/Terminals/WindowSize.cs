namespace Lane.Agents.Running;

/// <summary>A terminal's size, in cells.</summary>
internal readonly record struct WindowSize(ushort Columns, ushort Rows)
{
    /// <summary>For a terminal that no one is looking at.</summary>
    public static WindowSize Usual => new(120, 40);

    /// <summary>That of the terminal on standard output.</summary>
    public static unsafe WindowSize OfOwnTerminal()
    {
        var size = stackalloc ushort[4];
        return Libc.Control(1, Libc.GetWindowSize, size) == 0 && size[0] > 0 && size[1] > 0 ? new(size[1], size[0]) : Usual;
    }

    public static WindowSize? Parse(string text) =>
        text.Trim().Split('x') is [var across, var down] && ushort.TryParse(across, out var columns) && ushort.TryParse(down, out var rows) ? new(columns, rows) : null;

    public unsafe void ApplyTo(int terminal)
    {
        var size = stackalloc ushort[] { Rows, Columns, 0, 0 };
        _ = Libc.Control(terminal, Libc.SetWindowSize, size);
    }

    public override string ToString() => $"{Columns}x{Rows}";
}
