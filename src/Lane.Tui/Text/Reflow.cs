namespace Lane.Tui.Text;

/// <summary>Fits a paragraph's lines to a width. Prose that its author wrapped for a wider page flows on, leaving no stray words.</summary>
internal static class Reflow
{
    /// <summary>A line of a length between these was most likely broken for the page, and not for its sense.</summary>
    private const int LeastPageWidth = 60;
    private const int MostPageWidth = 120;

    public static List<List<Span>> Wrap(List<List<Span>> lines, int width)
    {
        var wrapped = new List<List<Span>>();
        int? flowingIndent = null;
        foreach (var line in lines)
        {
            var isIndented = line is [{ Text: [_, ..] lead }, _, ..] && lead.AsSpan().IsWhiteSpace();
            var (indent, text) = isIndented ? (Math.Min(line[0].Text.Length, width / 2), line[1..]) : (0, line);
            if (indent == flowingIndent)
            {
                text = [.. wrapped[^1].Skip(indent == 0 ? 0 : 1), " ", .. text];
                wrapped.RemoveAt(wrapped.Count - 1);
            }

            var parts = Layout.Wrap(text, width - indent);
            wrapped.AddRange(parts.Select(part => indent == 0 ? part : [Layout.Spaces(indent), .. part]));
            flowingIndent = parts.Count > 1 && Layout.Width(line) is >= LeastPageWidth and <= MostPageWidth ? indent : null;
        }

        return wrapped;
    }
}
