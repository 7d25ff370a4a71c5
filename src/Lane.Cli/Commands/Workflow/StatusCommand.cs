namespace Lane.Cli.Commands;

internal static class StatusCommand
{
    public static LaneCommand Create()
    {
        var action = Define.Optional("add|rename|remove", "Leave it out to see the workflow");
        var name = Define.Optional("STATUS", "The status");
        var newName = Define.Optional("NAME", "For rename: its new name");
        var category = Define.Value("--category", "C", $"For add: {string.Join(", ", Categories.All)}");
        var after = Define.Value("--after", "STATUS", "For add: the status that it follows");
        var to = Define.Value("--to", "STATUS", "For remove: where its tasks go");
        return new("status", "Add, rename or remove a status", [action, name, newName, category, after, to, .. WriteFlags.Any])
        {
            Details = "Its tasks and rules are carried along, in one change. The old name still works, so clones that are offline lose nothing.",
            Examples = ["lane status add qa --after review", "lane status rename qa testing", "lane status remove testing --to review"],
            Run = cli =>
            {
                var line = cli.Line;
                line.OnlyWith(action, "add", category, after);
                line.OnlyWith(action, "remove", to);
                if (line.Get(action) is null)
                {
                    WorkflowView.Write(cli.Output, cli.Board.GetConfig(), cli.Board.GetConfig().Workflow.Statuses, cli.Board.CountByStatus());
                    return;
                }

                (Operation Change, string Sentence) step = (line.Get(action), line.Get(name), line.Get(newName)) switch
                {
                    ("add", { } status, null) => (new AddStatus(status) { Category = line.Get(category) is { } word ? Categories.Parse(word) : null, After = line.Get(after) }, $"Added the status '{status}'"),
                    ("rename", { } status, { } heir) => (new RenameStatus(status, heir), $"Renamed the status '{status}' to '{heir}'"),
                    ("remove", { } status, null) => (new RemoveStatus(status) { MoveTo = line.Get(to) }, $"Removed the status '{status}'"),
                    _ => throw line.Mistake("Use 'lane status add STATUS', 'lane status rename STATUS NAME' or 'lane status remove STATUS'."),
                };
                Write(cli, cli.Apply(step.Change), step.Sentence);
            },
        };
    }

    /// <summary>Reports a change to the settings that carried tasks along.</summary>
    public static void Write(CliContext cli, WriteResult result, string sentence) => WriteView.Whole(
        cli,
        result,
        !result.Changed ? "Nothing changed." : result.Tasks.Count == 0 ? $"{sentence}." : $"{sentence}, and changed {Words.Count(result.Tasks.Count, "task")} to match.",
        ("tasks", ListView.Json(cli, result.Tasks)),
        ("total", result.Tasks.Count));
}
