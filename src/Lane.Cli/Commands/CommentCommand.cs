namespace Lane.Cli.Commands;

internal static class CommentCommand
{
    public static LaneCommand Create()
    {
        var task = Define.Task();
        var text = Define.Required("TEXT", "The comment, in Markdown, or - to read standard input");
        return new("comment", "Comment on a task", [task, text, .. WriteFlags.Any])
        {
            Examples = ["lane comment 42 \"Reproduced on main.\"", "lane comment 42 - < findings.md"],
            Run = cli =>
            {
                var body = cli.Line.Required(text) is not "-" and var typed ? typed : cli.ReadText("-", "comment");
                WriteView.One(cli, cli.Apply(new AddComment(cli.Line.Required(task), body)), "Commented on");
            },
        };
    }
}
