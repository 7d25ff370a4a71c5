namespace Lane.Tui.Widgets;

/// <summary>What lane has to say, above the last row. A note goes by itself. A failure stays until a key is pressed by someone who can have seen it.</summary>
internal sealed class Messages(Ui ui)
{
    private const int MostKept = 200;
    private const int MostRows = 6;
    private static readonly TimeSpan NoteLife = TimeSpan.FromSeconds(6);
    private static readonly TimeSpan Glance = TimeSpan.FromSeconds(1);

    private readonly List<Span[]> history = [];
    private readonly List<Span[]> notes = [];
    private long failedAt;

    /// <summary>The failures that are still on the screen.</summary>
    public List<LaneException> Unread { get; } = [];

    /// <summary>Aims the commands that a text suggests at the board in use.</summary>
    public Func<string, string> Advice { get; set; } = text => text;

    /// <summary>Says that something was done, in place of earlier notes.</summary>
    public void Done(string text)
    {
        notes.RemoveAll(note => note.Length > 1);
        Add([new Span("✓ ", Style.Green), text]);
    }

    public void Note(string text) => Array.ForEach(SafeText.Block(Advice(text)).TrimEnd().Split('\n'), line => Add([new Span(line, Style.Yellow)]));

    public void Fail(LaneException error)
    {
        Unread.Add(error);
        failedAt = TimeProvider.System.GetTimestamp();
        Array.ForEach(Lines(error), Remember);
    }

    /// <summary>Clears what has been read. Returns whether a failure was among that.</summary>
    public bool Dismiss(bool atOnce)
    {
        notes.Clear();
        var clears = Unread.Count > 0 && (atOnce || TimeProvider.System.GetElapsedTime(failedAt) > Glance);
        Unread.RemoveAll(_ => clears);
        return clears;
    }

    public void Draw(Canvas canvas, Rect area)
    {
        List<List<Span>> Wrapped(IEnumerable<Span[]> lines) => [.. lines.SelectMany(line => Layout.Wrap(line, area.Width - 2))];
        List<List<Span>> rows = [.. Wrapped(Unread is [.., var error] ? Lines(error) : []), .. Wrapped(notes)];
        rows = rows.Count <= MostRows ? rows : [.. rows[..(MostRows - 1)], [new Span("M shows the rest.", Style.Dim)]];
        var box = area.Last(rows.Count > 1 ? rows.Count + 1 : rows.Count);
        canvas.Clear(box);
        canvas.Rule(box.Top(box.Height - rows.Count));
        canvas.Lines(box.Last(rows.Count).Inset(1), rows);
    }

    public Page History() => new TextPage("Messages", width => history.Count == 0
        ? [[new Span("Nothing has been said yet.", Style.Dim)]]
        : [.. history.SelectMany(line => Layout.Hang([line[0]], line[1..], width))]);

    private Span[][] Lines(LaneException error) =>
        [.. error.Message.Split('\n').Select((line, i) => new Span[] { new(i == 0 ? "✗ " : "  ", Style.Red | Style.Bold), new(line, Style.Red) }), [new Span(Advice(error.Hint))]];

    private void Add(Span[] note)
    {
        notes.Add(note);
        Remember(note);
        ui.After(this, NoteLife, notes.Clear);
    }

    private void Remember(Span[] line)
    {
        history.Add([new Span($"{DateTime.Now:HH:mm:ss}  ", Style.Dim), .. line]);
        history.RemoveRange(0, Math.Max(0, history.Count - MostKept));
    }
}
