namespace Lane.Cli.Commands;

internal static class LinkCommand
{
    public static LaneCommand Link()
    {
        var task = Define.Task();
        var kind = Define.Required("KIND", $"{string.Join(", ", LinkKinds.Words(BoardConfig.Default))}, or the board's own");
        var others = Define.Words("OTHERS", "The other tasks, such as 7 or 7,8", required: true);
        return new("link", "Link a task to others", [task, kind, others, .. WriteFlags.OnTasks])
        {
            Details = "It reads as a sentence, and the other task shows the inverse. A cycle of dependencies, parents or duplicates is refused. Add a kind with: lane config set links.causes caused-by",
            Examples = ["lane link 41 blocks 42", "lane link 42 related 7,8"],
            Run = cli => WriteView.Many(cli, cli.Apply(new LinkTasks(cli.Line.Required(task), cli.Line.Required(kind), cli.Line.List(others))), "Linked"),
        };
    }

    public static LaneCommand Unlink()
    {
        var task = Define.Task();
        var kind = Define.Optional("KIND", "As for link; leave it out to remove every link between them");
        var others = Define.Optional("OTHERS", "The other tasks, such as 7 or 7,8");
        return new("unlink", "Remove links between tasks", [task, kind, others, .. WriteFlags.OnTasks])
        {
            Examples = ["lane unlink 41 blocks 42", "lane unlink 42 7"],
            Run = cli =>
            {
                var (word, names) = cli.Line.Get(others) is { } given ? (cli.Line.Get(kind), given) : (null, cli.Line.Get(kind) ?? throw cli.Line.Mistake("Name the other task too."));
                WriteView.Many(cli, cli.Apply(new UnlinkTasks(cli.Line.Required(task), word, Commas.Split(names))), "Unlinked");
            },
        };
    }
}
