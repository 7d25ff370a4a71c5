namespace Lane.Cli.Commands;

/// <summary>The commands that read what happened, or take it back.</summary>
internal static class HistoryCommands
{
    public static AllCommands.Entry[] All =>
    [
        new("log", LogCommand.Create),
        new("diff", DiffCommand.Create),
        new("undo", UndoCommand.Create),
        new("completed", CompletedCommand.Create),
        new("metrics", MetricsCommand.Create),
    ];
}
