using System.Buffers;
using System.Text.Unicode;

namespace Lane.Queries;

/// <summary>Finds text in tasks' bodies and comments. The files are read in one pass, and only once a task's title has not settled it.</summary>
internal sealed class TextTest(Snapshot board, QueryValue wanted)
{
    private readonly bool wantsAny = wanted.Is("*");

    /// <summary>What stands between the stars. A prepared search looks at many characters at once, which a plain one that ignores case does not.</summary>
    private readonly (int Length, SearchValues<string> Search)[] parts = Array.ConvertAll(
        wanted.Text.Split(wanted.IsQuoted ? '\0' : '*', StringSplitOptions.RemoveEmptyEntries), part => (part.Length, SearchValues.Create([part], StringComparison.OrdinalIgnoreCase)));

    private char[] buffer = [];

    private HashSet<long> InBodies => field ??= Scan(FileKind.Task);

    private HashSet<long> InComments => field ??= Scan(FileKind.Comment);

    public bool InSummary(TaskItem task)
    {
        var isFound = Matches(task.Title);
        for (var i = 0; !isFound && i < task.Labels.Count; i++)
        {
            isFound = Matches(task.Labels[i]);
        }

        return isFound;
    }

    public bool InBody(TaskItem task) => InBodies.Contains(task.PackedId);

    public bool InAComment(TaskItem task) => InComments.Contains(task.PackedId);

    private HashSet<long> Scan(FileKind kind) => [.. board.Scan(kind, Holds).Select(Ids.Pack)];

    /// <summary>The parts between stars must come in order.</summary>
    private bool Matches(ReadOnlySpan<char> text)
    {
        if (wantsAny)
        {
            return !text.IsWhiteSpace();
        }

        foreach (var (length, search) in parts)
        {
            if (text.IndexOfAny(search) is not (>= 0 and var at))
            {
                return false;
            }

            text = text[(at + length)..];
        }

        return true;
    }

    private bool Holds(ReadOnlySpan<byte> content)
    {
        // A file as lane writes it has its body after the first closing line, and needs no parsing.
        if (content.StartsWith("---\n"u8) && content.IndexOf("\n---\n"u8) is > 0 and var end && content[(end + 5)..] is var body)
        {
            buffer = buffer.Length >= body.Length ? buffer : new char[2 * body.Length];
            if (Utf8.ToUtf16(body, buffer, out _, out var length, replaceInvalidSequences: false) == OperationStatus.Done)
            {
                return Matches(buffer.AsSpan(0, length));
            }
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
