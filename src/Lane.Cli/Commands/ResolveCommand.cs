namespace Lane.Cli.Commands;

internal static class ResolveCommand
{
    public const string Settings = "config";

    public static LaneCommand Create()
    {
        var task = Define.Required("ID", $"The task, or '{Settings}' for the board's settings");
        var field = Define.Value("--field", "F", "Only the conflict on this field");
        var keep = Define.Flag("--keep", "Keep the value in force");
        var takeOther = Define.Flag("--take-other", "Take the value that lost");
        return new("resolve", "Settle a task's conflicts", [task, field, keep, takeOther, .. WriteFlags.OnTasks])
        {
            Examples = ["lane resolve 42 --keep", "lane resolve 42 --field priority --take-other"],
            Run = cli =>
            {
                var line = cli.Line;
                if (line.Has(keep) == line.Has(takeOther))
                {
                    throw line.Mistake("Say which value: give one of --keep and --take-other.");
                }

                var name = line.Required(task) is not Settings and var typed ? typed : null;
                var result = cli.Apply(new ResolveConflicts(name, line.Has(takeOther)) { Field = line.Get(field) });
                if (name is null)
                {
                    WriteView.Whole(cli, result, "Resolved the conflicts in the settings.");
                }
                else
                {
                    WriteView.One(cli, result, result.Detail is null ? "Deleted" : "Resolved");
                }
            },
        };
    }
}
