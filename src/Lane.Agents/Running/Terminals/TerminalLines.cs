using System.Text;

namespace Lane.Agents.Running;

/// <summary>Turns what was sent to a terminal into lines of plain text. Escape sequences go, and of a line that was written over, its last form stays.</summary>
/// <param name="onLine">Hears each line.</param>
internal sealed class TerminalLines(Action<string> onLine)
{
    private const int LongestLine = 8 << 20;

    private readonly List<byte> line = [];
    private State state;
    private bool hasReturned;

    private enum State
    {
        Text,
        Escape,

        /// <summary>In <c>ESC [</c>, up to its final letter.</summary>
        Control,

        /// <summary>In a title, a link or the like, up to its terminator.</summary>
        Command,
    }

    public void Add(ReadOnlySpan<byte> bytes)
    {
        foreach (var next in bytes)
        {
            // No sequence spans lines, so that one which is never ended can't swallow the log.
            if (next == '\n' || line.Count >= LongestLine)
            {
                EndLine();
            }

            state = (state, (char)next) switch
            {
                (_, '\n') => State.Text,
                (_, '\e') => State.Escape,
                (State.Escape, '[') => State.Control,
                (State.Escape, ']' or 'P' or 'X' or '^' or '_') => State.Command,
                (State.Escape, < '0') or (State.Control, < '@') or (State.Command, not '\a') => state,
                (State.Text, _) => Print(next),
                _ => State.Text,
            };
        }
    }

    /// <summary>Gives up a last line that has no line break.</summary>
    public void Flush()
    {
        if (line.Count > 0)
        {
            EndLine();
        }
    }

    private State Print(byte next)
    {
        if (next == '\r')
        {
            hasReturned = true;
        }
        else if (next == '\b' && line.FindLastIndex(part => (part & 0xc0) != 0x80) is >= 0 and var last)
        {
            line.RemoveRange(last, line.Count - last);
        }
        else if (next is (byte)'\t' or (>= 0x20 and not 0x7f))
        {
            line.RemoveRange(0, hasReturned ? line.Count : 0);
            line.Add(next);
            hasReturned = false;
        }

        return State.Text;
    }

    private void EndLine()
    {
        var text = Encoding.UTF8.GetString([.. line]);
        line.Clear();
        hasReturned = false;
        onLine(text);
    }
}
