using Lane.Registry;

namespace Lane.Cli.Commands;

/// <summary>What <c>lane boards</c> prints.</summary>
internal static class BoardsView
{
    private const string NoBoards = "You have no boards here. In a repository that has one: lane boards add";

    public static void Overview(CliContext cli, List<BoardAnswer<BoardSummary>> answers)
    {
        var output = cli.Output;
        if (output.IsJson)
        {
            output.Json(("boards", answers.Select(answer => new JsonObject([
                .. Json(answer.Board),
                ("title", answer.Value?.Title),
                ("counts", answer.Value is { } counts ? new JsonObject([.. Counts(counts).Select(count => (count.Name, (object?)count.Value))]) : null),
                ("sync", answer.Value?.Sync.Name()),
                ("error", Json(answer.Error)),
            ]))));
        }
        else if (output.IsTerminal)
        {
            OverviewTable(output, answers);
        }
        else
        {
            foreach (var (board, summary, _, _) in answers)
            {
                var counts = summary is null ? "unavailable" : string.Join(' ', Counts(summary).Select(count => $"{count.Name}:{count.Value}"));
                output.Row(board.Name, counts, summary?.Sync.Name() ?? "", string.Join(',', board.Tags), board.Path);
            }
        }

        Notices(output, answers);
    }

    public static void Tasks(Output output, TaskFields fields, TasksAcross found)
    {
        var matches = found.Matches;
        if (output.IsJson)
        {
            output.Json(
                ("matches", matches.Select(match => new JsonObject(("board", match.Board.Name), ("task", fields.Json(match.Task, match.Detail))))),
                ("total", found.Total),
                ("boards", found.Answers.Select(answer => new JsonObject([.. Json(answer.Board), ("total", answer.Value?.Tasks.Count), ("error", Json(answer.Error))]))));
        }
        else if (output.IsTerminal && !fields.IsChosen)
        {
            TaskTable(output, matches);
        }
        else
        {
            foreach (var (board, task, detail) in matches)
            {
                output.Row(fields.IsChosen ? [board.Name, .. fields.Row(task, detail)]
                    : ListView.Extras(task) is { Length: > 0 } extras ? [board.Name, task.Handle, task.Status, task.Priority, task.Title, extras]
                    : [board.Name, task.Handle, task.Status, task.Priority, task.Title]);
            }
        }

        Notices(output, found.Answers);
        if (!output.IsJson && found.Answers.Count > 0 && (found.Total == 0 || matches.Count < found.Total))
        {
            output.Notice(found.Total == 0 ? "No task matches." : $"{matches.Count} of {found.Total} shown.");
        }
    }

    public static void Synced(CliContext cli, List<BoardAnswer<SyncResult>> answers)
    {
        var output = cli.Output;
        if (output.IsJson)
        {
            output.Json([
                ("boards", answers.Select(answer => new JsonObject([.. Json(answer.Board), .. answer.Value is { } result ? SyncCommand.Json(result) : [], ("error", Json(answer.Error))]))),
                ("sync", (answers.Exists(answer => answer.Value is null) ? SyncState.Pending : answers.Select(answer => answer.Value!.State).DefaultIfEmpty().Max()).Name()),
                .. WriteView.DryRunKey(cli),
            ]);
        }

        foreach (var (board, result, _, _) in output.IsJson ? [] : answers.Where(answer => answer.Value is not null))
        {
            output.Confirm(cli.WriteOptions.DryRun ? "Dry run, nothing saved: " : "", new Span(board.Name, Style.Bold), ": ", result!.Remote is null ? "Not shared." : SyncCommand.Sentence(result));
        }

        Notices(output, [.. answers.Select(answer => answer with { Notices = [.. answer.Notices, .. answer.Value is null ? [] : SyncCommand.Notices(answer.Value)], Staleness = null })]);
        cli.ExitCode = answers.Select(answer => answer.Error is null ? 0 : Program.ExitCode(answer.Error)).DefaultIfEmpty().Max();
    }

    public static void Changed(CliContext cli, (KnownBoard Board, bool Changed) change, string verb)
    {
        var board = change.Board;
        var sentence = $"{(change.Changed ? verb : "Unchanged:")} {board.Name} ({board.Path}){string.Concat(board.Tags.Select(tag => " #" + tag))}";
        WriteView.Whole(cli, new WriteResult(), sentence, ("board", new JsonObject(Json(board))), ("changed", change.Changed));
    }

