namespace Lane.Cli.Terminal;

/// <summary>A table's column.</summary>
/// <param name="Heading">Its heading.</param>
/// <param name="Cells">One for each row.</param>
/// <param name="Least">How narrow it may be squeezed. Null keeps it whole.</param>
/// <param name="DropOrder">When the table is too wide, columns go in this order. Zero never goes.</param>
internal sealed record Column(string Heading, IReadOnlyList<IReadOnlyList<Span>> Cells, int? Least = null, int DropOrder = 0)
{
    /// <summary>The width that it must have before an extra column gets any room.</summary>
    public int? Enough { get; init; }

    /// <summary>Whether it is shown only when every other column has enough.</summary>
    public bool IsExtra { get; init; }

    /// <summary>Gives a row's cell for a width, where there is a better way than to cut it.</summary>
    public Func<int, int, IReadOnlyList<Span>>? Squeeze { get; init; }
}

/// <summary>Columns fitted to the terminal's width.</summary>
internal static class Table
{
    private const int Gap = 2;

    /// <summary>A plain table for a person, or its rows between tabs for a program.</summary>
    public static void WriteAny(Output output, string[] headings, IReadOnlyList<Span[]> rows)
    {
        if (output.IsTerminal)
        {
            Write(output, headings.Select((heading, i) => new Column(heading, [.. rows.Select(row => new[] { row[i] })], Least: 16)));
            return;
        }

        foreach (var row in rows)
        {
            output.Row(Array.ConvertAll(row, cell => cell.Text));
        }
    }

    public static void Write(Output output, params IEnumerable<Column> all)
    {
        var columns = all.Select(column => (Column: column, Natural: column.Cells.Select(Layout.Width).DefaultIfEmpty().Max()))
            .Where(sized => sized.Natural > 0)
            .Select(sized => (sized.Column, Natural: Math.Max(sized.Natural, sized.Column.Heading.Length)))
            .ToList();
        var room = output.Width;
        int Spare(IEnumerable<int> widths) => room - widths.Sum(width => width + Gap) + Gap;
        int Least((Column Column, int Natural) sized) => Math.Min(sized.Natural, sized.Column.Least ?? sized.Natural);
        if (Spare(columns.Select(sized => Math.Max(Least(sized), Math.Min(sized.Natural, sized.Column.Enough ?? 0)))) < 0)
        {
            columns.RemoveAll(sized => sized.Column.IsExtra);
        }

        while (Spare(columns.Select(Least)) < 0 && columns.Exists(sized => sized.Column.DropOrder > 0))
        {
            columns.Remove(columns.Where(sized => sized.Column.DropOrder > 0).MinBy(sized => sized.Column.DropOrder));
        }

        // Spare room goes round in turn: four cells to a column that must stay for each one to a column that may go.
        var widths = columns.ConvertAll(Least);
        for (int spare = Spare(widths), before = 0; spare > 0 && spare != before;)
        {
            before = spare;
            for (var i = 0; i < widths.Count; i++)
            {
                var more = Math.Min(Math.Min(spare, columns[i].Natural - widths[i]), columns[i].Column.DropOrder == 0 ? 4 : 1);
                (widths[i], spare) = (widths[i] + more, spare - more);
            }
        }

        void Row(Func<Column, int, IReadOnlyList<Span>> cell) =>
            output.Line(Layout.Cut([.. columns.SelectMany((sized, i) => Layout.Fit(cell(sized.Column, widths[i]), widths[i]).Prepend(Layout.Spaces(i == 0 ? 0 : Gap)))], room));

        if (columns.Exists(sized => sized.Column.Heading.Length > 0))
        {
            Row((column, _) => [new Span(column.Heading, Style.Dim)]);
        }

        for (var row = 0; columns.Count > 0 && row < columns[0].Column.Cells.Count; row++)
        {
            Row((column, width) => column.Squeeze?.Invoke(row, width) ?? column.Cells[row]);
        }
    }
}
