namespace Lane.Cli.Commands;

internal static class WorkflowCommand
{
    public static LaneCommand Create()
    {
        var from = Define.Optional("STATUS", "Only this one");
        return new("workflow", "Show the statuses with their moves, limits and gates", from)
        {
            Details = "Set a rule with 'lane config set workflow.STATUS.KEY VALUE'. KEY is to (statuses, each as STATUS or NAME=STATUS), limit, assignee, or requires "
                + "(claim, approval, checklist, dependencies, children, field:NAME, section:HEADING). What agents may not do is the setting agents.may_not.",
            Examples = ["lane workflow", "lane config set workflow.review.to accept=done,request-changes=in-progress"],
            Run = cli =>
            {
                var (config, counts) = (cli.Board.GetConfig(), cli.Board.CountByStatus());
                WorkflowView.Write(cli.Output, config, cli.Line.Get(from) is { } name ? [config.Workflow.Require(name)] : config.Workflow.Statuses, counts);
            },
        };
    }
}
