namespace Lane.Tui.Widgets;

/// <summary>A page of text that doesn't change.</summary>
internal sealed class TextPage(string title, Func<int, List<List<Span>>> layOut) : ReadingPage
{
    private (int Width, List<List<Span>> Lines) laidOut = (-1, []);

    public override IReadOnlyList<Span> Heading => [new Span(title, Style.Bold)];

    protected override IReadOnlyList<List<Span>> LinesFor(int width) => (laidOut = laidOut.Width == width ? laidOut : (width, layOut(width))).Lines;
}
