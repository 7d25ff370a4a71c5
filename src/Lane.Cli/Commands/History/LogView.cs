namespace Lane.Cli.Views;

/// <summary>The log as text, JSON and CSV.</summary>
internal static class LogView
{
    private static readonly string[] Headings = ["time", "actor", "action", "task", "number", "title", "field", "before", "after", "detail", "commit"];

    public static object Json(LogEntry entry) => new JsonObject(
        ("time", entry.Time), ("actor", entry.Actor), ("action", entry.Action), ("task", entry.TaskId), ("number", entry.TaskNumber), ("detail", entry.Detail), ("commit", entry.Commit),
        ("changes", ChangesView.Json(entry.Changes)));

    /// <summary>A row for each value that changed, or one for an entry with none.</summary>
    public static IEnumerable<string?[]> Rows(CliContext cli, IReadOnlyList<LogEntry> entries)
    {
        var titles = cli.Board.Read(
            board => entries.Where(entry => entry.TaskId is not null).GroupBy(entry => entry.TaskId!).ToDictionary(task => task.Key, task => board.Find(task.Key)?.Title ?? LastTitle(task)),
            needsSettings: false);
        return entries
            .SelectMany(entry => entry.Changes.DefaultIfEmpty().Select(change => new[]
            {
                Times.Show(entry.Time), entry.Actor, entry.Action, entry.TaskId, entry.TaskNumber?.ToString(), titles.GetValueOrDefault(entry.TaskId ?? ""),
                change?.Field, change?.Before, change?.After, entry.Detail, entry.Commit,
            }))
            .Prepend(Headings);
    }

    public static void Write(CliContext cli, IReadOnlyList<LogEntry> entries, bool withChanges)
    {
        var (output, config) = (cli.Output, cli.Board.Read(board => board.Config, needsSettings: false));
        string Name(LogEntry entry) => entry.TaskId is null ? "-" : config.NameOf(entry.TaskId, entry.TaskNumber);
        List<IReadOnlyList<Span>> Cells(Func<LogEntry, string> text, Style style) => [.. entries.Select(entry => new[] { new Span(text(entry), style) })];
        if (output.IsTerminal && !withChanges)
        {
            Table.Write(
                output,
                new Column("", Cells(entry => TaskStyle.Local(entry.Time), Style.Dim), DropOrder: 1),
                new Column("", Cells(entry => entry.Actor, Style.Green), Least: 10, DropOrder: 2),
                new Column("", Cells(entry => entry.Action, Style.Cyan)),
                new Column("", Cells(Name, Style.Bold)),
                new Column("", Cells(entry => entry.Detail, Style.Plain), Least: 20));
            return;
        }

        var changes = new ChangesView(cli);
        foreach (var entry in entries)
        {
            var commit = entry.Commit is null ? "imported" : LogEntry.Short(entry.Commit);
            if (output.IsTerminal)
            {
                Span[] heading =
                [
                    new(commit + "  ", Style.Yellow), new(TaskStyle.Local(entry.Time) + "  ", Style.Dim), new(entry.Actor + "  ", Style.Green), new(entry.Action + "  ", Style.Cyan),
                    new(entry.TaskId is null ? "" : Name(entry) + "  ", Style.Bold), entry.Changes.Count == 0 ? entry.Detail : "",
                ];
                output.Line(Layout.Cut(heading, output.Width));
            }
            else
            {
                output.Row([Times.Show(entry.Time), entry.Actor, entry.Action, Name(entry), entry.Detail, .. withChanges ? [commit] : Array.Empty<string>()]);
            }

            changes.Write(entry.Changes);
        }
    }

    private static string? LastTitle(IEnumerable<LogEntry> entries) =>
        entries.SelectMany(entry => entry.Changes).LastOrDefault(change => change.Field == Documents.TaskKeys.Title) is { } last ? last.After ?? last.Before : null;
}
