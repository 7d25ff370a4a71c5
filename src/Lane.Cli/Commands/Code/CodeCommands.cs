namespace Lane.Cli.Commands;

/// <summary>The commands that tie tasks to commits and branches.</summary>
internal static class CodeCommands
{
    public static AllCommands.Entry[] All => [new("start", StartCommand.Create), new("hook", HookCommand.Create), new("bisect", BisectCommand.Create)];
}
