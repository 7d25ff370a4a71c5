namespace Lane.Tui.Pages;

/// <summary>How much room a card gets.</summary>
internal enum Density
{
    /// <summary>One line.</summary>
    Compact,

    /// <summary>Up to two lines of title. Its facts get a line of their own only if they matter.</summary>
    Dense,

    /// <summary>Up to three lines of title, a line of facts and a gap. For a board on which that hides nothing.</summary>
    Roomy,
}

/// <summary>Lays a task out as a card.</summary>
internal static class Cards
{
    public static (Span Sign, string Meaning)[] Legend =>
    [
        (new("⊘", Style.Red), "Blocked"), (new("● name", Style.Green), "Claimed; ○ if that expired"), (new("◆", Style.Yellow), "Awaits a person"), (new("◷", Style.Dim), "Deferred"),
        (new("≠", Style.Magenta), "Has a conflict"), (new("»", Style.Red), "Expedited"), (new("↑ ↑↑ ↓", Style.Red), "Priority above or below the usual"), (new("✓1/3", Style.Dim), "Checklist"),
    ];

    /// <summary>The card's lines. The title hangs beside the number, which takes at least <paramref name="numberWidth"/>.</summary>
    public static List<List<Span>> Lines(TaskItem task, int width, int numberWidth, Density density)
    {
        var number = new Span(task.Handle.PadLeft(numberWidth) + " ", TaskStyle.Of(task.Category) | (task.Number is null ? Style.Italic : Style.Plain));
        var room = Math.Max(2, width - number.Text.Length);
        var lines = density == Density.Compact ? [OneLine(task, room)] : Body(task, room, density);
        return [.. lines.Select((line, i) => (List<Span>)[i == 0 ? number : Layout.Spaces(number.Text.Length), .. line])];
    }

    /// <summary>All that a list shows of a task, in words, on one line. The title gives way to nothing.</summary>
    public static List<Span> Summary(TaskItem task, int width)
    {
        List<Span> line = [TaskStyle.Name(task), " ", task.Title];
        List<Span> facts = [.. Marks(task, int.MaxValue), .. TaskStyle.Urgency(task) == 0 ? [] : new[] { TaskStyle.Priority(task) }, .. Duties(task), .. Trimmings(task)];
        return [.. line, .. Fitting(facts, width - Layout.Width(line) - 2) is [_, ..] fit ? ["  ", .. fit] : Array.Empty<Span>()];
    }

    private static List<Span> OneLine(TaskItem task, int room)
    {
        List<Span> signs = [.. Marks(task, int.MaxValue).Select(mark => new Span(mark.Text[..1], mark.Style)), .. Priority(task)];
        return signs.Count == 0 ? Layout.Cut([TaskStyle.Title(task)], room) : [.. Layout.Fit([TaskStyle.Title(task)], room - Layout.Width(signs) - 1), " ", .. signs];
    }

    private static List<List<Span>> Body(TaskItem task, int room, Density density)
    {
        var most = density == Density.Roomy ? 3 : 2;
        var lines = Layout.Wrap([TaskStyle.Title(task)], room);
        if (lines.Count > most)
        {
            // The last line takes as much of the rest as it can, whole words or not.
            var shown = lines[..(most - 1)].Sum(line => line.Sum(span => span.Text.Count(c => c != ' ')));
            var title = TaskStyle.Title(task);
            lines = [.. lines[..(most - 1)], Layout.Cut([new Span(string.Concat(title.Text.SkipWhile(c => c == ' ' || shown-- > 0)), title.Style)], room)];
        }

        var priority = Priority(task);
        List<Span> needed = [.. Marks(task, room - priority.Sum(sign => Layout.Width(sign.Text) + 1)), .. priority];
        List<Span> facts = [.. needed, .. Duties(task), .. Trimmings(task)];
        var beside = Fitting(facts, room - Layout.Width(lines[^1]) - 1);
        var staysBeside = density == Density.Dense && (beside.Count + 1) / 2 >= (lines.Count == 1 ? facts.Count : needed.Count);
        if (staysBeside)
        {
            lines[^1].AddRange(beside.Count == 0 ? [] : [" ", .. beside]);
        }
        else if (facts.Count > 0)
        {
            lines.Add(Fitting(facts, room) is [_, ..] fit ? fit : Layout.Cut([facts[0]], room));
        }

        return lines;
    }

    private static IEnumerable<Span> Marks(TaskItem task, int width) => TaskStyle.Marks(task, width).Where(mark => !string.IsNullOrWhiteSpace(mark.Text));

    private static Span[] Priority(TaskItem task) => task.Category.IsClosed() || TaskStyle.Urgency(task) is var urgency && urgency == 0 ? [] :
    [
        new(
            task.Config.PriorityStyles.FirstOrDefault(style => Names.Same(style.Priority, task.Priority))?.Icon ?? urgency switch { > 1 => "↑↑", 1 => "↑", _ => "↓" },
            TaskStyle.Priority(task).Style),
    ];

    private static IEnumerable<Span> Duties(TaskItem task) => task.Category.IsClosed() ? [] :
        [.. task.Due is null ? [] : new[] { TaskStyle.Due(task) }, .. task.Assignees.Select(name => new Span("@" + name, Style.Blue))];

    private static IEnumerable<Span> Trimmings(TaskItem task) =>
    [
        .. task.IsGrouping ? [new Span(task.Type, Style.Magenta)] : Array.Empty<Span>(),
        .. task.ChecklistTotal == 0 ? [] : new[] { new Span($"✓{task.ChecklistDone}/{task.ChecklistTotal}", Style.Dim) },
        .. TaskStyle.EachLabel(task),
    ];

    /// <summary>The first facts that fit whole, with spaces between.</summary>
    private static List<Span> Fitting(List<Span> facts, int room) =>
        [.. facts.TakeWhile(fact => (room -= Layout.Width(fact.Text) + 1) >= -1).SelectMany(fact => new[] { " ", fact }).Skip(1)];
}
