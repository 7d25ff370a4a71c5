namespace Lane.Tui.Pages;

/// <summary>Chooses the columns that are in sight, and their widths. Titles stay readable: columns that don't fit are scrolled to, not squeezed.</summary>
internal static class ColumnLayout
{
    /// <summary>The least that a column with cards gets, its margins included.</summary>
    public const int LeastWidth = 25;

    private const int MostWidth = 64;

    /// <summary>The first column in sight, and the width of each from there on.</summary>
    /// <param name="narrow">For each column that is empty, the width of its heading. For the others, null.</param>
    /// <param name="width">The screen's width.</param>
    /// <param name="selected">The column that must be in sight.</param>
    /// <param name="first">The first column until now. It changes as little as it can.</param>
    public static (int First, int[] Widths) Arrange(IReadOnlyList<int?> narrow, int width, int selected, int first)
    {
        // Where all can be wide, all are, so that no column changes its width as cards come and go.
        var isTight = narrow.Count * LeastWidth > width && narrow.Any(heading => heading is null);
        var least = narrow.Select(heading => Math.Min(width, narrow.Count * LeastWidth > width ? heading ?? LeastWidth : LeastWidth)).ToArray();
        var (start, end) = (Math.Min(first, selected), selected + 1);
        while (least[start..end].Sum() > width)
        {
            start++;
        }

        while (end < least.Length && least[start..(end + 1)].Sum() <= width)
        {
            end++;
        }

        while (start > 0 && least[(start - 1)..end].Sum() <= width)
        {
            start--;
        }

        var widths = least[start..end];
        var growing = Enumerable.Range(0, widths.Length).Where(i => !isTight || narrow[start + i] is null).ToList() is [_, ..] some ? some : [.. Enumerable.Range(0, widths.Length)];
        var spare = width - widths.Sum();
        foreach (var (n, i) in growing.Index())
        {
            widths[i] = Math.Min(MostWidth, widths[i] + ((spare + growing.Count - 1 - n) / growing.Count));
        }

        return (start, widths);
    }
}
