namespace Lane.Cli.Commands;

internal static class RestoreCommand
{
    public static LaneCommand Create() => new("restore", "Make the board what a backup holds", [WriteFlags.Yes, .. WriteFlags.Any])
    {
        Details = "It is an ordinary change, so history keeps what it replaces. It never frees a number or revives a claim.",
        Examples = ["lane restore --yes < board.yml"],
        Run = cli =>
        {
            cli.RequireYes("This replaces the board with the backup: tasks that are not in it are deleted.");
            var result = cli.Apply(new RestoreBackup(cli.Input("the backup")));
            var count = (int)result.Report!;
            WriteView.Whole(cli, result, result.Changed ? $"Restored {Words.Count(count, "task")}." : "The board already matches the backup.", ("total", count));
        },
    };
}
