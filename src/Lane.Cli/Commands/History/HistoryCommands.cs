namespace Lane.Cli.Commands;

/// <summary>The commands that read what happened.</summary>
internal static class HistoryCommands
{
    public static AllCommands.Entry[] All => [new("log", LogCommand.Create)];
}
