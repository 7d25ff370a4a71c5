namespace Lane.Tui.Widgets;

/// <summary>A question over the page, which gets every key until it closes.</summary>
internal interface IDialog
{
    /// <summary>The keys to show on the last row.</summary>
    IEnumerable<(string Key, string Word)> Hints { get; }

    void Draw(Canvas canvas, Rect area);

    void Press(Key key);

    /// <summary>Called if lane ends while it is open.</summary>
    void Abandon()
    {
    }
}
