using System.Globalization;
using Wcwidth;

namespace Lane.Tui.Text;

/// <summary>Measures, cuts and wraps styled text by the cells it takes on a terminal.</summary>
internal static class Layout
{
    public static int Width(string text) => Ascii.IsValid(text) ? text.Length : Clusters(text).Sum(ClusterWidth);

    public static int Width(IEnumerable<Span> spans) => spans.Sum(span => Width(span.Text));

    public static Span Spaces(int count) => new string(' ', Math.Max(0, count));

    /// <summary>The spans cut to a width, with an ellipsis if anything was left out.</summary>
    public static List<Span> Cut(IReadOnlyList<Span> spans, int width)
    {
        if (Width(spans) <= width)
        {
            return [.. spans];
        }

        var kept = new List<Span>();
        var room = width - 1;
        foreach (var span in spans)
        {
            var head = Head(span.Text, room);
            room -= Width(head);
            if (head.Length < span.Text.Length)
            {
                return width <= 0 ? [] : [.. kept, new(head.TrimEnd() + "…", span.Style)];
            }

            kept.Add(span);
        }

        return kept;
    }

    /// <summary>The spans cut or padded to exactly a width.</summary>
    public static List<Span> Fit(IReadOnlyList<Span> spans, int width) => Cut(spans, width) is var cut ? [.. cut, Spaces(width - Width(cut))] : [];

    /// <summary>Breaks spans into lines at spaces, or anywhere in a word too long for one.</summary>
    public static List<List<Span>> Wrap(IEnumerable<Span> spans, int width)
    {
        List<List<Span>> lines = [[]];
        var used = 0;
        foreach (var word in Words(spans))
        {
            var length = Width(word.Select(part => new Span(part.Text.TrimEnd(' '))));
            if (used > 0 && used + length > width && length <= width)
            {
                lines.Add([]);
                used = 0;
            }

            foreach (var part in word)
            {
                foreach (var piece in used + length <= width ? [part.Text] : Clusters(part.Text))
                {
                    if (used > 0 && used + Width(piece.TrimEnd(' ')) > width && piece != " ")
                    {
                        lines.Add([]);
                        used = 0;
                    }

                    Append(lines[^1], new Span(piece, part.Style));
                    used += Width(piece);
                }
            }
        }

        foreach (var line in lines.Where(line => line.Count > 0))
        {
            line[^1] = new Span(line[^1].Text.TrimEnd(' '), line[^1].Style);
        }

        return lines;
    }

    /// <summary>Wraps text beside a lead, under which it is indented.</summary>
    public static List<List<Span>> Hang(IReadOnlyList<Span> lead, IEnumerable<Span> text, int width) => Width(lead) is var indent
        ? [.. Wrap(text, width - indent).Select((line, i) => (List<Span>)[.. i == 0 ? lead : [Spaces(indent)], .. line])]
        : [];

    private static void Append(List<Span> line, Span span)
    {
        if (line.Count > 0 && line[^1].Style == span.Style)
        {
            line[^1] = new Span(line[^1].Text + span.Text, span.Style);
        }
        else
        {
            line.Add(span);
        }
    }

    /// <summary>Each word with the space after it. A word can change style midway.</summary>
    private static IEnumerable<List<Span>> Words(IEnumerable<Span> spans)
    {
        var word = new List<Span>();
        foreach (var span in spans)
        {
            for (int start = 0, end; start < span.Text.Length; start = end)
            {
                end = span.Text.IndexOf(' ', start) is >= 0 and var space ? space + 1 : span.Text.Length;
                word.Add(new Span(span.Text[start..end], span.Style));
                if (span.Text[end - 1] == ' ')
                {
                    yield return word;
                    word = [];
                }
            }
        }

        yield return word;
    }

    private static string Head(string text, int width)
    {
        var used = 0;
        return string.Concat(Clusters(text).TakeWhile(cluster => (used += ClusterWidth(cluster)) <= width));
    }

    public static IEnumerable<string> Clusters(string text)
    {
        for (int at = 0, length; at < text.Length; at += length)
        {
            // Nothing below the combining marks joins what is before it, but for the two halves of a line break.
            length = text[at] is >= ' ' and < '\u0300' && (at + 1 == text.Length || text[at + 1] < '\u0300') ? 1 : StringInfo.GetNextTextElementLength(text, at);
            yield return text.Substring(at, length);
        }
    }

    /// <summary>What a person sees as one character takes at most two cells, however many code points make it.</summary>
    public static int ClusterWidth(string cluster) =>
        cluster is [< '\u0300' or (>= '─' and <= '╿')] ? 1 : Math.Min(2, cluster.EnumerateRunes().Sum(rune => rune.Value == 0xFE0F ? 1 : Math.Max(0, UnicodeCalculator.GetWidth(rune))));
}
