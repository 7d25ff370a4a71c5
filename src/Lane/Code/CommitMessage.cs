namespace Lane.Code;

/// <summary>A commit's message as git hands it to a hook. A character stands for a byte, so that it keeps whatever encoding it has.</summary>
internal sealed class CommitMessage
{
    public const string TaskKey = "Task";

    private const string Scissors = " ------------------------ >8 ------------------------";

    private static readonly string[] Squashes = ["fixup! ", "squash! ", "amend! "];

    private readonly List<string> lines;
    private readonly string? comment;

    /// <param name="content">The file.</param>
    /// <param name="comment">What starts the lines that git will remove, <c>auto</c> if git chose that itself, or null if it will remove none.</param>
    public CommitMessage(byte[] content, string? comment)
    {
        lines = [.. Encoding.Latin1.GetString(content).Split('\n')];
        var help = lines.Find(line => line.EndsWith(Scissors, StringComparison.Ordinal)) ?? lines.FindLast(line => !IsBlank(line));
        this.comment = comment != "auto" ? comment : help is [var mark, ..] && "#;@!$%^&|:".Contains(mark) ? mark.ToString() : "#";
    }

    /// <summary>What git will keep, but for blank lines.</summary>
    public string Text => Encoding.UTF8.GetString(Encoding.Latin1.GetBytes(string.Join('\n', Kept().Select(i => lines[i].TrimEnd(' ', '\t', '\r')))));

    /// <summary>Whether git would refuse it, which is how people call a commit off.</summary>
    public bool IsEmpty => Kept().All(i => lines[i].StartsWith("Signed-off-by: ", StringComparison.Ordinal));

    /// <summary>Whether it is to be folded into another commit, which git finds by this subject.</summary>
    public bool IsFixup => Array.Exists(Squashes, mark => Text.StartsWith(mark, StringComparison.Ordinal));

    /// <summary>Whether it already has a trailer that says which task it is for.</summary>
    public bool HasTaskTrailer => Kept().Skip(1).Any(i => lines[i].StartsWith(TaskKey + ": ", StringComparison.OrdinalIgnoreCase));

    public void Tag(string task, TagStyle style)
    {
        if (style == TagStyle.Trailer)
        {
            AddTrailer(TaskKey, task);
        }
        else if (style == TagStyle.Prefix)
        {
            var first = Kept()[0];
            var mark = lines[first].StartsWith("\u00ef\u00bb\u00bf", StringComparison.Ordinal) ? 3 : 0;
            lines[first] = lines[first].Insert(mark, AsBytes($"[{task}] "));
        }
    }

    /// <summary>Adds to the trailers that end the message, or starts them.</summary>
    public void AddTrailer(string key, string value)
    {
        var kept = Kept();
        var (last, end) = (kept[^1], lines[kept[^1]].EndsWith('\r') ? "\r" : "");
        var gap = lines.FindLastIndex(last, IsBlank);
        var paragraph = kept.FindAll(i => i > gap).ConvertAll(i => lines[i]);
        var hasTrailers = gap > kept[0] && IsTrailer(paragraph[0]) && paragraph.TrueForAll(line => IsTrailer(line) || line[0] is ' ' or '\t');
        if (last == lines.Count - 1)
        {
            lines.Add("");
        }

        lines.InsertRange(last + 1, [.. hasTrailers ? Array.Empty<string>() : [end], AsBytes($"{key}: {value}{end}")]);
    }

    public byte[] ToBytes() => Encoding.Latin1.GetBytes(string.Join('\n', lines));

    private static string AsBytes(string text) => Encoding.Latin1.GetString(Encoding.UTF8.GetBytes(text));

    private static bool IsBlank(string line) => !line.AsSpan().ContainsAnyExcept(" \t\r");

    private static bool IsTrailer(string line) => line.StartsWith("(cherry picked from commit ", StringComparison.Ordinal) || line.StartsWith("BREAKING CHANGE: ", StringComparison.Ordinal)
        || (line.IndexOf(": ", StringComparison.Ordinal) is > 0 and var colon && line[..colon].All(c => char.IsAsciiLetterOrDigit(c) || c == '-'));

    /// <summary>The places of the lines that have text and that git will keep.</summary>
    private List<int> Kept() =>
    [
        .. Enumerable.Range(0, lines.Count)
            .TakeWhile(i => !lines[i].TrimEnd('\r').EndsWith(Scissors, StringComparison.Ordinal))
            .Where(i => !IsBlank(lines[i]) && (comment is null || !lines[i].StartsWith(AsBytes(comment), StringComparison.Ordinal))),
    ];
}
