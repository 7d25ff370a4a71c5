using Lane.Code;

namespace Lane.Tui.Text;

/// <summary>The parts of one task in full, as <c>lane show</c> and the terminal board lay them out.</summary>
internal static class TaskSheet
{
    /// <summary>Prose is hard to read in longer lines than this.</summary>
    public const int ReadableWidth = 100;

    /// <summary>Deeper replies are indented no further. Each still says what it answers.</summary>
    private const int DeepestIndent = 4;

    /// <summary>Only the newest of a task's commits are listed.</summary>
    private const int MostCommits = 20;

    /// <summary>What to type for each attachment: its name, and its rev too if another has that name.</summary>
    public static IEnumerable<string> NamesOf(IReadOnlyList<Attachment> files)
    {
        var byName = files.ToLookup(file => file.Name);
        return files.Select(file => byName[file.Name].Count() > 1 ? file.FullName : file.Name);
    }

    /// <summary>The comments in threads, each with what it answers and whether it was edited.</summary>
    public static IEnumerable<(Comment Comment, int Depth, string? Answers, string Edited)> Threads(TaskDetail detail)
    {
        var positions = detail.Comments.ToDictionary(comment => comment.Id, comment => comment.Position);
        return Queries.TaskContent.Threads(detail.Comments).Select(place => (
            place.Comment,
            place.Depth,
            place.Comment.ReplyTo is not { } parent ? null : positions.TryGetValue(parent, out var position) ? $"[{position}]" : "a removed comment",
            place.Comment switch { { Edited: null } => "", { EditedBy: { } editor } when editor != place.Comment.Author => $" (edited by {editor})", _ => " (edited)" }));
    }

    public static List<List<Span>> Heading(TaskItem task, int width) =>
        Layout.Hang([new Span(task.Name + "  ", TaskStyle.Of(task.Category) | Style.Bold)], [new Span(task.Title, Style.Bold)], width);

    public static List<List<Span>> FactLines(TaskDetail detail, TaskCode code, int width)
    {
        var facts = Facts(detail, code, TaskStyle.Local).ToList();
        var labelWidth = facts.Max(fact => fact.Label.Length) + 2;
        return [.. facts.SelectMany((fact, i) => Layout.Hang([new Span((i > 0 && facts[i - 1].Label == fact.Label ? "" : fact.Label).PadRight(labelWidth), Style.Dim)], fact.Value, width))];
    }

    /// <summary>The body and each comment, with an empty line before each.</summary>
    public static List<List<Span>> Prose(TaskDetail detail, int width)
    {
        List<List<Span>> lines = detail.Body.Trim().Length > 0 ? [[], .. MarkdownText.Render(detail.Body, width)] : [];
        foreach (var (comment, depth, answers, edited) in Threads(detail))
        {
            var indent = Math.Min(2 * Math.Min(depth, DeepestIndent), width / 5);
            var about = new Span($" [{comment.Position}]{(answers is null ? "" : $" to {answers}")}{edited}  {TaskStyle.Local(comment.Created)}", Style.Dim);
            lines.Add([]);
            lines.Add(Layout.Cut([Layout.Spaces(indent), new Span("┌ ", Style.Dim), new Span(comment.Author, Style.Bold), about], width));
            lines.AddRange(MarkdownText.Render(comment.Body, width - indent - 2).Select(line => (List<Span>)[Layout.Spaces(indent), new Span("│ ", Style.Dim), .. line]));
        }

        return lines;
    }

