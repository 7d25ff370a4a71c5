namespace Lane.Cli.Commands;

internal static class HelpCommand
{
    public static LaneCommand Create()
    {
        var name = Define.Optional("COMMAND", "A command, query for the query language, or extending for scripts and your own settings; leave it out for the list of commands");
        return new("help", "Show how to use a command", name)
        {
            Examples = ["lane help create", "lane help query", "lane help extending"],
            Run = cli =>
            {
                if (cli.Line.Get(name) == QueryHelp.Topic)
                {
                    HelpView.WriteQuery(cli.Output);
                }
                else if (cli.Line.Get(name) == ExtendHelp.Topic)
                {
                    HelpView.WriteExtending(cli.Output);
                }
                else
                {
                    HelpView.Write(cli.Output, cli.Line.Get(name) is { } command ? AllCommands.Create(command) : null);
                }
            },
        };
    }
}
