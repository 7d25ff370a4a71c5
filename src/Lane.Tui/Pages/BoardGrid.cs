namespace Lane.Tui.Pages;

/// <summary>Draws the columns and their cards. It lays out only the cards in sight, so a frame costs the same on any board.</summary>
/// <param name="cursor">What to draw.</param>
/// <param name="open">Opens the selected card.</param>
/// <param name="drop">Takes the selected card, dragged to a column, and to a card's row there if it was let go on one.</param>
internal sealed class BoardGrid(BoardCursor cursor, Action open, Action<int, int?> drop)
{
    private const int NarrowestColumn = 20;

    private readonly Dictionary<string, int> tops = new(Names.Comparer);
    private int first;

    /// <summary>The task on which the button went down, where, and whether it was selected already.</summary>
    private (string Task, int X, int Y, bool WasSelected)? held;

    public bool IsCompact { get; set; }

    /// <summary>How many of the selected column's cards were last in sight.</summary>
    public int PageSize { get; private set; } = 1;

    public void Draw(Canvas canvas, Rect area)
    {
        var columns = cursor.Columns;

        // A board that is small enough is shown whole, in narrower columns than others would be read in.
        var share = area.Width / columns.Count;
        var isSmall = !IsCompact && share is >= NarrowestColumn and < ColumnLayout.LeastWidth && IsRoomy(area with { Width = share }, keepsTitlesWhole: true);
        (first, var widths) = isSmall ? (0, [.. columns.Select(_ => share)])
            : ColumnLayout.Arrange([.. columns.Select(column => column.Cards.Count == 0 ? Layout.Width(Heading(column)) + 3 : (int?)null)], area.Width, cursor.Index, first);
        var density = IsCompact ? Density.Compact : isSmall || IsRoomy(area with { Width = widths.Max() }, keepsTitlesWhole: false) ? Density.Roomy : Density.Dense;
        var x = area.X;
        foreach (var (i, width) in widths.Index())
        {
            DrawColumn(canvas, area with { X = x, Width = width }, first + i, density);
            x += width;
        }

        // The columns that are out of sight are named at the ends of the rule, the nearest first.
        var (rule, last) = (area.Row(1).Inset(1) with { Width = x - 2 }, first + widths.Length);
        var (before, after) = (Beyond(columns.Take(first).Reverse(), rule.Width / 2, isLeft: true), Beyond(columns.Skip(last), first == 0 ? rule.Width * 2 / 3 : rule.Width / 2, isLeft: false));
        canvas.Put(rule, new Span(before, Style.Dim));
        canvas.PutRight(rule, new Span(after, Style.Dim));
        canvas.OnPress(rule with { Width = Layout.Width(before) }, () => cursor.Select(first - 1));
        canvas.OnPress(rule with { X = rule.Right - Layout.Width(after), Width = Layout.Width(after) }, () => cursor.Select(last));
    }

    private static string Load(CardColumn column) =>
        (column.Cards.Count == column.Total ? "" : $"{column.Cards.Count} of ") + column.Total + (column.Status.Limit is { } limit ? $"/{limit}" : "");

    private static Span[] Heading(CardColumn column) =>
        [new(column.Status.Name, TaskStyle.Of(column.Status.Category) | Style.Bold), new($" {Load(column)}", column.Total >= column.Status.Limit ? Style.Red | Style.Bold : Style.Dim)];

    private static string Beyond(IEnumerable<CardColumn> hidden, int room, bool isLeft)
    {
        var names = hidden.Select(column => $"{column.Status.Name} {(column.Cards.Count == column.Total ? Load(column) : column.Cards.Count)}").ToList();
        var named = names.TakeWhile(name => (room -= Layout.Width(name) + 3) >= 4).ToList();
        named.AddRange(named.Count < names.Count ? [$"+{names.Count - named.Count}"] : []);
        return names.Count == 0 ? "" : isLeft ? $"‹ {string.Join(" · ", Enumerable.Reverse(named))} " : $" {string.Join(" · ", named)} ›";
    }

