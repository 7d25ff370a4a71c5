namespace Lane.Cli.Views;

/// <summary>The text of <c>lane help extending</c>.</summary>
internal static class ExtendHelp
{
    public const string Topic = "extending";

    public const string Summary = "Scripts, reminders, commands of your own, and your own settings.";

    public static IReadOnlyList<(string Title, string Text, (string Label, string Text)[] Rows, string[] Examples)> Sections =>
    [
        ("Scripts",
            "A script is a shell command that runs at the top of the project and reads the change as JSON on standard input: the operation, the actor, and the tasks with their changes. "
            + "LANE_TASK has the task's id, if there is just one. Scripts travel with the board, but another clone passes them over until 'lane trust' is run there. A script may call lane, which then runs no scripts. "
            + $"EVENT is what happens, by whichever command: {string.Join(", ", Extending.ScriptEvents.All)}.",
            [
                ("scripts.EVENT.before", "Runs first. If it fails, nothing changes, and what it printed is the reason."),
                ("scripts.EVENT.after", "Runs once the change is saved"),
                ("scripts.EVENT.timeout", "How long each may take (default: 1m)"),
            ],
            ["lane config set scripts.close.before 'make test'", "lane config set scripts.any.after 'cat >> changes.jsonl'"]),
        ("Reminders",
            "Text that is printed after a change, for people and agents.",
            [("reminders.create", "After a task is created"), ("reminders.update", "After one is edited or moved"), ("reminders.close", "After one is closed")],
            ["lane config set reminders.close 'Add it to the changelog.'"]),
        ("Commands of your own",
            "A program named lane-NAME on PATH runs as 'lane NAME', with the words after NAME. Options before NAME reach it as its folder (-C), "
            + "LANE_BOARD, LANE_PERSONAL, LANE_JSON, LANE_FIELDS, LANE_QUIET and NO_COLOR.",
            [],
            []),
        ("Your own settings",
            "With --user, a setting is yours, holds on every board and stays on this machine. Scripts can be set so too.",
            [
                ("editor", "For 'lane edit' (default: git's editor)"),
                ("pager", "For output that is longer than the screen (default: none)"),
                ("renderer", "A command that lays out the Markdown on its standard input, or none for the text as written"),
                ("color", "false for no colour"),
                ("colors.COLOR", $"What to use for {string.Join(", ", Extending.UserSettings.Colors)}: a name, '#rrggbb', 0 to 255, or none"),
                ("columns", "The columns of a list, as for --fields; a custom field is fields.NAME"),
            ],
            ["lane config --user set pager less", "lane config --user set colors.blue '#5f87ff'", "lane config --user set columns number,status,title,due"]),
    ];
}
