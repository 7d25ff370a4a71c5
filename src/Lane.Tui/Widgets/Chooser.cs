namespace Lane.Tui.Widgets;

/// <summary>Asks for one of some items. Typing narrows them, and in a short list a digit chooses.</summary>
internal sealed class Chooser<T>(Ui ui, string title, IReadOnlyList<T> items, Func<T, IReadOnlyList<Span>> label, Action<T> choose) : IDialog
{
    private const int MostRows = 14;
    private const int LeastWidth = 34;
    private const int SearchWidth = 76;

    private readonly TextBox typed = new("", isMultiline: false);
    private readonly Scroller list = new();
    private List<T>? narrowed;
    private string[]? texts;

    /// <summary>The item that is selected at first.</summary>
    public int Start { init => list.Index = Math.Max(0, value); }

    /// <summary>Makes it a search, in which every key is text. It gives what an item is found by.</summary>
    public Func<T, string>? SearchBy { get; init; }

    public IEnumerable<(string Key, string Word)> Hints => [("Enter", "choose"), ("↑↓", "select"), (HasDigits ? "1-9" : "Type", HasDigits ? "choose at once" : "to narrow"), ("Esc", "cancel")];

    private IReadOnlyList<T> Found => narrowed ?? items;

    private bool IsMenu => SearchBy is null && typed.Text == "";

    private bool HasDigits => IsMenu && items.Count <= 9;

    public void Draw(Canvas canvas, Rect area)
    {
        var wanted = SearchBy is null ? items.Take(200).Select(item => Layout.Width(label(item)) + 6).Append(Layout.Width(title) + 6).Append(LeastWidth).Max() : SearchWidth;
        var (width, height) = (Math.Min(wanted, area.Width), Math.Min(area.Height, Math.Clamp(items.Count, 1, MostRows) + (SearchBy is null ? 2 : 3)));
        var box = new Rect(area.X + ((area.Width - width) / 2), area.Y + ((area.Height - height) / 3), width, height);
        var inside = box.Below(1).Top(height - 2).Inset(1);
        Frame(canvas, box);
        canvas.Put(box.Inset(2), new Span($" {title} ", Style.Bold));
        canvas.OnPress(area, () => ui.Dialog = null);
        canvas.OnMouse(box, _ => { });
        if (!IsMenu)
        {
            var line = SearchBy is null ? box.Last(1).Inset(1) : inside;
            canvas.Put(line, new Span(" › ", Style.Cyan), typed.Text, " ");
            canvas.Cursor = (Math.Min(line.Right, line.X + 3 + Layout.Width(SafeText.Line(typed.Text[..typed.Cursor]))), line.Y);
        }

        inside = inside.Below(SearchBy is null ? 0 : 1);
        canvas.Put(inside.Inset(1), new Span(Found.Count == 0 ? "Nothing matches." : "", Style.Dim));
        canvas.PutRight(box.Last(1).Inset(2), new Span(Found.Count > inside.Height ? $" {list.Index + 1} of {Found.Count} " : "", Style.Dim));
        list.Draw(canvas, inside, Found.Count, i => [new Span(HasDigits ? $"{i + 1} " : "", Style.Dim), .. label(Found[i])], () => Choose(list.Index));
    }

    public void Press(Key key)
    {
        switch (key.Name)
        {
            case "esc":
                ui.Dialog = null;
                break;
            case "enter" or "newline":
                Choose(list.Index);
                break;
            case [>= '1' and <= '9' and var digit] when HasDigits:
                Choose(digit - '1');
                break;
            case var name when StepOf(name) is not 0 and var rows:
                list.Step(rows, Found.Count);
                break;
            default:
                var before = typed.Text;
                typed.Press(key);
                (narrowed, list.Index) = typed.Text == before ? (narrowed, list.Index) : (Matching(), 0);
                break;
        }
    }

    private static void Frame(Canvas canvas, Rect box)
    {
        canvas.Clear(box);
        for (var y = 0; y < box.Height; y++)
        {
            var edge = y == 0 ? "╭─╮" : y == box.Height - 1 ? "╰─╯" : "│ │";
            canvas.Put(box.Row(y), new Span(edge[0] + new string(edge[1], Math.Max(0, box.Width - 2)) + edge[2], Style.Cyan));
        }
    }

    private int StepOf(string key) => key switch
    {
        "down" or "tab" or "ctrl-n" => 1,
        "up" or "shift-tab" or "ctrl-p" => -1,
        "j" when IsMenu => 1,
        "k" when IsMenu => -1,
        "pagedown" => list.Height,
        "pageup" => -list.Height,
        _ => 0,
    };

    private List<T> Matching()
    {
        var all = texts ??= [.. items.Select(SearchBy ?? (item => string.Concat(label(item).Select(span => span.Text))))];
        var words = typed.Text.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        var matches = Enumerable.Range(0, all.Length).Where(i => Array.TrueForAll(words, word => all[i].Contains(word, StringComparison.OrdinalIgnoreCase)))
            .ToLookup(i => all[i].StartsWith(typed.Text + " ", StringComparison.OrdinalIgnoreCase) ? 0 : all[i].StartsWith(typed.Text, StringComparison.OrdinalIgnoreCase) ? 1 : 2, i => items[i]);
        return [.. matches[0], .. matches[1], .. matches[2]];
    }

    private void Choose(int index)
    {
        if (index < Found.Count)
        {
            ui.Dialog = null;
            choose(Found[index]);
        }
    }
}