    /// <summary>The facts that have a value, each under its label.</summary>
    public static IEnumerable<(string Label, Span[] Value)> Facts(TaskDetail detail, TaskCode code, Func<DateTimeOffset, string> time)
    {
        var task = detail.Task;
        static Span[] Link(TaskItem other) => [TaskStyle.Name(other), " ", new Span($"({other.Status})", TaskStyle.Of(other.Category)), " ", TaskStyle.Title(other)];
        static string Short(string? value) => Storage.ChangeRecord.OneLine(value ?? "none", 60);
        static string Commits(IEnumerable<string> ids) => string.Join(", ", ids.Select(id => CommitMarks.IsCommit(id) ? LogEntry.Short(id) : Short(id)));
        (string Label, Span[] Value)[] facts =
        [
            ("status", [TaskStyle.Status(task), new Span(task.IsReady ? " (ready)" : "", Style.Green)]),
            ("priority", [TaskStyle.Priority(task)]),
            ("class", [task.Class == BoardConfig.DefaultClass ? "" : task.Class]),
            ("type", [task.Type == BoardConfig.DefaultType ? "" : task.Type]),
            ("labels", [string.Join(", ", task.Labels)]),
            ("assignees", [string.Join(", ", task.Assignees)]),
            ("start", [task.Start is { } start ? Times.Show(start) : ""]),
            ("due", [TaskStyle.Due(task)]),
            ("estimate", [task.Estimate?.ToString() ?? ""]),
            ("spent", [task.Spent?.ToString() ?? ""]),
            ("progress", detail.Progress is { } progress ? [ProgressView.Summary(progress)] : []),
            ("health", detail.Progress is null ? [task.Health ?? ""] : [ProgressView.Health(detail.Progress)]),
            .. task.Fields.Select(pair => (Storage.ChangeRecord.OneLine(pair.Key, 24), new Span[] { string.Join(", ", Documents.CustomFields.Texts(pair.Value)) })),
            ("checklist", [task.ChecklistTotal == 0 ? "" : $"{task.ChecklistDone} of {task.ChecklistTotal}"]),
            ("requires", [string.Join(", ", task.Requires)]),
            ("approved", [detail.ApprovedBy is null ? "" : $"by {detail.ApprovedBy}"]),
            ("awaiting", [new Span(task.Awaiting ?? "", Style.Yellow)]),
            ("deferred", [task.IsDeferred ? $"until {time(task.DeferredUntil!.Value)}" : ""]),
            ("claimed", Claim(task, time)),
            ("blocked", [new Span(task.BlockReason ?? (task.IsBlocked ? $"by {Words.Count(task.OpenDependencies, "open task")}" : ""), Style.Red)]),
            ("parent", detail.Parent is null ? [] : Link(detail.Parent)),
            ("milestone", detail.Milestone is null ? [] : Link(detail.Milestone)),
            .. detail.Dependencies.Select(other => ("depends on", Link(other))),
            .. detail.Dependents.Select(other => ("blocks", Link(other))),
            .. detail.Children.Select(other => ("child", Link(other))),
            .. detail.Members.Where(other => other.Parent != task.Id).Select(other => ("includes", Link(other))),
            .. detail.Linked.SelectMany(kind => kind.Value.Select(other => (Storage.ChangeRecord.OneLine(kind.Key.Replace('-', ' '), 24), Link(other)))),
            .. NamesOf(detail.Attachments).Select(name => ("attachment", new Span[] { name })),
            ("found in", [Commits(detail.FoundIn is null ? [] : [detail.FoundIn])]),
            ("known good", [Commits(detail.KnownGood)]),
            ("known bad", [Commits(detail.KnownBad)]),
            .. code.Branches.Select(branch => ("branch", new Span[] { branch })),
            .. code.Commits.Take(MostCommits).Select(commit => ("commit", new Span[] { new(LogEntry.Short(commit.Id), Style.Yellow), $" {commit.Subject}", new($" ({commit.Author})", Style.Dim) })),
            ("commit", [new Span(code.Commits.Count > MostCommits ? $"and {code.Commits.Count - MostCommits} older, which --json lists" : "", Style.Dim)]),
            .. detail.Conflicts.Select(conflict => ("conflict", new[] { new Span($"{conflict.Field}: kept {Short(conflict.Kept)}, other {Short(conflict.Other)}", Style.Magenta) })),
            ("created", [time(task.Created), task.Author is null ? "" : $" by {task.Author}"]),
            ("updated", [time(task.Updated) == time(task.Created) ? "" : time(task.Updated)]),
            ("closed", [task.Closed is { } closed ? time(closed) : ""]),
            ("resolution", [detail.Resolution ?? ""]),
            ("id", [new Span(string.Join(", ", [task.Id, .. detail.Aliases]), Style.Dim)]),
        ];
        return facts.Where(fact => fact.Value.Any(span => span.Text.Length > 0));
    }

    private static Span[] Claim(TaskItem task, Func<DateTimeOffset, string> time) => task.Claim switch
    {
        null => [],
        var claim when task.ClaimedBy is null => [new Span($"no; {claim.Holder}'s claim expired {time(claim.Expires)}", Style.Dim)],
        var claim => [new Span(claim.Holder, Style.Green), $" until {time(claim.Expires)}{(claim.IsProvisional ? " (provisional)" : "")}"],
    };
}
