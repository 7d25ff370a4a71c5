namespace Lane.Cli.Commands;

internal static class CreateCommand
{
    public static LaneCommand Create()
    {
        var title = Define.Required("TITLE", "What it is about, in a line");
        var fields = new FieldOptions();
        var template = Define.Value("--template", "NAME", "Start from a template (see: lane template); '' for none");
        var commits = new CommitOptions();
        return new("create", "Add a task", [title, template, .. fields.All, commits.FoundIn, commits.Good, .. WriteFlags.Any])
        {
            Details = "With --claim NAME, NAME also claims it. With --quiet, only its number is printed.",
            Examples = ["lane create \"Fix login bug\" --priority high --labels auth,ui", "lane create \"Write the API\" --depends-on 1 --body-file notes.md", "lane create \"Crash on save\" --template bug"],
            Run = cli =>
            {
                var create = new CreateTask(cli.Line.Required(title))
                {
                    Template = cli.Line.Get(template),
                    Changes = fields.Read(cli) with { Commits = commits.Read(cli) },
                    Claim = cli.NamesClaimant,
                    Head = () => cli.Caller is null ? cli.Board.HeadCommit : null,
                };
                cli.Fields.Code = Code.TaskCode.None;
                WriteView.One(cli, cli.Apply(create), "Created", printsNameWhenQuiet: true);
            },
        };
    }
}
