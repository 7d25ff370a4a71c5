namespace Lane.Cli.Commands;

internal static class BatchCommand
{
    public static LaneCommand Create() => new("batch", "Apply many changes from JSON, all or none", WriteFlags.OnTasks)
    {
        Details = "It reads JSON lines, or one array. Each object has an \"op\" (create, propose, edit, move, close, reopen, archive, delete, comment, claim, release, link, unlink, rank, approve or reject) "
            + "and a task's keys. A new task's \"key\" lets later lines name it as \"@key\".",
        Examples = ["echo '{\"op\": \"create\", \"title\": \"Schema\", \"labels\": [\"db\"]}' | lane batch", "lane batch < plan.jsonl"],
        Run = cli => WriteView.Many(cli, cli.Apply(Batch.Read(cli.Input("its operations"))), "Saved"),
    };
}
