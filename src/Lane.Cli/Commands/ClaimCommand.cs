namespace Lane.Cli.Commands;

internal static class ClaimCommand
{
    public static LaneCommand Create()
    {
        var tasks = CurrentChoice.Tasks();
        return new("claim", "Claim a task, or renew your claim", [tasks, .. WriteFlags.OnTasks])
        {
            Details = "On a shared board a claim counts only once the remote has accepted it. It lasts for claim_timeout, and each of the holder's writes renews it.",
            Examples = ["lane claim 42", "lane claim 42 --claim brisk-otter-7k2"],
            Run = cli => WriteView.Many(cli, cli.Apply(new ClaimTasks(cli.TasksOrCurrent(tasks))), "Claimed"),
        };
    }
}
