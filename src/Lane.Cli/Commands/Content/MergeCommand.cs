namespace Lane.Cli.Commands;

internal static class MergeCommand
{
    public static LaneCommand Create()
    {
        var duplicates = Define.Words("DUPLICATES", "The tasks to close as duplicates, such as 42 or 1,2,3", required: true);
        var into = Define.Value("--into", "ID", "The task that survives");
        return new("merge", "Fold duplicates into one task", [duplicates, into, .. WriteFlags.OnTasks])
        {
            Details = "The survivor gets their labels, links, children and attachments, and a thread with each one's description and comments. The duplicates are cancelled.",
            Examples = ["lane merge 40,41 --into 39"],
            Run = cli =>
            {
                var merge = new MergeTasks(cli.Line.List(duplicates), cli.Line.Get(into) ?? throw cli.Line.Mistake("lane merge needs --into ID, the task that survives."));
                var result = cli.Apply(merge);
                if (cli.Output.IsJson || cli.Fields.IsChosen || !result.Changed)
                {
                    WriteView.Many(cli, result, "Merged");
                }
                else
                {
                    WriteView.Whole(cli, result, $"Merged {string.Join(", ", result.Tasks.Skip(1).Select(task => task.Name))} into {result.Tasks[0].Name} {result.Tasks[0].Title}");
                }
            },
        };
    }
}
