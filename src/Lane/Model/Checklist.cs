namespace Lane;

/// <summary>A line such as <c>- [ ] Write the test</c> in a task's body.</summary>
public sealed record ChecklistItem
{
    internal ChecklistItem(int position, string text, bool isDone) => (Position, Text, IsDone) = (position, text, isDone);

    /// <summary>Its place among all the task's items, from 1.</summary>
    public int Position { get; }

    /// <summary>Its text.</summary>
    public string Text { get; }

    /// <summary>Whether it is ticked.</summary>
    public bool IsDone { get; }

    /// <summary>The heading that it stands under, such as <c>Acceptance criteria</c>.</summary>
    public string? Section { get; internal init; }

    internal MarkdownLines.Line Line { get; init; }

    /// <summary>Where its tick is in the body.</summary>
    internal int Mark { get; init; }
}

/// <summary>A task's checklists. They are part of its body, so that they can be edited and merged as text.</summary>
internal static class Checklist
{
    public const string Heading = "Checklist";
    public const string CriteriaHeading = "Acceptance criteria";

    public static List<ChecklistItem> Read(string body)
    {
        var items = new List<ChecklistItem>();
        string? section = null;
        foreach (var line in body.Contains("] ", StringComparison.Ordinal) ? MarkdownLines.Of(body) : [])
        {
            section = line.Level > 0 ? line.Heading(body) : section;
            if (!line.IsCode && MarkOf(line.In(body)) is > 0 and var mark)
            {
                items.Add(new ChecklistItem(items.Count + 1, line.In(body)[(mark + 2)..].Trim().ToString(), body[line.Start + mark] != ' ') { Section = section, Line = line, Mark = line.Start + mark });
            }
        }

        return items;
    }

    /// <summary>The item at a position, or the one whose text is or holds <paramref name="name"/>.</summary>
    public static ChecklistItem Find(string body, string name, string task)
    {
        var items = Read(body);
        name = name.Trim();
        var found = int.TryParse(name, NumberStyles.None, CultureInfo.InvariantCulture, out var position) ? items.FindAll(item => item.Position == position)
            : items.FindAll(item => Names.Same(item.Text, name)) is { Count: > 0 } same ? same
            : items.FindAll(item => name.Length > 0 && item.Text.Contains(name, StringComparison.OrdinalIgnoreCase));
        static string List(List<ChecklistItem> some) => string.Join("; ", some.Take(12).Select(item => $"{item.Position} {ChangeRecord.OneLine(item.Text, 40)}"));
        return found switch
        {
            [var only] => only,
            [] => throw LaneException.NotFound(
                "item_not_found", $"{task} has no checklist item '{name}'.", items.Count == 0 ? $"Add one with: lane edit {task} --checklist TEXT" : $"Its items are: {List(items)}"),
            _ => throw LaneException.Invalid("ambiguous_item", $"'{name}' could be more than one of {task}'s items: {List(found)}", "Give its position."),
        };
    }

    public static string Tick(string body, ChecklistItem item, bool isDone) => item.IsDone == isDone ? body : $"{body[..item.Mark]}{(isDone ? 'x' : ' ')}{body[(item.Mark + 1)..]}";

    public static string Remove(string body, ChecklistItem item) => body[..item.Line.Start] + body[item.Line.End..];

    /// <summary>Adds an item at the end of the section with a heading, which is made if there is none.</summary>
    public static string Add(string body, string heading, string text, bool isDone = false)
    {
        var newline = body.Contains("\r\n", StringComparison.Ordinal) ? "\r\n" : "\n";
        var item = $"- [{(isDone ? 'x' : ' ')}] {text.Trim().ReplaceLineEndings(" ")}{newline}";
        var lines = MarkdownLines.Section(body, heading);
        var last = lines.FindLastIndex(line => !line.In(body).IsWhiteSpace());
        var (head, tail) = last < 0 ? (body, "") : (body[..lines[last].End], body[lines[last].End..]);
        head += head is [.., not '\n'] ? newline : "";
        var gap = head.Length == 0 || head.EndsWith(newline + newline, StringComparison.Ordinal) || (last > 0 && MarkOf(lines[last].In(body)) > 0) ? "" : newline;
        return last < 0 ? $"{head}{gap}## {heading}{newline}{newline}{item}" : head + gap + item + tail;
    }

    /// <summary>Where the tick is in a line, or 0 if the line is no item.</summary>
    private static int MarkOf(ReadOnlySpan<char> line)
    {
        var text = line.TrimStart();
        var digits = Math.Max(0, text.IndexOfAnyExceptInRange('0', '9'));
        var rest = (digits == 0 ? text is ['-' or '*' or '+', ' ' or '\t', ..] : text[digits..] is ['.' or ')', ' ' or '\t', ..]) ? text[(digits + 1)..].TrimStart() : [];
        return rest is ['[', ' ' or 'x' or 'X', ']', ' ', ..] && !rest[4..].IsWhiteSpace() ? line.Length - rest.Length + 1 : 0;
    }
}
