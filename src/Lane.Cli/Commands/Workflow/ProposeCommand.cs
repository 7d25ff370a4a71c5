namespace Lane.Cli.Commands;

internal static class ProposeCommand
{
    public static LaneCommand Create()
    {
        var title = Define.Required("TITLE", "What it is about, in a line");
        var fields = new FieldOptions();
        var template = Define.Value("--template", "NAME", "Start from a template (see: lane template); '' for none");
        var commits = new CommitOptions();
        return new("propose", "Suggest a task, for a person to approve", [title, template, .. fields.AllButStatus, commits.FoundIn, commits.Good, .. WriteFlags.Any])
        {
            Details = "It waits in the board's triage status, which is added if there is none, and no one picks it until 'lane approve'.",
            Examples = ["lane propose \"Cache the search results\" --body \"The same query runs on every key.\""],
            Run = cli =>
            {
                var create = new CreateTask(cli.Line.Required(title))
                {
                    Template = cli.Line.Get(template),
                    Changes = fields.Read(cli) with { Status = Category.Triage.Name(), Commits = commits.Read(cli) },
                    Head = () => cli.Board.HeadCommit,
                };
                WriteView.One(cli, cli.Apply(create), "Proposed", printsNameWhenQuiet: true);
            },
        };
    }
}
