namespace Lane.Cli.Commands;

internal static class LogCommand
{
    public static LaneCommand Create()
    {
        var task = Define.Value("--task", "ID", "Only this task's, even if it was deleted");
        var agent = Define.Value("--agent|--actor", "NAME", "Only what NAME did");
        var labels = Define.List("--label|--tag", "a,b", "Only of tasks with any of these labels");
        var last = Define.Value("--last|-n", "N", "Only the newest N");
        var changes = Define.Flag("--changes", "Show each commit, and each value before and after (JSON and CSV always do)");
        var (period, csv) = (new PeriodOptions(), new CsvView());
        return new("log", "Show what happened, oldest first", [task, agent, labels, .. period.All, last, changes, .. csv.Options])
        {
            Examples = ["lane log --task 42 --changes", "lane log --agent brisk-otter-7k2 --last 20", "lane log --label bug --since -7d --csv > week.csv"],
            Run = cli =>
            {
                var (line, output, isCsv) = (cli.Line, cli.Output, csv.IsAsked(cli));
                var entries = cli.Board.Log(new LogQuery
                {
                    Task = line.Get(task),
                    Actor = line.Get(agent),
                    Labels = line.List(labels),
                    Since = line.Get(period.Since),
                    Until = line.Get(period.Until),
                    Last = line.Count(last),
                    IncludeChanges = line.Has(changes) || isCsv || output.IsJson,
                });
                if (output.IsJson)
                {
                    output.Json(("entries", entries.Select(LogView.Json)), ("total", entries.Count));
                }
                else if (isCsv)
                {
                    csv.Write(cli, LogView.Rows(cli, entries));
                }
                else if (entries.Count == 0)
                {
                    output.Notice("Nothing in the log matches.");
                }
                else
                {
                    LogView.Write(cli, entries, line.Has(changes));
                }
            },
        };
    }
}
