namespace Lane.Cli.Commands;

internal static class UndoCommand
{
    public static LaneCommand Create()
    {
        var commit = Define.Optional("COMMIT", "An earlier change of yours, from: lane log --changes");
        return new("undo", "Take back your last change; again for the one before", [commit, .. WriteFlags.OnTasks])
        {
            Details = "It is a new change, so history keeps both. It brings back a deleted task, and refuses where it would erase someone's later edit. "
                + "It never frees a number or revives a claim.",
            Examples = ["lane undo --dry-run", "lane undo --claim brisk-otter-7k2"],
            Run = cli =>
            {
                var result = cli.Apply(new UndoChange { Commit = cli.Line.Get(commit) });
                var (version, change, _) = (UndoChange.Target)result.Report!;
                var undone = new JsonObject(("commit", version), ("action", change.Operation), ("time", change.Time), ("subject", change.Subject));
                WriteView.Whole(cli, result, $"Undid {change.Subject}", ("undone", undone), ("tasks", ListView.Json(cli, result.Tasks)), ("total", result.Tasks.Count));
            },
        };
    }
}
