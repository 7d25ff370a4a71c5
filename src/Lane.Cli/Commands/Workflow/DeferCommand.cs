namespace Lane.Cli.Commands;

internal static class DeferCommand
{
    public static LaneCommand Create()
    {
        var tasks = Define.Required("IDS", "The tasks, such as 42 or 1,2,3");
        var until = Define.Required("WHEN", "A date or time, such as 2027-03-31, monday, +2w or +3h; '' ends the deferral");
        return new("defer", "Keep a task from being picked until a date", [tasks, until, .. WriteFlags.OnTasks])
        {
            Details = "A date means the start of that day where you are. See such tasks with: lane list is:deferred",
            Examples = ["lane defer 42 +2w"],
            Run = cli =>
            {
                var time = cli.Line.Required(until) is { Length: > 0 } text ? When.Parse(text, Times.Now(TimeProvider.System), direction: 1).Start : (DateTimeOffset?)null;
                var result = cli.Apply(new EditTasks(Commas.Split(cli.Line.Required(tasks)), new() { DeferUntil = time, ClearDeferral = time is null }));
                WriteView.Many(cli, result, time is null ? "No longer deferred:" : $"Deferred until {TaskStyle.Local(time.Value)}:");
            },
        };
    }
}
