using System.Globalization;

namespace Lane.Tui.Widgets;

/// <summary>Text that is being typed, with a shell's keys for editing it.</summary>
internal sealed class TextBox(string initial, bool isMultiline)
{
    public string Text { get; private set; } = initial;

    public int Cursor { get; private set; } = initial.Length;

    private int LineStart => StartOfLine(Cursor);

    private int LineEnd => EndOfLine(Cursor);

    private int Next => Cursor + StringInfo.GetNextTextElementLength(Text, Cursor);

    private int Previous => Cursor == LineStart ? Math.Max(0, Cursor - 1) : Cursor - Layout.Clusters(Text[LineStart..Cursor]).Last().Length;

    private int WordStart => Text.AsSpan(0, Cursor).TrimEnd().LastIndexOfAny(" \n,") + 1 is var start && start == Text.AsSpan(0, Cursor).TrimEnd().Length && start > 0
        ? Text.AsSpan(0, start - 1).LastIndexOfAny(" \n,") + 1
        : start;

    private int WordEnd => Text.Length - Text.AsSpan(Cursor).TrimStart().Length is var start && Text.AsSpan(start).IndexOfAny(" \n") is >= 0 and var length ? start + length : Text.Length;

    public void Press(Key key)
    {
        switch (key.Name)
        {
            case "backspace":
                Replace(Previous, Cursor, "");
                break;
            case "delete" or "ctrl-d":
                Replace(Cursor, Next, "");
                break;
            case "ctrl-w":
                Replace(WordStart, Cursor, "");
                break;
            case "ctrl-u":
                Replace(Cursor == LineStart ? Previous : LineStart, Cursor, "");
                break;
            case "ctrl-k":
                Replace(Cursor, Cursor == LineEnd ? Next : LineEnd, "");
                break;
            case "newline" when isMultiline:
                Replace(Cursor, Cursor, "\n");
                break;
            case var _ when key.Text != "":
                Replace(Cursor, Cursor, isMultiline ? key.Text : key.Text.Trim('\n').Replace('\n', ' '));
                break;
            default:
                Cursor = Target(key.Name);
                break;
        }
    }

    public void Replace(int start, int end, string text) => (Text, Cursor) = (Text[..start] + text + Text[end..], start + text.Length);

    /// <summary>The text in rows, broken after spaces where it can be, and the cursor's place in them. A row leaves a cell for the cursor.</summary>
    public (List<string> Rows, int X, int Y) LayOut(int width)
    {
        var (rows, x, y) = (new List<string>(), 0, 0);
        for (int start = 0, end, next = 0; next <= Text.Length; start = next)
        {
            (end, next) = RowFrom(start, Math.Max(2, width - 1));
            if (Cursor >= start && Cursor < next)
            {
                (x, y) = (Layout.Width(SafeText.Line(Text[start..Cursor])), rows.Count);
            }

            rows.Add(Text[start..end]);
        }

        return (rows, x, y);
    }

    private (int End, int Next) RowFrom(int start, int width)
    {
        var (at, afterSpace) = (start, 0);
        for (var used = 0; at < Text.Length && Text[at] != '\n';)
        {
            var length = Text[at] == '\r' ? 1 : StringInfo.GetNextTextElementLength(Text, at);
            if ((used += length == 1 && Text[at] < '\u0300' ? 1 : Layout.Width(SafeText.Line(Text.Substring(at, length)))) > width)
            {
                return afterSpace > 0 ? (afterSpace, afterSpace) : (at, at);
            }

            at += length;
            afterSpace = Text[at - 1] == ' ' ? at : afterSpace;
        }

        return (at, at + 1);
    }

    private int Target(string key) => key switch
    {
        "left" or "ctrl-b" => Previous,
        "right" or "ctrl-f" => Next,
        "ctrl-left" => WordStart,
        "ctrl-right" => WordEnd,
        "home" or "ctrl-a" => LineStart,
        "end" or "ctrl-e" => LineEnd,
        "up" => LineStart == 0 ? 0 : Alongside(StartOfLine(LineStart - 1)),
        "down" => LineEnd == Text.Length ? LineEnd : Alongside(LineEnd + 1),
        _ => Cursor,
    };

    /// <summary>The place in another line that has as many characters before it as the cursor has.</summary>
    private int Alongside(int start) => start + Layout.Clusters(Text[start..EndOfLine(start)]).Take(Layout.Clusters(Text[LineStart..Cursor]).Count()).Sum(cluster => cluster.Length);

    private int StartOfLine(int at) => Text.AsSpan(0, at).LastIndexOf('\n') + 1;

    private int EndOfLine(int at) => Text.IndexOf('\n', at) is >= 0 and var end ? end : Text.Length;
}
