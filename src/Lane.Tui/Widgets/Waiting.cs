namespace Lane.Tui.Widgets;

/// <summary>Stands in for a dialog whose content is being read, and keeps the keys that were meant for it from the page.</summary>
internal sealed class Waiting : IDialog
{
    private readonly List<Key> early = [];
    private readonly Ui ui;

    public Waiting(Ui ui) => (this.ui = ui).Dialog = this;

    public IEnumerable<(string Key, string Word)> Hints => [("Esc", "cancel")];

    public void Draw(Canvas canvas, Rect area)
    {
    }

    public void Press(Key key)
    {
        early.Add(key);
        ui.Dialog = key.Name == "esc" ? null : this;
    }

    /// <summary>Goes on, unless the person has given up.</summary>
    public void End(Action next)
    {
        if (ui.Dialog == this && ui.Top is not null)
        {
            ui.Dialog = null;
            next();
            early.ForEach(key => ui.Dialog?.Press(key));
        }
    }

    public void Fail(LaneException error) => End(() => ui.Messages.Fail(error));
}