    /// <summary>Whether each column of open tasks would fit an area with room to spare.</summary>
    private bool IsRoomy(Rect area, bool keepsTitlesWhole) => cursor.Columns.Where(column => !column.Status.Category.IsClosed()).All(column =>
        column.Cards.Count < area.Height / 2
        && column.Cards.Select(card => Cards.Lines(card, area.Width - 2, 3, Density.Roomy)).ToList() is var cards
        && cards.Sum(lines => lines.Count + 1) < area.Height
        && !(keepsTitlesWhole && cards.Exists(lines => lines.Exists(line => line[^1].Text.EndsWith('…')))));

    private void DrawColumn(Canvas canvas, Rect area, int index, Density density)
    {
        var (column, room, isSelected) = (cursor.Columns[index], area.Below(2), index == cursor.Index);
        var (cards, gap, selected) = (column.Cards, density == Density.Roomy ? 1 : 0, cursor.RowIn(column));
        var numberWidth = cards.Max(card => card.Number)?.ToString().Length ?? 0;
        List<List<Span>> Lines(int row) => Cards.Lines(cards[row], area.Width - 2, numberWidth, density);

        // The highest card from which all down to another fit.
        int TopFor(int row)
        {
            for (var used = Lines(row).Count; row > 0 && (used += Lines(row - 1).Count + gap) <= room.Height;)
            {
                row--;
            }

            return row;
        }

        var top = tops[column.Status.Name] = cards.Count == 0 ? 0 : Math.Clamp(Math.Min(tops.GetValueOrDefault(column.Status.Name), TopFor(cards.Count - 1)), TopFor(selected), selected);
        canvas.OnMouse(area, key => Point(key, index, null));
        var (next, whole) = (top, 0);
        for (; next < cards.Count && room.Height > 0; next++)
        {
            var (lines, row) = (Lines(next), next);
            var place = room.Top(lines.Count);
            canvas.Lines(place.Inset(1), lines);
            canvas.Lines(place with { Width = 1 }, lines.Select(_ => new Span[] { new(cursor.Marked.Contains(cards[row].Id) ? "▌" : "", Style.Magenta) }));
            canvas.Light(isSelected && row == selected ? place with { X = place.X + 1, Width = place.Width - 2 } : default);
            canvas.OnMouse(place, key => Point(key, index, row));
            (whole, room) = (whole + (lines.Count <= room.Height ? 1 : 0), room.Below(lines.Count + gap));
        }

        var more = $"{(top > 0 ? $"↑{top}" : "")}{(top + whole < cards.Count ? $" ↓{cards.Count - top - whole}" : "")}".Trim();
        var heading = area.Inset(1);
        canvas.Put(Layout.Width(Heading(column)) + more.Length < heading.Width ? canvas.PutRight(heading, new Span(more, Style.Dim)) : heading, Heading(column));
        canvas.Put(area.Row(1).Inset(1), new Span(new string(isSelected ? '━' : '─', heading.Width), isSelected ? TaskStyle.Of(column.Status.Category) : Style.Dim));
        PageSize = isSelected ? Math.Max(1, whole - 1) : PageSize;
    }

    private void Point(Key key, int column, int? row)
    {
        if (key.Name != Key.Release)
        {
            var before = cursor.Task?.Id;
            cursor.Select(column, key.Name == Key.Press ? row : null);
            cursor.Step(key.Turn);
            held = key.Name == Key.Press && row is not null && cursor.Task is { } task ? (task.Id, key.X, key.Y, task.Id == before) : null;
        }
        else if (held is var (task, x, y, wasSelected) && task == cursor.Task?.Id)
        {
            // A card that slid from under a pointer at rest was not dragged.
            held = null;
            if ((key.X, key.Y) != (x, y) && (column != cursor.Index || row != cursor.Row))
            {
                drop(column, row);
            }
            else if (wasSelected)
            {
                open();
            }
        }
    }
}
