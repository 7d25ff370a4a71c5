using System.Text.Unicode;

namespace Lane.Queries;

/// <summary>Finds text in tasks' bodies and comments. The files are read in one pass, and only once a task's title has not settled it.</summary>
internal sealed class TextTest(Snapshot board, QueryValue wanted)
{
    private char[] buffer = [];

    private HashSet<string> InBodies => field ??= board.Scan(FileKind.Task, Holds);

    private HashSet<string> InComments => field ??= board.Scan(FileKind.Comment, Holds);

    public bool InSummary(TaskItem task) => Matches(task.Title) || task.Labels.Any(label => Matches(label));

    public bool InBody(TaskItem task) => InBodies.Contains(task.Id);

    public bool InAComment(TaskItem task) => InComments.Contains(task.Id);

    /// <summary>The parts between stars must come in order.</summary>
    private bool Matches(ReadOnlySpan<char> text)
    {
        var (pattern, star) = (wanted.Text.AsMemory(), wanted.IsQuoted ? '\0' : '*');
        if (wanted.Is("*"))
        {
            return !text.IsWhiteSpace();
        }

        foreach (var part in pattern.Span.Split(star))
        {
            if (text.IndexOf(pattern.Span[part], StringComparison.OrdinalIgnoreCase) is not (>= 0 and var at))
            {
                return false;
            }

            text = text[(at + pattern.Span[part].Length)..];
        }

        return true;
    }

    private bool Holds(ReadOnlySpan<byte> content)
    {
        // A file as lane writes it has its body after the first closing line, and needs no parsing.
        if (content.StartsWith("---\n"u8) && content.IndexOf("\n---\n"u8) is > 0 and var end && content[(end + 5)..] is var body && Utf8.IsValid(body))
        {
            buffer = buffer.Length >= body.Length ? buffer : new char[2 * body.Length];
            return Matches(buffer.AsSpan(0, Encoding.UTF8.GetChars(body, buffer)));
        }

        try
        {
            return Matches(Document.Parse(content, []).Body);
        }
        catch (DocumentException)
        {
            return Matches(TextDecoder.Decode(content.ToArray()));
        }
    }
}
