using System.Text.RegularExpressions;
using Lane.Operations;

namespace Lane.Interop.Import.Folders;

/// <summary>Finds the parts of a source's Markdown. Text in a code block is never taken for structure.</summary>
internal static partial class Prose
{
    /// <summary>The text without the blank lines around it.</summary>
    public static string Trim(string text)
    {
        var blank = text.Length - text.AsSpan().TrimStart().Length;
        return text[(text.AsSpan(0, blank).LastIndexOf('\n') + 1)..].TrimEnd();
    }

    /// <summary>The parts that have text, as paragraphs.</summary>
    public static string Join(params string?[] parts) => string.Join("\n\n", parts.Select(part => Trim(part ?? "")).Where(part => part != ""));

    public static string Section(string heading, string text) => text == "" ? "" : $"## {heading}\n\n{text}";

    /// <summary>The matches that start outside fenced code. A fence that is never closed hides nothing.</summary>
    public static List<Match> Find(Regex pattern, string text)
    {
        var (found, opening) = (pattern.Matches(text).ToList(), (Match?)null);
        var code = new Queue<(int Start, int End)>();
        foreach (var fence in found.Count == 0 ? Enumerable.Empty<Match>() : Fence().Matches(text))
        {
            if (opening is null)
            {
                opening = fence;
            }
            else if (fence.Groups[1].Value.StartsWith(opening.Groups[1].Value, StringComparison.Ordinal) && fence.Groups[2].ValueSpan.IsWhiteSpace())
            {
                code.Enqueue((opening.Index, fence.Index + fence.Length));
                opening = null;
            }
        }

        return found.FindAll(match =>
        {
            while (code.TryPeek(out var passed) && passed.End <= match.Index)
            {
                code.Dequeue();
            }

            return !code.TryPeek(out var next) || match.Index <= next.Start;
        });
    }

    /// <summary>Cuts text at each match: what comes before the first, then each match with the text that follows it.</summary>
    public static (string Before, List<(Match Head, string Text)> Parts) Cut(string text, IReadOnlyList<Match> heads) => (
        Trim(text[..(heads is [var first, ..] ? first.Index : text.Length)]),
        [.. heads.Select((head, i) => (head, Trim(text[(head.Index + head.Length)..(i + 1 < heads.Count ? heads[i + 1].Index : text.Length)])))]);

    /// <summary>The first top heading, or else a lesser one that opens the text, and the text without it.</summary>
    public static (string? Title, string Body) TakeTitle(string text)
    {
        var headings = Find(Heading(), text);
        return (headings.Find(heading => heading.Groups[1].Length == 1) ?? headings.Find(heading => heading.Index == 0)) is { } title
            ? (title.Groups[2].Value.Trim(), Join(text[..title.Index], text[(title.Index + title.Length)..]))
            : (null, text);
    }

    /// <summary>Comments from a source that gives them no ids. Each is known by its time and by how many before it share that time.</summary>
    public static List<ImportedComment> Comments(IEnumerable<(string? Author, DateTimeOffset? Time, string Text)> notes)
    {
        var (comments, counts) = (new List<ImportedComment>(), new Dictionary<string, int>());
        foreach (var (author, time, text) in notes)
        {
            var stamp = time is { } known ? Times.Store(known) : "undated";
            counts[stamp] = counts.GetValueOrDefault(stamp) + 1;
            comments.Add(new ImportedComment($"{stamp} {counts[stamp]}", author is "" ? null : author, time, text));
        }

        return comments;
    }

    [GeneratedRegex(@"^ {0,3}(`{3,}(?!.*`)|~{3,})(.*)$", RegexOptions.Multiline)]
    private static partial Regex Fence();

    /// <summary>Some tools put their own "# " before a title that already has one.</summary>
    [GeneratedRegex(@"^(#{1,6})[ \t\u00a0]+(?:#+[ \t]+)*(\S.*)$", RegexOptions.Multiline)]
    private static partial Regex Heading();
}
