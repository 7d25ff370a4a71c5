namespace Lane.Cli.Commands;

internal static class MigrateCommand
{
    public static LaneCommand Create()
    {
        var to = Define.Value("--to", "STORE", "files or refs (default: the one that it is not in)");
        return new("migrate", "Move the board from refs into files, or back", to, WriteFlags.Yes, WriteFlags.Claim, WriteFlags.DryRun)
        {
            Details = "Ids, numbers, claims and the log go along. A shared board leaves its refs for every clone, so that needs --yes, and the others should sync first.",
            Examples = ["lane migrate --to files --dry-run"],
            Run = cli =>
            {
                var board = cli.Board;
                var (from, target) = (board.Store, cli.Line.Get(to) is { } name ? Names.Require<StoreKind>(name, "store") : board.Store == StoreKind.Refs ? StoreKind.Files : StoreKind.Refs);
                var word = target == StoreKind.Files ? "files" : "refs";
                if (target == from)
                {
                    WriteView.Whole(cli, new WriteResult { Sync = board.GetSyncState() }, $"The board is already in {word}.", ("store", word), ("total", 0));
                    return;
                }

                if (board.IsHere && board.GetSyncState() != SyncState.Local)
                {
                    cli.RequireYes("This moves the board for every clone. What the others have not yet published is set aside.");
                }

                var result = board.Migrate(cli.WriteOptions);
                var next = target == StoreKind.Files ? "Commit it with: lane commit" : "Commit the removal of its files, and share it with: lane sync";
                WriteView.Whole(cli, result, $"Moved {Words.Count((int)result.Report!, "task")} into {word}. {next}", ("store", word), ("total", (int)result.Report!));
                if (target == StoreKind.Files)
                {
                    cli.Output.Notice("New tasks there get no number, since two branches could give the same. To have them anyway: lane config set numbers true");
                }
            },
        };
    }
}
