namespace Lane.Cli.Views;

/// <summary>A list of tasks: a fitted table for people, short lines for programs, or JSON.</summary>
internal static class ListView
{
    public static void Write(CliContext cli, TaskPage page, bool compact, string whenEmpty)
    {
        var output = cli.Output;
        if (output.IsJson)
        {
            var groups = page.Groups.Select(group => new JsonObject(("value", group.Value), ("title", group.Title), ("tasks", group.Tasks.Select(task => task.Id))));
            output.Json([
                ("tasks", Json(cli, page.Tasks)),
                ("total", page.Total),
                .. page.Next is null ? [] : new[] { ("next", (object?)page.Next) },
                .. page.Groups.Count == 0 ? [] : new[] { ("groups", (object?)groups) },
            ]);
            return;
        }

        foreach (var (i, group) in page.Groups.Index())
        {
            if (i > 0 && output.IsTerminal)
            {
                output.Line();
            }

            output.Line(output.IsTerminal ? "" : "## ", new Span(group.Title, Style.Bold), new Span($" ({group.Tasks.Count})", Style.Dim));
            Lines(cli, group.Tasks, compact);
        }

        Lines(cli, page.Groups.Count == 0 ? page.Tasks : [], compact);
        if (page.Total == 0)
        {
            output.Notice(whenEmpty);
        }
        else if (page.Next is not null)
        {
            output.Notice($"{page.Tasks.Count} of {page.Total} shown. Go on with: --cursor {page.Next}");
        }
    }

    public static IEnumerable<object> Json(CliContext cli, IEnumerable<TaskItem> tasks) => WithDetail(cli, tasks).Select(pair => cli.Fields.Json(pair.Task, pair.Detail));

    /// <summary>The chosen values of each task.</summary>
    public static IEnumerable<string[]> Rows(CliContext cli, IEnumerable<TaskItem> tasks) => WithDetail(cli, tasks).Select(pair => cli.Fields.Row(pair.Task, pair.Detail));

    public static void Lines(CliContext cli, IReadOnlyList<TaskItem> tasks, bool compact)
    {
        var output = cli.Output;
        if (output.IsTerminal && !compact && !cli.Fields.IsChosen && (tasks.Count == 0 || !ChoosesOwnColumns(cli)))
        {
            WriteTable(output, tasks);
            return;
        }

        if (output.IsTerminal && !compact)
        {
            WriteColumns(cli, tasks);
            return;
        }

        var extras = new StringBuilder();
        foreach (var (task, detail) in WithDetail(cli, tasks))
        {
            if (cli.Fields.IsChosen)
            {
                output.Row(cli.Fields.Row(task, detail));
            }
            else if (compact)
            {
                var rank = task.Config.Priorities.Count - 1 - Names.IndexOf(task.Config.Priorities, task.Priority);
                output.Row($"{task.Handle} {task.Status}{(task.ClaimedBy is null ? "" : "*")}{(task.IsBlocked ? "!" : "")} P{rank} {task.Title}");
            }
            else
            {
                // One builder serves every line: on a long list, garbage costs more than the reading does.
                output.Row(AppendExtras(extras.Clear(), task).Length > 0 ? [task.Handle, task.Status, task.Priority, task.Title, extras.ToString()] : [task.Handle, task.Status, task.Priority, task.Title]);
            }
        }
    }

    /// <summary>What a plain line adds after the title, if there is anything.</summary>
    public static string Extras(TaskItem task) => AppendExtras(new StringBuilder(), task).ToString();

