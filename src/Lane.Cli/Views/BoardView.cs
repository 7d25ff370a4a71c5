namespace Lane.Cli.Views;

/// <summary>A column of the board. A closed one has its count but no tasks, unless they were asked for.</summary>
internal sealed record BoardColumn(string Status, Category Category, int Count, IReadOnlyList<TaskItem> Tasks, bool IsShown)
{
    public int? Limit { get; init; }

    /// <summary>The count, against the limit if there is one.</summary>
    public string Load => Limit is null ? $"{Count}" : $"{Count}/{Limit}";
}

/// <summary>The board: columns side by side where they fit, otherwise one under another.</summary>
internal static class BoardView
{
    private const int Gap = 2;
    private const int LeastColumnWidth = 17;
    private const int MostColumnWidth = 44;
    private const int TitleLines = 3;

    public static void Write(Output output, string name, IReadOnlyList<BoardColumn> columns)
    {
        var shown = columns.Where(column => column.IsShown).ToList();
        var hidden = string.Join(", ", columns.Where(column => !column.IsShown && column.Count > 0).Select(column => $"{column.Count} {column.Status}"));
        if (!output.IsTerminal)
        {
            output.Line($"# {name}");
            foreach (var column in shown)
            {
                output.Line($"## {column.Status} ({column.Load})");
                foreach (var task in column.Tasks)
                {
                    output.Line($"{task.Handle} {task.Title}{(TaskStyle.Urgency(task) == 0 ? "" : $" [{task.Priority}]")} {ListView.Extras(task)}");
                }
            }

            output.Block(hidden.Length == 0 ? "closed: none" : $"closed: {hidden}");
            return;
        }

        var open = columns.Where(column => !column.Category.IsClosed()).Sum(column => column.Count);
        output.Line(Layout.Cut([new Span(name, Style.Bold), new Span($"  {open} open{(hidden.Length == 0 ? "" : ", " + hidden)}", Style.Dim)], output.Width));
        output.Line();

        // An empty column needs room only for its heading.
        var full = shown.Count(column => column.Tasks.Count > 0);
        var spare = output.Width - (Gap * (shown.Count - 1)) - shown.Where(column => column.Tasks.Count == 0).Sum(column => Layout.Width(Heading(column)));
        if (spare < LeastColumnWidth * full)
        {
            Stack(output, shown);
            return;
        }

        var share = Math.Min(MostColumnWidth, spare / Math.Max(full, 1));
        SideBySide(output, shown, shown.ConvertAll(column => column.Tasks.Count > 0 ? share : Layout.Width(Heading(column))));
    }

    private static Span[] Heading(BoardColumn column) => [new Span(column.Status, TaskStyle.Of(column.Category) | Style.Bold), new Span($" {column.Load}", column.Count >= column.Limit ? Style.Red : Style.Dim)];

    private static void SideBySide(Output output, List<BoardColumn> columns, List<int> widths)
    {
        var lines = columns.Select((column, i) => (List<List<Span>>)
        [
            [.. Heading(column)],
            [new Span(new string('─', widths[i]), TaskStyle.Of(column.Category))],
            .. column.Tasks.SelectMany((task, n) => Card(task, widths[i]).Prepend([]).Skip(n == 0 ? 1 : 0)),
        ]).ToList();
        for (var row = 0; lines.Exists(column => row < column.Count); row++)
        {
            output.Line(lines.SelectMany((column, i) => Layout.Fit(row < column.Count ? column[row] : [], widths[i]).Append(Layout.Spaces(Gap))));
        }
    }

    private static List<List<Span>> Card(TaskItem task, int width)
    {
        var lines = Layout.Wrap([TaskStyle.Name(task), " ", TaskStyle.Title(task)], width);
        if (lines.Count > TitleLines)
        {
            lines = [.. lines[..(TitleLines - 1)], Layout.Cut([.. lines[TitleLines - 1], " ", .. lines[TitleLines], Layout.Spaces(width)], width)];
        }

        // A mark is never split across lines, and the least needed are left out when there is no room.
        List<Span> facts = [.. TaskStyle.Marks(task).Where(IsVisible), .. Particulars(task)];
        for (var extra = 0; extra < 2 && facts.Count > 0; extra++)
        {
            var count = Math.Max(1, facts.TakeWhile((_, i) => Layout.Width(facts[..(i + 1)]) + i <= width).Count());
            lines.Add(Layout.Cut([.. facts[..count].SelectMany(fact => new[] { fact, " " }).SkipLast(1)], width));
            facts = facts[count..];
        }

        return lines;
    }

    /// <summary>What a card says after its marks, the most needed first.</summary>
    private static IEnumerable<Span> Particulars(TaskItem task) => task.Category.IsClosed() ? [] : new[] { TaskStyle.Urgency(task) == 0 ? "" : TaskStyle.Priority(task), TaskStyle.Due(task) }
        .Concat(task.Assignees.Select(name => new Span("@" + name, Style.Dim)))
        .Append(new Span(task.ChecklistTotal == 0 ? "" : $"✓{task.ChecklistDone}/{task.ChecklistTotal}", Style.Dim))
        .Concat(TaskStyle.EachLabel(task))
        .Where(IsVisible);

    private static bool IsVisible(Span span) => !string.IsNullOrWhiteSpace(span.Text);

    private static Func<Span, bool> Fits(int room) => span => (room -= Layout.Width(span.Text)) >= 0;

    private static void Stack(Output output, List<BoardColumn> columns)
    {
        var nameWidth = columns.SelectMany(column => column.Tasks).Select(task => Layout.Width(task.Name)).DefaultIfEmpty().Max();
        foreach (var (i, column) in columns.Index())
        {
            output.Line(i == 0 ? Layout.Cut(Heading(column), output.Width) : []);
            if (i > 0)
            {
                output.Line(Layout.Cut(Heading(column), output.Width));
            }

            foreach (var task in column.Tasks)
            {
                var marks = TaskStyle.Marks(task, Math.Max(output.Width / 4, output.Width - nameWidth - 4 - Layout.Width([TaskStyle.Title(task)])));
                var title = Layout.Cut([TaskStyle.Title(task)], output.Width - nameWidth - 2 - (marks.Count == 0 ? 0 : 2 + Layout.Width(marks)));
                List<Span> line = [" ", .. Layout.Fit([TaskStyle.Name(task)], nameWidth), " ", .. title, marks.Count == 0 ? " " : "  ", .. marks];
                output.Line([.. line, .. Particulars(task).Select(fact => new Span(" " + fact.Text, fact.Style)).TakeWhile(Fits(output.Width - Layout.Width(line)))]);
            }
        }
    }
}
