namespace Lane.Tui.Screen;

/// <summary>One frame, cell by cell, with what the mouse does where. It takes text only as spans, so none of it is a control sequence.</summary>
internal sealed class Canvas(int width, int height)
{
    private readonly Cell[] cells = new Cell[width * height];
    private readonly List<(Rect Area, Action<Key> Use)> targets = [];

    public Rect Area => new(0, 0, width, height);

    /// <summary>Where text is being typed.</summary>
    public (int X, int Y)? Cursor { get; set; }

    public ReadOnlySpan<Cell> Row(int y) => cells.AsSpan(y * width, width);

    /// <summary>Writes on an area's first row, with an ellipsis if that is too short.</summary>
    public void Put(Rect area, params IReadOnlyList<Span> spans)
    {
        var x = area.X;
        foreach (var span in area.Height > 0 ? Layout.Cut(spans, area.Width) : [])
        {
            foreach (var cluster in Layout.Clusters(span.Text))
            {
                var size = Layout.ClusterWidth(cluster);
                if (size > 0 && Area.Holds(x, area.Y) && x + size <= width)
                {
                    Clear(new(x, area.Y, size, 1));
                    cells.AsSpan((area.Y * width) + x, size).Fill(new("", span.Style, span.Paint));
                    cells[(area.Y * width) + x].Text = cluster;
                }

                x += size;
            }
        }
    }

    /// <summary>Writes at the right end of an area's first row. Returns what is left of the area.</summary>
    public Rect PutRight(Rect area, params IReadOnlyList<Span> spans)
    {
        var size = Math.Min(Layout.Width(spans), area.Width);
        Put(area with { X = area.Right - size, Width = size }, spans);
        return area with { Width = Math.Max(0, area.Width - size - (size == 0 ? 0 : 1)) };
    }

    /// <summary>Writes as many lines as fit.</summary>
    public void Lines(Rect area, IEnumerable<IReadOnlyList<Span>> lines)
    {
        foreach (var (i, line) in lines.Take(area.Height).Index())
        {
            Put(area.Row(i), line);
        }
    }

    /// <summary>Draws a line across, with a title near its start.</summary>
    public void Rule(Rect area, params IReadOnlyList<Span> title)
    {
        Put(area, new Span(new string('─', Math.Max(0, area.Width)), Style.Dim));
        Put(area.Inset(1), title.Count == 0 ? [] : [" ", .. title, " "]);
    }

    /// <summary>Empties an area, and the other half of any wide character that it cuts.</summary>
    public void Clear(Rect area)
    {
        var (left, right) = (Math.Max(0, area.X), Math.Min(width, area.Right));
        for (var y = Math.Max(0, area.Y); left < right && y < Math.Min(height, area.Bottom); y++)
        {
            var row = cells.AsSpan(y * width, width);
            row[(row[left].Text is "" ? left - 1 : left)..(right < width && row[right].Text is "" ? right + 1 : right)].Clear();
        }
    }

    /// <summary>Shows an area as selected.</summary>
    public void Light(Rect area)
    {
        for (var y = Math.Max(0, area.Y); y < Math.Min(height, area.Bottom); y++)
        {
            for (var x = Math.Max(0, area.X); x < Math.Min(width, area.Right); x++)
            {
                cells[(y * width) + x].IsLit = true;
            }
        }
    }

    /// <summary>Gives the mouse to an area, over whatever had it there.</summary>
    public void OnMouse(Rect area, Action<Key> use) => targets.Add((area, use));

    public void OnPress(Rect area, Action press)
    {
        var beneath = targets.FindLast(target => target.Area.Holds(area.X, area.Y)).Use;
        OnMouse(area, key => (key.Name == Key.Press ? _ => press() : beneath)?.Invoke(key));
    }

    public void Point(Key key) => targets.FindLast(target => target.Area.Holds(key.X, key.Y)).Use?.Invoke(key);

    /// <summary>One cell. Its text is null if it is empty, and has no length if it is the second half of a wide character.</summary>
    internal record struct Cell(string? Text, Style Style, string? Paint, bool IsLit = false);
}
