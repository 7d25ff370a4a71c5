namespace Lane.Tui.Pages;

/// <summary>A table with a selected row.</summary>
internal abstract class ListPage<T>(LiveBoard board, string title) : Page
    where T : class
{
    private const int WidestColumn = 36;

    private readonly Scroller list = new();

    public override IReadOnlyList<Span> Heading => [new(board.State.Config.Name + " › ", Style.Dim), new(title, Style.Bold)];

    public override IReadOnlyList<(string Title, Binding[] Bindings)> Keys => [(title, Actions), ("Getting around", Binding.Steps(Step, () => list.Height))];

    protected LiveBoard Live => board;

    protected Ui Ui => board.Ui;

    protected IReadOnlyList<T> Items { get; private set; } = [];

    /// <summary>What can be done. The first is what a second click does.</summary>
    protected abstract Binding[] Actions { get; }

    protected abstract string[] Headings { get; }

    protected T? Selected => Items.ElementAtOrDefault(list.Index);

    public override void Draw(Canvas canvas, Rect area)
    {
        var rows = Items.Select(Cells).Prepend([.. Headings.Select(heading => new Span(heading, Style.Dim))]).ToList();
        var widths = Headings.Select((_, i) => Math.Min(WidestColumn, rows.Max(row => Layout.Width(row[i].Text)))).ToList();
        List<Span> Line(Span[] row) => [.. row.SkipLast(1).SelectMany((cell, i) => Layout.Fit([cell], widths[i]).Append("  ")), row[^1]];
        canvas.Rule(area);
        canvas.Put(area.Row(1).Inset(1), Items.Count == 0 ? [] : Line(rows[0]));
        list.Draw(canvas, area.Below(2), Items.Count, i => Line(rows[i + 1]), Actions[0].Run);
    }

    protected abstract Span[] Cells(T item);

    /// <summary>What an item is known by, so that the selection stays with it.</summary>
    protected abstract string Identity(T item);

    protected void Show(IReadOnlyList<T> items)
    {
        var selected = Selected is { } before ? Identity(before) : null;
        Items = items;
        list.Index = items.TakeWhile(item => Identity(item) != selected).Count() is var index && index < items.Count ? index : list.Index;
        Step(0);
    }

    protected Action With(Action<T> act) => () =>
    {
        if (Selected is { } item)
        {
            act(item);
        }
    };

    private void Step(int rows) => list.Step(rows, Items.Count);
}
