namespace Lane.Cli.Commands;

/// <summary>Every command, in the groups and the order that the help shows.</summary>
internal static class AllCommands
{
    public sealed record Entry(string Name, Func<LaneCommand> Create);

    public static IReadOnlyList<(string Title, Entry[] Commands)> Groups { get; } =
    [
        ("Start here",
        [
            new("init", InitCommand.Create),
            new("create", CreateCommand.Create),
            new("list", ListCommand.Create),
            new("board", BoardCommand.Create),
            new("show", ShowCommand.Create),
            new("edit", EditCommand.Create),
            new("move", MoveCommand.Create),
            new("comment", CommentCommand.Create),
            new("close", CloseCommand.Create),
            new("pick", PickCommand.Create),
            new("search", SearchCommand.Create),
            new("sync", SyncCommand.Create),
        ]),
        ("Working with agents",
        [
            new("ready", ReadyCommand.Create),
            new("claim", ClaimCommand.Create),
            new("release", ReleaseCommand.Create),
            new("handoff", HandoffCommand.Create),
            new("agentname", AgentNameCommand.Create),
            new("context", ContextCommand.Create),
            new("batch", BatchCommand.Create),
            .. AgentCommands.All,
            .. SandboxCommands.All,
        ]),
        ("Live boards", [.. TuiCommands.All, .. WebCommands.All]),
        ("Running agents", RunnerCommands.All),
        ("Code and tasks", CodeCommands.All),
        ("Planning",
        [
            new("next", NextCommand.Create),
            new("rank", RankCommand.Create),
            new("link", LinkCommand.Link),
            new("unlink", LinkCommand.Unlink),
            new("defer", DeferCommand.Create),
            new("tree", TreeCommand.Create),
            new("graph", GraphCommand.Create),
            new("roadmap", RoadmapCommand.Create),
            new("view", ViewCommand.Create),
        ]),
        ("Workflow",
        [
            new("propose", ProposeCommand.Create),
            new("approve", ApproveCommand.Create),
            new("reject", RejectCommand.Create),
            new("workflow", WorkflowCommand.Create),
            new("status", StatusCommand.Create),
            new("label", LabelCommand.Create),
            new("preset", PresetCommand.Create),
        ]),
        ("Details of a task", ContentCommands.All),
        ("Tasks as files", [.. ViewCommands.All, .. FilesCommands.All]),
        ("Looking back", HistoryCommands.All),
        ("Moving in and out", InteropCommands.All),
        ("Tidying up",
        [
            new("reopen", ReopenCommand.Create),
            new("archive", ArchiveCommand.Create),
            new("delete", DeleteCommand.Create),
            new("conflicts", ConflictsCommand.Create),
            new("resolve", ResolveCommand.Create),
        ]),
        ("The board as a whole",
        [
            new("config", ConfigCommand.Create),
            .. ExtendCommands.All,
            .. BoardsCommands.All,
            new("doctor", DoctorCommand.Create),
            new("backup", BackupCommand.Create),
            new("restore", RestoreCommand.Create),
            new("set-refs", SetRefsCommand.Create),
            new("get-refs", GetRefsCommand.Create),
            new("demo", DemoCommand.Create),
            new("help", HelpCommand.Create),
        ]),
    ];

    public static LaneCommand Create(string name)
    {
        var all = Groups.SelectMany(group => group.Commands);
        return all.FirstOrDefault(command => command.Name == name)?.Create()
            ?? throw LaneException.Usage($"lane has no command '{name}'.", $"{Names.Suggest(all.Select(command => command.Name), name)}See them all with: lane --help");
    }
}
