namespace Lane.Tui.Widgets;

/// <summary>A page of lines to scroll through.</summary>
internal abstract class ReadingPage : Page
{
    private int top;
    private int last;
    private int height = 1;

    public override IReadOnlyList<(string Title, Binding[] Bindings)> Keys => [("Reading", [.. Binding.Steps(Scroll, () => height - 1), new("space", "A page down", () => Scroll(height - 1))])];

    /// <summary>Whether the end stays in sight as lines are added, for a reader who is there.</summary>
    protected virtual bool FollowsTheEnd => false;

    public override void Draw(Canvas canvas, Rect area)
    {
        var (text, wasAtEnd) = (area.Below(1).Inset(1), top >= last);
        var lines = LinesFor(text.Width);
        (height, last) = (text.Height, Math.Max(0, lines.Count - text.Height));
        top = FollowsTheEnd && wasAtEnd ? last : Math.Min(top, last);
        canvas.Rule(area);
        canvas.PutRight(area.Inset(1), new Span(last == 0 ? "" : $" {top + 1}-{top + height} of {lines.Count} ", Style.Dim));
        canvas.OnMouse(area, key => Scroll(3 * key.Turn));
        foreach (var (i, line) in lines.Skip(top).Take(height).Index())
        {
            DrawLine(canvas, text.Row(i), line);
        }
    }

    protected abstract IReadOnlyList<List<Span>> LinesFor(int width);

    protected virtual void DrawLine(Canvas canvas, Rect row, List<Span> line) => canvas.Put(row, line);

    private void Scroll(int rows) => top = Math.Clamp(top + rows, 0, last);
}
