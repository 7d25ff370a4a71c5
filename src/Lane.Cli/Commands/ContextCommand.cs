namespace Lane.Cli.Commands;

internal static class ContextCommand
{
    public static LaneCommand Create()
    {
        var writeTo = Define.Value("--write-to", "FILE", "Keep the summary up to date in a marked block of FILE");
        return new("context", "Sum the board up for an agent", writeTo, WriteFlags.Claim, WriteFlags.DryRun)
        {
            Details = "It gives the board's description and instructions, then your claims and what is under way, in review, awaiting a person, ready, blocked and overdue: "
                + $"up to {ContextView.MostListed} of each, with their totals. On any board it fits in {ContextView.TextBytes:N0} bytes, or {ContextView.JsonBytes:N0} as JSON.",
            Examples = ["lane context", "lane context --write-to AGENTS.md"],
            Run = cli =>
            {
                var view = new ContextView(cli);
                var file = cli.Line.Get(writeTo);
                if (file is not null && !cli.WriteOptions.DryRun)
                {
                    MarkedBlock.Write(Path.Combine(cli.Directory, file), "lane context", view.Markdown());
                }

                if (cli.Output.IsJson)
                {
                    cli.Output.Json(view.Json());
                }
                else if (file is null || cli.WriteOptions.DryRun)
                {
                    cli.Output.Block(view.Markdown());
                }
                else
                {
                    cli.Output.Confirm($"Wrote the summary to {file}.");
                }
            },
        };
    }
}
