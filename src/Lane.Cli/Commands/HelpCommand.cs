namespace Lane.Cli.Commands;

internal static class HelpCommand
{
    public static LaneCommand Create()
    {
        var name = Define.Optional("COMMAND", "Leave it out for the list of commands");
        return new("help", "Show how to use a command", name)
        {
            Examples = ["lane help create"],
            Run = cli => HelpView.Write(cli.Output, cli.Line.Get(name) is { } command ? AllCommands.Create(command) : null),
        };
    }
}
