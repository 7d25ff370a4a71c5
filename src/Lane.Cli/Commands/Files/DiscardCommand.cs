namespace Lane.Cli.Commands;

internal static class DiscardCommand
{
    public static LaneCommand Create() => new("discard", "Put a board of files back as it was last committed", WriteFlags.Yes, WriteFlags.Claim, WriteFlags.DryRun)
    {
        Details = "'lane diff' shows what would go, and 'lane undo' brings it back.",
        Examples = ["lane discard --yes"],
        Run = cli =>
        {
            if (cli.Board.Store == StoreKind.Files)
            {
                cli.RequireYes("This drops every change to the board that is not committed. 'lane diff' shows them.");
            }

            var result = cli.Board.Discard(cli.WriteOptions);
            var diff = (BoardDiff)result.Report!;
            var count = diff.Added.Count + diff.Changed.Count + diff.Removed.Count;
            var sentence = !result.Changed ? "The board has nothing to discard." : $"Discarded the changes to {(count == 0 ? "the settings" : Words.Count(count, "task"))}. To get them back: lane undo";
            WriteView.Whole(cli, result, sentence, [("discarded", result.Changed), .. CommitCommand.Counts(diff)]);
        },
    };
}
