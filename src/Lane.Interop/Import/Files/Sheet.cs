using Lane.Documents;
using Lane.Operations;

namespace Lane.Interop.Import;

/// <summary>Turns the rows of a sheet into tasks. A cell that can't be read as what its column holds is kept as a field.</summary>
internal sealed class Sheet(ImportedBoard board, IEnumerable<SheetColumn> columns)
{
    private readonly List<(string From, string Kind, string To)> inward = [];
    private readonly List<(int Task, string Rank)> ranks = [];
    private readonly OrderedDictionary<string, (int Count, string First)> unread = [];

    public void Add(string source, List<(SheetColumn Column, string Text)> cells, IReadOnlyList<ImportedComment> comments)
    {
        List<string> All(string role)
        {
            var found = cells.Where(cell => cell.Column.Role == role).Select(cell => cell.Text).ToList();
            cells.RemoveAll(cell => cell.Column.Role == role);
            return found;
        }

        T? Take<T>(string role, Func<SheetColumn, string, T?> read)
        {
            for (var i = 0; i < cells.Count; i++)
            {
                if (cells[i].Column.Role == role && read(cells[i].Column, cells[i].Text) is { } value)
                {
                    cells.RemoveAt(i);
                    return value;
                }
            }

            return default;
        }

        string? Text(string role) => Take(role, (_, text) => text);
        DateTimeOffset? Instant(string role) => Take(role, (_, text) => SourceDates.Instant(text));
        string[] List(string role) => [.. All(role).SelectMany(Split)];
        string[] Keys(string role) => [.. All(role).SelectMany(Split).Select(Key)];

        if (Text("title") is not { } title)
        {
            board.Skipped.Add((source, "it has no title"));
            return;
        }

        var (key, created, closed) = (Text("id") is { } id ? Key(id) : null, Instant("created"), Instant("closed"));
        var isDone = Take("closed", (_, text) => IsYes(text)) ?? closed is not null;
        var status = Text("status") ?? (isDone ? "done" : null);
        if (status is not null && Take("category", (column, text) => CategoryOf(column, status, text)) is { } category)
        {
            board.Categories.TryAdd(status, category);
        }

        var links = new List<(string Kind, string Key)>();
        foreach (var role in cells.Select(cell => cell.Column.Role).Where(role => role is "blocks" or "related" or "duplicates" or ['<' or '>', ..]).Distinct().ToList())
        {
            var others = Keys(role);
            links.AddRange(role[0] == '<' ? [] : others.Select(other => (role.TrimStart('>'), other)));
            inward.AddRange(role[0] == '<' ? others.Select(other => (other, role[1..], key ?? title)) : []);
        }

        ranks.AddRange(Text("rank") is { } rank ? [(board.Tasks.Count, rank)] : []);
        var number = Take("number", (_, text) => YamlValue.Of(Key(text)).Integer);
        string[] people = [.. cells.Where(cell => cell.Column.Role == "assignees").SelectMany(cell => People(cell.Column, cell.Text))];
        cells = [.. cells.Where(cell => cell.Column.Role is not (SheetColumns.Ignore or "assignees")).Select(cell => (cell.Column, InHours(cell.Column, cell.Text)))];

        // A spreadsheet drops the seconds and the zone when it saves, so of the creation time only the year tells tasks apart.
        board.Add(new ImportedTask(key ?? title, key is null ? $"\n{title}" : created is null ? key : $"{key}\n{created.Value.Year}", source, title)
        {
            HasKey = key is not null,
            Number = number,
            Aliases = [.. Keys("aliases"), .. number is null ? [] : new[] { $"{number}" }],
            Status = status,
            Priority = Text("priority"),
            Class = Take("class", (_, text) => BoardConfig.Default.Classes.FirstOrDefault(name => Names.Same(name, text))),
            Type = Text("type")?.ToLowerInvariant(),
            Author = Text("author"),
            Labels = List("labels"),
            Assignees = people,
            Due = Take("due", (_, text) => SourceDates.Date(text)),
            Start = Take("start", (_, text) => SourceDates.Date(text)),
            Parent = All("parent") is [var parent, ..] ? Key(parent) : null,
            DependsOn = Keys("depends_on"),
            Links = links.Count == 0 ? [] : links,
            Milestone = Text("milestone"),
            Estimate = Take("estimate", (_, text) => SourceNumbers.Parse(text)) is > 0 and var estimate ? estimate : null,
            Spent = Take("spent", (_, text) => SourceNumbers.Parse(text)) is > 0 and var spent ? spent : null,
            Resolution = Text("resolution"),
            BlockReason = Text("blocked") is { } blocked ? IsYes(blocked) switch { true => "blocked", false => null, _ => blocked } : null,
            Created = created,
            Started = Instant("started"),
            Closed = closed,
            Updated = Instant("updated"),
            Body = Text("body") ?? "",
            Comments = [.. comments, .. cells.Exists(cell => cell.Column.Role == "comments" && cell.Text.All(char.IsAsciiDigit)) ? [] : All("comments").Select(CommentOf)],
            Extra = Rest(source, cells),
        });
    }

