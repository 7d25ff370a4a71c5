namespace Lane.Tui.Widgets;

/// <summary>What fills the screen between its first and last rows.</summary>
internal abstract class Page
{
    /// <summary>The start of the first row.</summary>
    public abstract IReadOnlyList<Span> Heading { get; }

    /// <summary>Its keys, in the groups that the help shows. The first binding that has a key gets it.</summary>
    public abstract IReadOnlyList<(string Title, Binding[] Bindings)> Keys { get; }

    public abstract void Draw(Canvas canvas, Rect area);

    /// <summary>Called when it comes to the top, and when the board changes while it is there.</summary>
    public virtual void Refresh()
    {
    }

    public virtual void Paste(string text)
    {
    }
}
