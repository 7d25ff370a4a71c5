namespace Lane;

/// <summary>Finds the headings and other lines of a body, with their places, so that one can be changed and the rest left as they are.</summary>
/// <remarks>It knows only code fences and headings. A whole Markdown parser would be too slow to run on each task that is indexed.</remarks>
internal static class MarkdownLines
{
    /// <summary>A line from <paramref name="Start"/> up to <paramref name="End"/>, which is past its line break.</summary>
    /// <param name="Start">Where it starts.</param>
    /// <param name="End">Where the next starts.</param>
    /// <param name="Level">The level of a heading, or 0.</param>
    /// <param name="IsCode">Whether it is in a code fence.</param>
    public readonly record struct Line(int Start, int End, int Level, bool IsCode)
    {
        public ReadOnlySpan<char> In(string body) => body.AsSpan(Start, End - Start);

        public string Heading(string body) => In(body).Trim().Trim('#').Trim().TrimEnd(':').ToString();
    }

    public static IEnumerable<Line> Of(string body)
    {
        var (fence, fenceLength) = ('\0', 0);
        for (int start = 0, end; start < body.Length; start = end)
        {
            end = body.IndexOf('\n', start) is >= 0 and var at ? at + 1 : body.Length;
            var text = body.AsSpan(start, end - start).Trim();
            var run = text.IsEmpty ? 0 : text.IndexOfAnyExcept(text[0]) is >= 0 and var other ? other : text.Length;
            var isCode = fenceLength > 0;
            if (isCode)
            {
                fenceLength = run >= fenceLength && run == text.Length && text[0] == fence ? 0 : fenceLength;
            }
            else if (run >= 3 && (text[0] == '~' || (text[0] == '`' && !text[run..].Contains('`'))))
            {
                (fence, fenceLength, isCode) = (text[0], run, true);
            }

            yield return new Line(start, end, !isCode && run is > 0 and <= 6 && text[0] == '#' && run < text.Length && char.IsWhiteSpace(text[run]) ? run : 0, isCode);
        }
    }

    /// <summary>The heading with this text and the lines under it, up to the next heading of its level. Empty if there is none.</summary>
    public static List<Line> Section(string body, string heading)
    {
        var lines = Of(body).SkipWhile(line => line.Level == 0 || !Names.Alike(line.Heading(body), heading)).ToList();
        return [.. lines.TakeWhile((line, i) => i == 0 || line.Level == 0 || line.Level > lines[0].Level)];
    }

    /// <summary>Whether a section says anything. A template's subheadings and comments don't count.</summary>
    public static bool HasFilledSection(string body, string heading)
    {
        var text = string.Concat(Section(body, heading).Where(line => line.Level == 0).Select(line => body[line.Start..line.End]));
        return text.Split("<!--").Select((part, i) => i == 0 ? part : part.Split("-->", 2).ElementAtOrDefault(1)).Any(part => !string.IsNullOrWhiteSpace(part));
    }
}
