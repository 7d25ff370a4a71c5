namespace Lane.Tui.Pages;

/// <summary>The keys of a page, in as many columns as fit, then the signs on cards and the query language.</summary>
internal static class HelpPage
{
    private const int ColumnWidth = 52;

    public static Page For(IReadOnlyList<(string Title, Binding[] Bindings)> keys) => new TextPage("Help", width =>
    {
        var columns = Enumerable.Range(0, Math.Clamp(width / 38, 1, Math.Max(2, width / ColumnWidth))).Select(_ => new List<List<Span>>()).ToList();
        var share = Math.Min(ColumnWidth, width / columns.Count);
        List<List<Span>> Group(string title, IReadOnlyList<(Span Key, string Label)> rows) =>
            [[new Span(title, Style.Bold)], .. rows.SelectMany(row => Layout.Hang(Layout.Fit([row.Key], rows.Max(other => Layout.Width(other.Key.Text)) + 2), [row.Label], share - 2)), []];
        List<List<List<Span>>> groups =
        [
            .. keys.Select(group => Group(group.Title, [.. group.Bindings.Select(binding => (new Span(binding.Shown, Style.Cyan), binding.Label))])),
            Group("Signs", Cards.Legend),
            Group("Mouse", [(new("Click", Style.Cyan), "Select; again to open"), (new("Drag", Style.Cyan), "Move or rank a card"), (new("Shift-drag", Style.Cyan), "Select text, in most terminals")]),
        ];

        // Each group goes under the shortest column so far.
        groups.ForEach(group => columns.MinBy(column => column.Count)!.AddRange(group));
        return
        [
            .. Enumerable.Range(0, columns.Max(column => column.Count)).Select(row => columns.SelectMany(column => Layout.Fit(column.ElementAtOrDefault(row) ?? [], share - 1).Append(" ")).ToList()),
            [new Span("Filters", Style.Bold)],
            .. QueryHelp.Forms.SelectMany(form => Layout.Hang(Layout.Fit([new Span(form.Label, Style.Cyan)], Math.Min(24, width / 2)), [form.Text], width)),
        ];
    });
}