    private static StringBuilder AppendExtras(StringBuilder text, TaskItem task)
    {
        void Add(string mark, string? value) => _ = value is null ? text : text.Append(text.Length == 0 ? "" : " ").Append(mark).Append(value);
        for (var i = 0; i < task.Labels.Count; i++)
        {
            Add("#", task.Labels[i]);
        }

        for (var i = 0; i < task.Assignees.Count; i++)
        {
            Add("@", task.Assignees[i]);
        }

        Add("due:", task.Due is { } due ? Times.Show(due) : null);
        Add("claimed:", task.ClaimedBy);
        Add("", task.IsBlocked ? "blocked" : null);
        Add("awaiting:", task.Awaiting);
        Add("", task.IsDeferred ? "deferred" : null);
        Add("", task.ConflictCount > 0 ? "conflict" : null);
        return text;
    }

    private static IEnumerable<(TaskItem Task, TaskDetail? Detail)> WithDetail(CliContext cli, IEnumerable<TaskItem> tasks)
    {
        var needsDetail = cli.Fields.NeedsDetail;
        return tasks.Select(task => (task, needsDetail ? cli.Board.Read(board => board.Find(task.Id) is null ? null : Queries.TaskDetails.Read(board, task.Id)) : null));
    }

    private static bool ChoosesOwnColumns(CliContext cli)
    {
        try
        {
            cli.Fields.ChooseUnlessChosen(Preferences.Columns);
        }
        catch (LaneException error) when (error.Kind == ErrorKind.Usage)
        {
            Preferences.Complain($"Your setting columns is passed over: {error.Message} Change it with: lane config --user set columns a,b");
        }

        return cli.Fields.IsChosen;
    }

    private static void WriteColumns(CliContext cli, IReadOnlyList<TaskItem> tasks)
    {
        var (rows, names) = (Rows(cli, tasks).ToList(), new Dictionary<string, string>());
        string Name(string id) => names.TryGetValue(id, out var known) ? known : names[id] = cli.Board.Read(board => board.NameOf(id));
        Span Cell(string key, TaskItem task, string text) => key switch
        {
            "number" => TaskStyle.Name(task),
            "status" => TaskStyle.Status(task),
            "priority" => TaskStyle.Priority(task),
            "due" => TaskStyle.Due(task),
            "parent" or "milestone" or "depends_on" => string.Join(',', Commas.Split(text).Select(Name)),
            "created" or "updated" or "started" or "closed" or "deferred_until" when Times.ParseInstant(text) is { } time => TaskStyle.Local(time),
            _ => text,
        };
        Table.Write(cli.Output, cli.Fields.Keys.Select((key, column) =>
            new Column(key.ToUpperInvariant(), [.. rows.Select((row, i) => new[] { Cell(key, tasks[i], row[column]) })], Least: Math.Max(key.Length, 10))));
    }

    private static void WriteTable(Output output, IReadOnlyList<TaskItem> tasks)
    {
        List<IReadOnlyList<Span>> Cells(Func<TaskItem, Span> cell) => [.. tasks.Select(task => new[] { cell(task) })];
        var isNarrow = output.Width < 60;
        Table.Write(
            output,
            new Column("TASK", Cells(TaskStyle.Name)),
            new Column("STATUS", Cells(TaskStyle.Status), Least: isNarrow ? 7 : 11, DropOrder: 6),
            new Column("PRIORITY", Cells(TaskStyle.Priority), DropOrder: 4),
            new Column("TITLE", Cells(TaskStyle.Title), Least: Math.Min(30, (output.Width / 2) - 1)) { Enough = 60 },
            new Column("", [.. tasks.Select(task => TaskStyle.Marks(task))], Least: isNarrow ? 3 : 12) { Squeeze = (row, width) => TaskStyle.Marks(tasks[row], width) },
            new Column("ASSIGNEE", Cells(task => string.Join(", ", task.Assignees)), Least: 10, DropOrder: 2),
            new Column("DUE", Cells(TaskStyle.Due), DropOrder: 3),
            new Column("LABELS", [.. tasks.Select(task => TaskStyle.EachLabel(task).SelectMany(label => new[] { " ", label }).Skip(1).ToList())], Least: 16, DropOrder: 1) { IsExtra = true });
    }
}
