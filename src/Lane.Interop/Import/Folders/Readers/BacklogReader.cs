using System.Text.RegularExpressions;
using Lane.Documents;
using Lane.Operations;

namespace Lane.Interop.Import.Folders;

/// <summary>Reads a Backlog.md board: Markdown files in folders for tasks, completed ones, drafts, milestones and the archive.</summary>
internal sealed partial class BacklogReader() : FolderReader("backlog-md", "backlog", ".backlog")
{
    private const string RootSettings = "backlog.config.yml";

    /// <summary>Live tasks come first, since an id that was given again means the live one.</summary>
    private static readonly string[] Shelves = ["tasks", "completed", "drafts", "milestones", "archive/tasks", "archive/drafts", "archive/milestones"];

    protected override IEnumerable<SourceEntry> Places(SourceEntry top) =>
        new SourceFields(LenientYaml.Parse(SourceText.Peek(top[RootSettings]), [])).Text("backlog_directory", "backlogDirectory") is { } path ? base.Places(top).Prepend(top[path]) : base.Places(top);

    protected override bool IsBoard(SourceEntry folder) =>
        SourceText.HasKeys(folder.FirstOf("config.yml", "config.yaml"), "project_name", "statuses")
        || Shelves.SelectMany(shelf => folder[shelf].MarkdownFiles.Take(Sample)).Any(file => FileId().IsMatch(file.Name) && SourceMarkdown.Peek(file).Has("id", "status", "created_date"));

    protected override void Read(SourceEntry folder, BoardReading reading)
    {
        var (board, settingsFile) = (reading.Board, folder.Top[RootSettings].IsFile ? folder.Top[RootSettings] : folder.FirstOf("config.yml", "config.yaml"));
        var settings = reading.Settings(settingsFile);
        (board.Name, board.DefaultStatus) = (settings.Text("project_name"), settings.Text("default_status"));
        Columns.Declare(board, settings.List("statuses") is { Count: > 0 } statuses ? statuses : ["To Do", "In Progress", "Done"]);
        board.Priorities.AddRange(Enumerable.Reverse(settings.List("priorities")));
        board.Labels.AddRange(settings.List("labels").Select(name => new ImportedLabel(name)));
        reading.WarnOfSettings(settingsFile, settings, "definition_of_done", "on_status_change", "onStatusChange");
        foreach (var shelf in Shelves)
        {
            reading.Each(folder[shelf].FilesBelow.Where(file => file.IsMarkdown), file => ReadTask(file, shelf, reading));
        }

        reading.Each(folder["docs"].FilesBelow.Concat(folder["decisions"].FilesBelow).Where(file => file.IsMarkdown), file => reading.Skip(file, "it is a document, not a task"));
        ResolveLinks(board);
        Milestones.FromNames(board, settings.List("milestones"));
    }

    private static void ReadTask(SourceEntry file, string shelf, BoardReading reading)
    {
        var (fields, text, _) = reading.Markdown(file).Required();
        var id = fields.Text("id") ?? (FileId().Match(file.Name) is { Success: true } named ? named.Groups[1].Value : throw new DocumentException("it has no id"));
        var (isDraft, isMilestone) = (shelf.EndsWith("drafts", StringComparison.Ordinal), shelf.EndsWith("milestones", StringComparison.Ordinal));
        var (created, (body, comments)) = (fields.Read(Time, "created_date"), ReadBody(text));

        // The folder outranks the status: Backlog.md no longer offers what is in the archive or among the completed.
        var isOpen = Columns.CategoryOf(reading.Board, fields["status"].Text)?.IsClosed() != true;
        var status = isOpen && shelf.StartsWith("archive", StringComparison.Ordinal) ? "Archived"
            : isOpen && shelf == "completed" ? Columns.First(reading.Board, Category.Done)
            : isDraft && Columns.CategoryOf(reading.Board, fields["status"].Text) is null or Category.Open ? "Draft"
            : fields.Text("status");
        if (status is not null && Names.Same(status, fields["status"].Text))
        {
            fields.Take("status");
        }

        // The tool drops a time's seconds when it saves, and can change every id's prefix.
        var minute = created?.AddTicks(-(created.Value.Ticks % TimeSpan.TicksPerMinute));
        var identity = Identity(isMilestone || isDraft ? Plain(id) : Digits(id), minute);
        reading.Add(
            new ImportedTask(id, identity, file.Path, fields.Title() ?? FileId().Replace(file.Stem, "").Replace('-', ' '))
            {
                Number = isDraft || isMilestone ? null : NumberOf(id),
                Status = status,
                Priority = fields.Text("priority"),
                Type = isMilestone ? Milestones.Type : fields.Text("type"),
                Author = fields.Text("reporter")?.TrimStart('@'),
                Assignees = [.. fields.Split("assignee", "assignees").Select(name => name.TrimStart('@')).Where(name => name != "")],
                Labels = fields.Split("labels"),
                Rank = (double?)fields.Number("ordinal"),
                Due = fields.Date("due_date"),
                Milestone = fields.Text("milestone"),
                Parent = fields.Text("parent_task_id", "parent"),
                DependsOn = fields.Split("dependencies"),
                Links = fields.Links("child", "subtasks"),
                Created = created,
                Updated = fields.Read(Time, "updated_date"),
                Comments = comments,
                Body = body,
            },
            fields,
            file);
    }

