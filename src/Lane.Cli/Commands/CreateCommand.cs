namespace Lane.Cli.Commands;

internal static class CreateCommand
{
    public static LaneCommand Create()
    {
        var title = Define.Required("TITLE", "What it is about, in a line");
        var fields = new FieldOptions();
        return new("create", "Add a task", [title, .. fields.All, .. WriteFlags.Any])
        {
            Details = "With --claim NAME, NAME also claims it. With --quiet, only its number is printed.",
            Examples = ["lane create \"Fix login bug\" --priority high --labels auth,ui", "lane create \"Write the API\" --depends-on 1 --body-file notes.md"],
            Run = cli => WriteView.One(
                cli, cli.Apply(new CreateTask(cli.Line.Required(title)) { Changes = fields.Read(cli), Claim = cli.NamesClaimant }), "Created", printsNameWhenQuiet: true),
        };
    }
}
