namespace Lane.Tui.Widgets;

/// <summary>The selected row of a list, and the part of the list that is in sight.</summary>
internal sealed class Scroller
{
    private int top;

    public int Index { get; set; }

    /// <summary>How many rows were last in sight.</summary>
    public int Height { get; private set; } = 1;

    public void Step(int rows, int count) => Index = Math.Clamp(Index + rows, 0, Math.Max(0, count - 1));

    /// <summary>Draws the rows in sight. A click selects one, and a click on the selected one calls <paramref name="open"/>.</summary>
    public void Draw(Canvas canvas, Rect area, int count, Func<int, IReadOnlyList<Span>> row, Action open)
    {
        Step(0, count);
        Height = Math.Max(1, area.Height);
        top = Math.Clamp(Math.Min(top, count - Height), Math.Max(0, Index - Height + 1), Index);
        canvas.OnMouse(area, key => Step(key.Turn, count));
        foreach (var i in Enumerable.Range(top, Math.Min(area.Height, count - top)))
        {
            canvas.Put(area.Row(i - top).Inset(1), row(i));
            canvas.OnPress(area.Row(i - top), i == Index ? open : () => Index = i);
        }

        canvas.Light(area.Row(Index - top).Top(Math.Min(count, area.Height)));
    }
}
