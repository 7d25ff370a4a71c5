namespace Lane.Cli.Commands;

internal static class ArchiveCommand
{
    public static LaneCommand Create()
    {
        var tasks = new TaskChoice();
        var olderThan = Define.Value("--older-than", "AGE", "Those that were closed longer ago than this, such as 30d, or before a date");
        return new("archive", "Put a task away, out of lists", [.. tasks.All, olderThan, .. WriteFlags.OnTasks])
        {
            Details = "See such tasks with: lane list --archived",
            PickerQuery = "is:any -is:archived",
            Examples = ["lane archive 1,2,3", "lane archive --older-than 30d", "lane archive --where \"status:done label:chore\""],
            Run = cli =>
            {
                var line = cli.Line;
                var before = line.Get(olderThan) is { } age ? When.Parse(age, Times.Now(TimeProvider.System), direction: -1).Start : (DateTimeOffset?)null;
                var archive = new ArchiveTasks(before is null ? tasks.Tasks(cli) : line.List(tasks.Names))
                {
                    Where = before is null ? tasks.Query(line) : (tasks.Query(line) ?? new()) with { Categories = [Category.Done, Category.Cancelled] },
                    ClosedBefore = before,
                };
                WriteView.Many(cli, cli.Apply(archive), "Archived");
            },
        };
    }
}
