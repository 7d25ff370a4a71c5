namespace Lane.Cli.Commands;

internal static class MetricsCommand
{
    public static LaneCommand Create()
    {
        var (filter, period) = (new FilterOptions(), new PeriodOptions());
        var interval = Define.Value("--interval", "STEP", "day, week or month (default: one that suits the period)");
        return new("metrics", "Show counts, throughput, lead and cycle times, and ageing work", [.. filter.WithQuery, .. period.All, interval])
        {
            Details = "The period is the last twelve weeks unless you give one. Lead time runs from creation to done, and cycle time from the start of work to done.",
            Examples = ["lane metrics", "lane metrics label:bug --since -6mo --json"],
            Run = cli =>
            {
                var line = cli.Line;
                var step = line.Get(interval) is { } name ? Names.Require<FlowInterval>(name, "interval") : (FlowInterval?)null;
                MetricsView.Write(cli.Output, cli.Board.Metrics(filter.Read(line), line.Get(period.Since), line.Get(period.Until), step));
            },
        };
    }
}
