namespace Lane.Tui.Widgets;

/// <summary>Asks before something drastic. Only <c>y</c> says yes.</summary>
internal sealed class Confirmation(Ui ui, string question, string verb, Action confirm) : IDialog
{
    public IEnumerable<(string Key, string Word)> Hints => [("y", verb), ("n", "cancel")];

    public void Draw(Canvas canvas, Rect area)
    {
        var lines = Layout.Wrap([new Span(question, Style.Bold | Style.Yellow)], area.Width - 2);
        var box = area.Last(lines.Count + 1);
        canvas.Clear(box);
        canvas.Rule(box);
        canvas.Lines(box.Below(1).Inset(1), lines);
    }

    public void Press(Key key)
    {
        ui.Dialog = null;
        if (key.Name is "y" or "Y")
        {
            confirm();
        }
    }
}
