namespace Lane.Cli.Commands;

/// <summary>The commands that run agents on tasks.</summary>
internal static class RunnerCommands
{
    public static AllCommands.Entry[] All => [new("run", RunCommand.Create), new("runs", RunsCommand.Create), new("worktree", WorktreeCommand.Create)];
}
