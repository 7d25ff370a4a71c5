namespace Lane.Cli.Commands;

internal static class TuiCommands
{
    public static AllCommands.Entry[] All => [new(TuiCommand.Name, TuiCommand.Create)];
}
