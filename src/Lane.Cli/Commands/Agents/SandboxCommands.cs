namespace Lane.Cli.Commands;

/// <summary>The commands for changes made where the board can't be written.</summary>
internal static class SandboxCommands
{
    public static AllCommands.Entry[] All => [new("outbox", OutboxCommand.Create)];
}
