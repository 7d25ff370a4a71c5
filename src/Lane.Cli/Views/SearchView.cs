namespace Lane.Cli.Views;

/// <summary>What a search found, each task with the piece of its text that matched.</summary>
internal static class SearchView
{
    private const string Indent = "    ";

    public static void Write(CliContext cli, SearchResult result, bool compact)
    {
        var (output, page) = (cli.Output, result.Page);
        if (output.IsJson)
        {
            var tasks = page.Tasks.Select(task => cli.Fields.Json(task, DetailOf(cli, task), ("match", Json(result.Matches[task.Id]))));
            output.Json([("tasks", tasks), ("total", page.Total), .. page.Next is null ? [] : new[] { ("next", (object?)page.Next) }, ("corrected", result.Corrected)]);
            return;
        }

        if (result.Corrected is not null)
        {
            output.Notice($"Nothing was found as typed, so this searched for: {result.Corrected}");
        }

        if (compact || cli.Fields.IsChosen)
        {
            ListView.Lines(cli, page.Tasks, compact);
        }
        else
        {
            var names = output.IsTerminal && page.Tasks.Count > 0 ? page.Tasks.Max(task => task.Name.Length) : 0;
            foreach (var task in page.Tasks)
            {
                Write(output, task, result.Matches[task.Id], names);
            }
        }

        if (page.Total == 0)
        {
            output.Notice("No task has all of those words.");
        }
        else if (page.Next is not null)
        {
            output.Notice($"{page.Tasks.Count} of {page.Total} shown. Go on with: --cursor {page.Next}");
        }
    }

    /// <summary>What lists leave out of a task, if <c>--fields</c> asks for it and the task is still there.</summary>
    public static TaskDetail? DetailOf(CliContext cli, TaskItem task) =>
        cli.Fields.NeedsDetail ? cli.Board.Read(board => board.Find(task.Id) is null ? null : Queries.TaskDetails.Read(board, task.Id)) : null;

    private static string Name(SearchField field) => field switch { SearchField.Title => "title", SearchField.Labels => "labels", SearchField.Body => "body", _ => "comment" };

    private static JsonObject Json(SearchMatch match) => new(
        ("field", Name(match.Field)),
        ("comment", match.CommentId),
        ("snippet", match.Snippet),
        ("highlights", match.Highlights.Select(range => new object[] { range.Start.Value, range.End.Value })));

    private static void Write(Output output, TaskItem task, SearchMatch match, int nameWidth)
    {
        if (!output.IsTerminal)
        {
            output.Row(match.Field == SearchField.Title
                ? [task.Handle, task.Status, task.Priority, task.Title]
                : [task.Handle, task.Status, task.Priority, task.Title, $"{Name(match.Field)}: {match.Snippet}"]);
            return;
        }

        Span[] title = match.Field == SearchField.Title ? [.. Painted(match)] : [task.Title];
        Span[] status = ["  ", TaskStyle.Status(task)];
        output.Line(Layout.Cut([.. Layout.Fit([TaskStyle.Name(task)], nameWidth), "  ", .. Layout.Cut(title, Math.Max(10, output.Width - nameWidth - 2 - Layout.Width(status))), .. status], output.Width));
        foreach (var line in match.Field == SearchField.Title ? [] : Layout.Wrap([new Span($"{Name(match.Field)}: ", Style.Dim), .. Painted(match)], output.Width - Indent.Length))
        {
            output.Line([Indent, .. line]);
        }
    }

    private static IEnumerable<Span> Painted(SearchMatch match)
    {
        Index done = 0;
        foreach (var range in match.Highlights)
        {
            yield return match.Snippet[done..range.Start];
            yield return new Span(match.Snippet[range], Style.Bold | Style.Yellow);
            done = range.End;
        }

        yield return match.Snippet[done..];
    }
}