    private static (string Name, int Value)[] Counts(BoardSummary board) =>
        [("open", board.Open), ("active", board.Active), ("ready", board.Ready), ("blocked", board.Blocked), ("overdue", board.Overdue), ("closed", board.Closed)];

    private static (string Key, object? Value)[] Json(KnownBoard board) =>
        [("name", board.Name), ("path", board.Path), ("board", board.BoardName), ("personal", board.IsPersonal), ("registered", board.IsRegistered), ("tags", board.Tags)];

    private static JsonObject? Json(LaneException? error) => error is null ? null : new(("code", error.Code), ("message", error.Message), ("hint", error.Hint));

    private static void Notices<T>(Output output, IReadOnlyList<BoardAnswer<T>> answers)
        where T : class
    {
        foreach (var (board, _, error, notices) in answers)
        {
            foreach (var text in error is null ? notices : notices.Append($"{error.Message} {error.Hint}"))
            {
                output.Notice($"{board.Name}: {BoardAdvice.Aim(text, BoardAdvice.Options(board))}");
            }
        }

        if (answers.Where(answer => answer.Staleness is not null).Select(answer => $"{answer.Board.Name} ({Times.Roughly(answer.Staleness!.Value)} ago)").ToList() is { Count: > 0 } stale)
        {
            output.Notice($"Not synced lately: {string.Join(", ", stale)}. Get what is new with: lane boards sync");
        }

        if (answers.Count == 0)
        {
            output.Notice(NoBoards);
        }
    }

    private static void OverviewTable(Output output, List<BoardAnswer<BoardSummary>> answers)
    {
        List<IReadOnlyList<Span>> Cells(Func<BoardAnswer<BoardSummary>, Span> cell) => [.. answers.Select(answer => new[] { cell(answer) })];
        Column Count(string heading, Func<BoardSummary, int> count, Style style, int dropOrder = 0) => new(
            heading,
            Cells(answer => answer.Value is { } summary ? new Span($"{count(summary)}".PadLeft(heading.Length), count(summary) == 0 ? Style.Dim : style) : new Span("?".PadLeft(heading.Length), Style.Red)),
            DropOrder: dropOrder);
        Table.Write(
            output,
            new Column("BOARD", Cells(answer => new Span(answer.Board.Name, answer.Board.IsRegistered ? Style.Bold : Style.Italic)), Least: 12),
            Count("OPEN", board => board.Open, Style.Plain),
            Count("ACTIVE", board => board.Active, Style.Yellow, dropOrder: 6),
            Count("READY", board => board.Ready, Style.Blue),
            Count("BLOCKED", board => board.Blocked, Style.Red, dropOrder: 4),
            Count("OVERDUE", board => board.Overdue, Style.Red | Style.Bold),
            Count("CLOSED", board => board.Closed, Style.Green, dropOrder: 2),
            new Column("SYNC", Cells(answer => new Span(answer.Value?.Sync.Name() ?? "", answer.Value?.Sync == SyncState.Pending ? Style.Yellow : Style.Dim)), DropOrder: 3),
            new Column("TAGS", Cells(answer => string.Join(' ', answer.Board.Tags.Select(tag => "#" + tag))), Least: 10, DropOrder: 5),
            new Column("PATH", Cells(answer => new Span(answer.Board.Path, Style.Dim)), Least: 24, DropOrder: 1));
    }

    private static void TaskTable(Output output, IReadOnlyList<TaskMatch> matches)
    {
        List<IReadOnlyList<Span>> Cells(Func<TaskItem, Span> cell) => [.. matches.Select(match => new[] { cell(match.Task) })];
        Table.Write(
            output,
            new Column("BOARD", [.. matches.Select(match => new[] { new Span(match.Board.Name, Style.Cyan) })], Least: 10),
            new Column("TASK", Cells(TaskStyle.Name)),
            new Column("STATUS", Cells(TaskStyle.Status), Least: 11, DropOrder: 5),
            new Column("PRIORITY", Cells(TaskStyle.Priority), DropOrder: 3),
            new Column("TITLE", Cells(TaskStyle.Title), Least: Math.Min(24, output.Width / 3)),
            new Column("", [.. matches.Select(match => TaskStyle.Marks(match.Task))], Least: 3, DropOrder: 2) { Squeeze = (row, width) => TaskStyle.Marks(matches[row].Task, width) },
            new Column("ASSIGNEE", Cells(task => string.Join(", ", task.Assignees)), Least: 10, DropOrder: 1),
            new Column("DUE", Cells(TaskStyle.Due), DropOrder: 4));
    }
}
