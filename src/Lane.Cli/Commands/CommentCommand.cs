namespace Lane.Cli.Commands;

internal static class CommentCommand
{
    public static LaneCommand Create()
    {
        var task = CurrentChoice.Task();
        var text = Define.Optional("TEXT", "The comment, in Markdown, or - to read standard input");
        var replyTo = Define.Value("--reply-to", "C", "Answer this comment");
        var edit = Define.Value("--edit", "C", "Replace this comment's text");
        var remove = Define.Value("--remove", "C", "Remove this comment; its replies stay");
        return new("comment", "Comment on a task", [task, text, replyTo, edit, remove, .. WriteFlags.OnTasks])
        {
            Details = "C is a comment's position as 'lane show' prints it, its id, or the start of its id. Editing or removing someone else's comment needs --force.",
            Examples =
            [
                "lane comment 42 \"Reproduced on main.\"", "lane comment 42 \"Only on Linux?\" --reply-to 1", "lane comment 42 \"Reproduced on 1.2.\" --edit 1", "lane comment 42 --remove 2",
                "lane comment 42 - < findings.md",
            ],
            Run = cli =>
            {
                var (line, id, typed) = (cli.Line, cli.Line.Get(task), cli.Line.Get(text));
                line.AtMostOne(replyTo, edit, remove);

                // A lone word that names no task is the text.
                if (typed is null && !line.Has(remove))
                {
                    (typed, id) = (string.IsNullOrWhiteSpace(id) || cli.IsOnlyATask(id) ? throw line.Mistake("lane comment needs TEXT.") : id, null);
                }

                id ??= cli.CurrentOrAsk("ID");
                string Body() => typed is "-" ? cli.ReadText("-", "comment") : typed!;
                (Operation Operation, string Verb) change =
                    line.Get(remove) is { } removed ? (typed is null ? new RemoveComment(id, removed) : throw line.Mistake("--remove takes no TEXT."), "Removed a comment from")
                    : line.Get(edit) is { } edited ? (new EditComment(id, edited, Body()), "Edited a comment on")
                    : (new AddComment(id, Body()) { ReplyTo = line.Get(replyTo) }, "Commented on");
                WriteView.One(cli, cli.Apply(change.Operation), change.Verb);
            },
        };
    }
}
