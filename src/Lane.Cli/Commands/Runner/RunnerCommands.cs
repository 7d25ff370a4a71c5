namespace Lane.Cli.Commands;

/// <summary>The commands that run agents on tasks.</summary>
internal static class RunnerCommands
{
    public static AllCommands.Entry[] All => [];
}
