namespace Lane.Cli.Commands;

internal static class WebCommands
{
    public static AllCommands.Entry[] All => [new("serve", ServeCommand.Create)];
}
