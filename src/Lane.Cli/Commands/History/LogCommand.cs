namespace Lane.Cli.Commands;

internal static class LogCommand
{
    public static LaneCommand Create()
    {
        var task = Define.Value("--task", "ID", "Only this task's, even if it was deleted");
        var agent = Define.Value("--agent", "NAME", "Only what NAME did");
        var last = Define.Value("--last|-n", "N", "Only the newest N");
        return new("log", "Show what happened, oldest first", task, agent, last)
        {
            Examples = ["lane log --task 42", "lane log --agent brisk-otter-7k2 --last 20"],
            Run = cli =>
            {
                var (line, output) = (cli.Line, cli.Output);
                var entries = cli.Board.Log(new LogQuery { Task = line.Get(task), Actor = line.Get(agent), Last = line.Count(last) });
                if (output.IsJson)
                {
                    output.Json(("entries", entries), ("total", entries.Count));
                    return;
                }

                var config = cli.Board.Read(board => board.Config, needsSettings: false);
                string Name(LogEntry entry) => entry.TaskId is null ? "-" : config.NameOf(entry.TaskId, entry.TaskNumber);
                List<IReadOnlyList<Span>> Cells(Func<LogEntry, string> text, Style style) => [.. entries.Select(entry => new[] { new Span(text(entry), style) })];
                if (entries.Count == 0)
                {
                    output.Notice("Nothing in the log matches.");
                }
                else if (output.IsTerminal)
                {
                    Table.Write(
                        output,
                        new Column("", Cells(entry => TaskStyle.Local(entry.Time), Style.Dim), DropOrder: 1),
                        new Column("", Cells(entry => entry.Actor, Style.Green), Least: 10, DropOrder: 2),
                        new Column("", Cells(entry => entry.Action, Style.Cyan)),
                        new Column("", Cells(Name, Style.Bold)),
                        new Column("", Cells(entry => entry.Detail, Style.Plain), Least: 20));
                }
                else
                {
                    foreach (var entry in entries)
                    {
                        output.Row(Times.Show(entry.Time), entry.Actor, entry.Action, Name(entry), entry.Detail);
                    }
                }
            },
        };
    }
}