    /// <summary>Does what needs all the rows.</summary>
    public ImportedBoard Finish()
    {
        var tasks = board.Tasks;
        var rows = new Dictionary<string, int>(Names.Comparer);
        foreach (var (row, name) in tasks.Index().Select(task => (task.Index, task.Item.Key)).Concat(tasks.Index().SelectMany(task => task.Item.Aliases.Select(alias => (task.Index, alias)))))
        {
            rows.TryAdd(name, row);
        }

        foreach (var (from, kind, to) in inward)
        {
            var (row, link) = kind != "blocks" && rows.TryGetValue(from, out var other) ? (other, (kind, to)) : (rows[to], (kind == "blocks" ? "blocked-by" : "related", from));
            tasks[row] = tasks[row] with { Links = [.. tasks[row].Links, link] };
        }

        var areNumbers = ranks.TrueForAll(rank => Amounts.TryParse(rank.Rank.Replace(',', '.')) is not null);
        foreach (var (position, (row, rank)) in ranks.OrderBy(rank => rank.Rank, StringComparer.Ordinal).Index())
        {
            tasks[row] = tasks[row] with { Rank = areNumbers ? (double?)Amounts.TryParse(rank.Replace(',', '.')) : position };
        }

        board.Covers = [.. columns.Where(column => column.Role != SheetColumns.Ignore).SelectMany(column => column.Role switch
        {
            "blocks" or "related" or "duplicates" or ['<' or '>', ..] => [column.Role.EndsWith("blocks", StringComparison.Ordinal) ? TaskKeys.DependsOn : TaskKeys.Links],
            TaskKeys.Closed when !columns.Any(other => other.Role == TaskKeys.Status) => [TaskKeys.Closed, TaskKeys.Status],
            _ => new[] { column.Role, SheetColumns.FieldName(column.Header) },
        })];
        SourceNumbers.NumberByKeys(tasks);
        AddMilestones(rows);
        board.Warnings.AddRange(unread.Select(column => $"{column.Value.Count} of the cells in '{column.Key}' can't be read as such, and {(column.Value.Count == 1 ? "is" : "are")} kept as text in a custom field. The first is in {column.Value.First}."));
        return board;
    }

    private static string[] Split(string text) => text.Split([',', ';', '\n'], StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);

    /// <summary>A spreadsheet may have made 12.0 of 12.</summary>
    private static string Key(string text) => text.Split('.', ',') is [var whole, "0" or "00"] && whole.All(char.IsAsciiDigit) ? whole : text is ['#', _, ..] ? text[1..] : text;

    private static bool? IsYes(string text) => text.ToLowerInvariant() switch { "true" or "yes" or "y" or "x" or "1" or "✓" => true, "false" or "no" or "n" or "0" => false, _ => null };

    /// <summary>Jira has only three categories, so a name such as "In Review" or "Won't Do" says more.</summary>
    private static Category? CategoryOf(SheetColumn column, string status, string text) => column.Plain == "category"
        ? Names.IndexOf(Categories.All, text) is >= 0 and var index ? (Category)index : null
        : (Categories.Guess(text), ImportStatuses.Guess(status)) switch
        {
            (Category.Done, Category.Cancelled) => Category.Cancelled,
            (Category.Active, Category.Review) => Category.Review,
            var (named, _) => named,
        };

    /// <summary>Jira writes a comment as its time, its author and its text, with semicolons between.</summary>
    private static ImportedComment CommentOf(string text) => text.Split(';', 3) is [var date, var author, var body] && SourceDates.Instant(date) is { } created
        ? new ImportedComment($"{created.ToUnixTimeSeconds()} {author}", author, created, body)
        : new ImportedComment(text, null, null, text);

    /// <summary>Jira and GitLab count time in seconds, which become hours.</summary>
    private string InHours(SheetColumn column, string text) => board.Qualifier is "jira" or "gitlab" && column.Plain is "originalestimate" or "remainingestimate" or "timeestimate" or "timespent" && text.All(char.IsAsciiDigit)
        && Amounts.TryParse(text) is { } seconds ? Amounts.Show(Math.Round(seconds / 3600, seconds < 36 ? 4 : 2)) : text;

    /// <summary>Under a header that speaks of one person, "Müller, Hans" is one. GitLab lists several there all the same.</summary>
    private string[] People(SheetColumn column, string text) => Split(text) is var names && board.Qualifier != "gitlab" && !column.Plain.EndsWith('s') && text.Contains(',') && names is [var last, var first]
        && char.IsUpper(first[0]) && !first.Contains('@') && (board.Qualifier is "jira" or "linear" || (char.IsUpper(last[0]) && !last.Contains(' '))) ? [text] : names;

    private (string Key, YamlValue Value)[] Rest(string source, List<(SheetColumn Column, string Text)> cells)
    {
        foreach (var (column, text) in cells.Where(cell => cell.Column.Role is "due" or "start" or "created" or "started" or "updated" or "estimate" or "spent" || (cell.Column.Role == "closed" && SourceDates.Instant(cell.Text) is null)))
        {
            unread[column.Header] = unread.TryGetValue(column.Header, out var seen) ? (seen.Count + 1, seen.First) : (1, $"{source}: '{text}'");
        }

        return cells.Count == 0 ? [] : [.. cells.GroupBy(cell => cell.Column.Header, cell => cell.Text)
            .Select(column => (SheetColumns.FieldName(column.Key).ToLowerInvariant(), column.Count() == 1 ? YamlValue.Of(column.First()) : YamlValue.List(column)))];
    }

    /// <summary>A milestone is a task in lane, so one that is only named gets a task of its own.</summary>
    private void AddMilestones(Dictionary<string, int> rows)
    {
        var tasks = board.Tasks;
        var named = tasks.Where(task => task.Type == "milestone").DistinctBy(task => task.Title, Names.Comparer).ToDictionary(task => task.Title, task => task.Key, Names.Comparer);
        for (var i = 0; i < tasks.Count; i++)
        {
            if (tasks[i].Milestone is { } name && !(rows.TryGetValue(name, out var row) && tasks[row].Type == "milestone"))
            {
                if (named.TryAdd(name, $"milestone {name}"))
                {
                    tasks.Add(new ImportedTask(named[name], named[name], tasks[i].Source, name) { HasKey = false, Type = "milestone" });
                }

                tasks[i] = tasks[i] with { Milestone = named[name] };
            }
        }
    }
}
