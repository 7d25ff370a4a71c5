namespace Lane.Cli.Commands;

internal static class ReadyCommand
{
    public static LaneCommand Create()
    {
        var (filter, page) = (new FilterOptions(), new PageOptions());
        return new("ready", "List what pick would take, in its order", [.. filter.WithQuery, .. page.All])
        {
            Details = "A task is ready when it is open, unclaimed, not blocked, deferred or awaiting a person, and its dependencies and children are closed. "
                + "The order is class of service, later column, rank, priority, age.",
            Examples = ["lane ready -n 5"],
            Run = cli => ListView.Write(
                cli, cli.Board.Ready(page.Apply(cli.Line, filter.Read(cli.Line))), cli.Line.Has(page.Compact), "No task is ready. See what is open with: lane list"),
        };
    }
}
