namespace Lane.Cli.Commands;

/// <summary>The commands for a board that is kept in files.</summary>
internal static class FilesCommands
{
    public static AllCommands.Entry[] All =>
    [
        new("commit", CommitCommand.Create),
        new("discard", DiscardCommand.Create),
        new("migrate", MigrateCommand.Create),
        new("merge-driver", MergeDriverCommand.Create),
    ];
}
