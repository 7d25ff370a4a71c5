namespace Lane.Cli.Commands;

internal static class PickCommand
{
    public static LaneCommand Create()
    {
        var filter = new FilterOptions();
        var move = Define.Value("--move", "STATUS", "Also move it there");
        return new("pick", "Claim the best task that is ready", [.. filter.WithQuery, move, .. WriteFlags.Any])
        {
            Details = "No one else, in any clone, gets the same task. With nothing to pick it exits with 5. Naming an active status offers the tasks there whose claim expired, "
                + "and naming review offers those that no one holds. It passes over tasks that may not make the --move, and exits with 3 if a limit or gate stops them all. With --quiet, only the task's number is printed.",
            Examples = ["lane pick --move in-progress", "lane pick --claim \"$(lane agentname)\" --status todo --move in-progress --json"],
            Run = cli =>
            {
                var result = cli.Apply(new PickTask { Query = filter.Read(cli.Line), MoveTo = cli.Line.Get(move) });
                WriteView.One(cli, result, "Picked", printsNameWhenQuiet: true);
                if (cli.Output is { IsJson: false, IsQuiet: false } && !cli.Fields.IsChosen && result.Detail is { } detail && (detail.Body.Length > 0 || detail.Comments.Count > 0))
                {
                    cli.Output.Line();
                    TaskView.Write(cli, detail);
                }
            },
        };
    }
}
