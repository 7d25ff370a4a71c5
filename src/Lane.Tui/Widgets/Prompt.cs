namespace Lane.Tui.Widgets;

/// <summary>Asks for text at the foot of the screen.</summary>
/// <param name="ui">The screen.</param>
/// <param name="title">What is asked.</param>
/// <param name="initial">The text to start from.</param>
/// <param name="submit">Takes the answer, once the prompt has closed. If it throws, the prompt opens again and says why.</param>
internal sealed class Prompt(Ui ui, string title, string initial, Action<string> submit) : IDialog
{
    private static readonly TimeSpan PauseBeforeKeeping = TimeSpan.FromMilliseconds(500);

    private (int Start, List<string> Words, int Index)? cycle;
    private bool wasStopped;
    private bool isResumed;

    public bool IsMultiline { get; init; }

    /// <summary>What to show while there is no text.</summary>
    public string Placeholder { get; init; } = "";

    /// <summary>Where the text is kept until it is saved. If that holds some already, the prompt starts from there.</summary>
    public TypedText? Kept { get; init; }

    /// <summary>Gives the words that could stand for the one being typed.</summary>
    public Func<string, IEnumerable<string>>? Complete { get; init; }

    /// <summary>What parts those words.</summary>
    public char Separator { get; init; } = ',';

    public Action<string>? OnChange { get; init; }

    public Action? OnCancel { get; init; }

    /// <summary>Edits the text elsewhere.</summary>
    public Func<string, string>? Editor { get; init; }

    /// <summary>What is wrong with the text. While there is something, it can't be submitted.</summary>
    public string? Problem { get; set; }

    public IEnumerable<(string Key, string Word)> Hints =>
    [
        ("Enter", OnChange is null ? "save" : "keep"),
        .. IsMultiline ? [("Ctrl-J", "new line")] : Array.Empty<(string, string)>(),
        .. Editor is null ? Array.Empty<(string, string)>() : [("Ctrl-G", "editor")],
        .. Complete is null ? Array.Empty<(string, string)>() : [("Tab", "complete")],
        ("Ctrl-U", "clear"),
        ("Esc", IsDraft && Box.Text != "" ? "keep for later" : "cancel"),
    ];

    private TextBox Box => field ??= new((isResumed = Kept?.Text is { Length: > 0 }) ? Kept!.Text : initial, IsMultiline);

    /// <summary>Leaving a field's value means "leave it as it was", but leaving prose doesn't mean "throw it away".</summary>
    private bool IsDraft => Kept is not null && IsMultiline;

    private string Changed => Box.Text == initial ? "" : Box.Text;

    public void Draw(Canvas canvas, Rect area)
    {
        var (rows, x, y) = Box.LayOut(area.Width - 2);

        // A word that can still be completed is no mistake yet.
        var offered = Suggestions();
        var below = Problem is null || (offered.Count > 0 && !wasStopped) ? (Complete is null ? [] : [offered]) : Layout.Wrap([new Span(Problem, Style.Red)], area.Width - 2).Take(3).ToList();
        var height = Math.Clamp(rows.Count, IsMultiline ? 2 : 1, Math.Max(2, area.Height / 2));
        var (box, top) = (area.Last(1 + height + below.Count), Math.Max(0, y - height + 1));
        canvas.Clear(box);
        canvas.Rule(box, new Span(title, Style.Bold | Style.Cyan));
        canvas.PutRight(box.Inset(1), new Span(isResumed ? " as you left it " : "", Style.Yellow));
        var inside = box.Below(1).Inset(1);
        canvas.Lines(inside.Top(height), Box.Text == "" ? [[new Span(Placeholder, Style.Dim)]] : rows.Skip(top).Select(row => new Span[] { row }));
        canvas.Lines(inside.Below(height), below);
        canvas.Cursor = (inside.X + x, inside.Y + y - top);
    }

    public void Press(Key key)
    {
        var before = Box.Text;
        cycle = key.Name is "tab" or "shift-tab" ? cycle : null;
        wasStopped = key.Name == "enter";
        switch (key.Name)
        {
            case "esc":
                ui.Dialog = null;
                Kept?.Keep(IsDraft ? Changed : "");
                Kept?.Release();
                OnCancel?.Invoke();
                return;
            case "enter" or "newline" when Problem is null && (key.Name == "enter" || !IsMultiline):
                Submit();
                return;
            case "tab" or "shift-tab":
                Cycle(key.Name == "tab" ? 1 : -1);
                break;
            case "ctrl-g" when Editor is not null:
                Box.Replace(0, Box.Text.Length, Editor(Box.Text));
                break;
            default:
                Box.Press(key);
                break;
        }

        if (Box.Text != before)
        {
            Problem = null;
            OnChange?.Invoke(Box.Text);
            ui.After(this, PauseBeforeKeeping, () => (ui.Dialog == this ? Kept : null)?.Keep(Changed));
        }
    }

    public void Abandon() => Kept?.Keep(Changed);

    private void Submit()
    {
        ui.Dialog = null;
        Kept?.Keep(Changed);
        try
        {
            submit(Box.Text);
        }
        catch (LaneException error)
        {
            (ui.Dialog, Problem, wasStopped) = (this, $"{error.Message} {error.Hint}", true);
        }
    }

    /// <summary>The words that start with what is typed, then those that only hold it. One that the text has already is left out.</summary>
    private (int Start, List<string> Words, int Index) Candidates()
    {
        var start = Box.Text.AsSpan(0, Box.Cursor).LastIndexOf(Separator) + 1;
        var word = Box.Text[start..Box.Cursor].TrimStart();
        var words = (Complete?.Invoke(word) ?? []).Where(other => other.Contains(word, StringComparison.OrdinalIgnoreCase))
            .Except(Box.Text[..start].Split(Separator, StringSplitOptions.TrimEntries), Names.Comparer)
            .OrderBy(other => !other.StartsWith(word, StringComparison.OrdinalIgnoreCase));
        return (Box.Cursor - word.Length, [.. words], -1);
    }

    private void Cycle(int step)
    {
        if ((cycle ?? Candidates()) is (var start, [_, ..] words, var index))
        {
            index = (Math.Max(index, step > 0 ? -1 : 0) + step + words.Count) % words.Count;
            Box.Replace(start, Box.Cursor, words[index]);

            // A query's key is the start of other words, which the next Tab goes through.
            cycle = words.Count == 1 || words[index].EndsWith(':') ? null : (start, words, index);
        }
    }

    private List<Span> Suggestions()
    {
        var (_, words, index) = cycle ?? Candidates();
        return [.. words.Index().Skip(index - 2).Take(40).SelectMany(word => new Span[] { new(word.Item, word.Index == index ? Style.Bold | Style.Cyan : Style.Dim), "  " })];
    }
}
