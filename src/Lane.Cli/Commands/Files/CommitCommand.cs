namespace Lane.Cli.Commands;

internal static class CommitCommand
{
    public static LaneCommand Create()
    {
        var message = Define.Value("--message|-m", "TEXT", "The commit's message (default: what changed)");
        return new("commit", "Commit a board of files, and nothing else", message, WriteFlags.Claim, WriteFlags.DryRun)
        {
            Details = "It works with git, Mercurial and Subversion. To commit after every change: lane config set commit.auto true",
            Examples = ["lane commit", "lane commit -m \"Plan the next release\""],
            Run = cli =>
            {
                var given = cli.Line.Get(message) is { } text && string.IsNullOrWhiteSpace(text) ? throw cli.Line.Mistake("The message is empty.") : cli.Line.Get(message);
                var result = cli.Board.Commit(given, cli.WriteOptions);
                var (diff, used) = ((BoardDiff, string))result.Report!;
                WriteView.Whole(
                    cli, result, result.Changed ? $"Committed: {used.Split('\n')[0]}" : "The board has nothing to commit.", [("committed", result.Changed), ("message", result.Changed ? used : null), .. Counts(diff)]);
            },
        };
    }

    public static (string Key, object? Value)[] Counts(BoardDiff diff) => [("added", diff.Added.Count), ("changed", diff.Changed.Count), ("removed", diff.Removed.Count)];
}