    /// <summary>Old boards have dates such as <c>03-06-25</c>, which the tool reads with the day first.</summary>
    private static DateTimeOffset? Time(string text) => SourceDates.Instant(OldDate().Replace(text, "20$3-$2-$1"));

    /// <summary>Takes the comments out, and the tool's markers and item numbers, which lane's checklists have no use for.</summary>
    private static (string Body, List<ImportedComment> Comments) ReadBody(string text)
    {
        var (body, sections) = Prose.Cut(text, Prose.Find(Marker(), text));
        var (parts, notes) = (new List<string> { body }, new List<(string?, DateTimeOffset?, string)>());
        foreach (var (marker, content) in sections)
        {
            if (marker.Groups[1].Value == "COMMENTS:BEGIN")
            {
                var found = Comment().Matches(content);
                notes.AddRange(found.Select(note => (note.Groups["author"].Value.Trim().TrimStart('@'), SourceDates.Instant(note.Groups["created"].Value), Prose.Trim(note.Groups["text"].Value)))!);
                var rest = content[found.Sum(note => note.Length)..];
                parts[^1] = rest == "" && parts[^1].EndsWith("## Comments", StringComparison.Ordinal) ? parts[^1][..^"## Comments".Length] : parts[^1];
                parts.Add(rest);
            }
            else
            {
                parts.Add(marker.Groups[1].Value is "AC:BEGIN" or "DOD:BEGIN" ? ItemNumber().Replace(content, "$1") : content);
            }
        }

        return (Prose.Join([.. parts]), Prose.Comments(notes));
    }

    /// <summary>Ids match in any case and with any padding. A link from before the prefix was changed matches by its digits.</summary>
    private static void ResolveLinks(ImportedBoard board)
    {
        var keys = new Dictionary<string, string>();
        foreach (var task in board.Tasks)
        {
            keys.TryAdd(Plain(task.Key), task.Key);
        }

        HashSet<string> prefixes = ["", "task"];
        foreach (var task in board.Tasks.Where(task => task.Type != Milestones.Type && Prefix(task.Key) != "draft"))
        {
            keys.TryAdd(Digits(task.Key), task.Key);
            prefixes.Add(Prefix(task.Key));
        }

        string Resolve(string key) => keys.GetValueOrDefault(Plain(key)) ?? (prefixes.Contains(Prefix(key)) ? keys.GetValueOrDefault(Digits(key)) : null) ?? key;
        for (var i = 0; i < board.Tasks.Count; i++)
        {
            var task = board.Tasks[i];
            board.Tasks[i] = task with
            {
                Key = Resolve(task.Key),
                Parent = task.Parent is null ? null : Resolve(task.Parent),
                DependsOn = [.. task.DependsOn.Select(Resolve)],
                Links = [.. task.Links.Select(link => (link.Kind, Resolve(link.Key)))],
            };
        }
    }

    private static string Plain(string id) => Padding().Replace(id.ToLowerInvariant(), "");

    private static string Prefix(string id) => id[..Math.Max(id.LastIndexOf('-'), 0)].ToLowerInvariant();

    private static string Digits(string id) => Plain(id) is var plain && plain[(plain.LastIndexOf('-') + 1)..] is [>= '0' and <= '9', ..] digits ? digits : plain;

    [GeneratedRegex(@"^([A-Za-z][\w-]*?-[0-9]+(?:\.[0-9]+)*) - ")]
    private static partial Regex FileId();

    [GeneratedRegex(@"(?<![0-9])0+(?=[0-9])")]
    private static partial Regex Padding();

    [GeneratedRegex(@"^([0-9]{2})[-/.]([0-9]{2})[-/.]([0-9]{2})$")]
    private static partial Regex OldDate();

    [GeneratedRegex(@"^<!-- ((?:SECTION:[A-Z_]+|AC|DOD|COMMENTS):(?:BEGIN|END)) -->[ \t]*$", RegexOptions.Multiline)]
    private static partial Regex Marker();

    [GeneratedRegex(@"^(- \[[ xX]\] )#[0-9]+ ", RegexOptions.Multiline)]
    private static partial Regex ItemNumber();

    [GeneratedRegex(@"\G(?:author:(?<author>.*)\n|created:(?<created>.*)\n)+---[ \t]*\n(?<text>[\s\S]*?)\n---\s*(?:\z|(?<=\n)(?=author:|created:))")]
    private static partial Regex Comment();
}
