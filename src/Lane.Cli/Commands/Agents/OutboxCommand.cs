namespace Lane.Cli.Commands;

internal static class OutboxCommand
{
    private static readonly string[] Forms = ["list [BRANCHES]", "show ENTRY [BRANCH]", "apply [BRANCHES]", "accept ENTRIES", "drop ENTRIES", "clean", "on", "off"];

    public static LaneCommand Create()
    {
        var action = Define.Optional("ACTION", $"{string.Join(", ", Forms)} (default: list)");
        var words = Define.Words("WORDS", "What the action takes", required: false);
        return new("outbox", "See and apply the changes that were made in a sandbox", action, words, WriteFlags.Claim, WriteFlags.Force, WriteFlags.DryRun)
        {
            Details = "Where .git is read-only, every write goes to .lane-outbox/ in the work tree, and shows there as if it were applied. Where only your own branch may be pushed, 'on' does the same. "
                + "Commit that folder with your work. In a clone that may write the board, 'apply' takes each change in once, from the work tree or from the branches named. "
                + "The board keeps what its rules refuse, for a person to 'accept' or 'drop'. 'clean' removes the files that the board has seen.",
            Examples = ["lane outbox", "lane outbox apply", "lane outbox apply origin/fix-login --dry-run", "lane outbox accept k3m9xq --force", "lane outbox clean", "lane outbox on --dry-run"],
            Run = cli =>
            {
                var (line, verb) = (cli.Line, cli.Line.Get(action) ?? "list");
                line.Takes(verb, verb switch { "list" or "show" => [], "accept" => [WriteFlags.Claim, WriteFlags.Force, WriteFlags.DryRun], "drop" => [WriteFlags.Claim, WriteFlags.DryRun], _ => [WriteFlags.DryRun] });
                var isDryRun = line.Has(WriteFlags.DryRun);
                switch (verb, line.Words(words))
                {
                    case ("list", var branches):
                        OutboxView.List(cli, cli.Board.Outbox.List(branches), branches);
                        break;
                    case ("show", [var name, .. { Length: <= 1 } branch]):
                        OutboxView.Show(cli, cli.Board.Outbox.Find([name], branch)[0]);
                        break;
                    case ("apply", var branches):
                        OutboxView.Applied(cli, cli.Board.Outbox.Apply(branches, isDryRun), isWorkTree: branches.Length == 0);
                        break;
                    case ("accept" or "drop", { Length: > 0 } names):
                        var (result, items) = cli.Board.Outbox.Decide(Commas.Split(names), accepts: verb == "accept", cli.WriteOptions);
                        OutboxView.Decided(cli, result, items, verb == "accept" ? "Accepted" : "Dropped");
                        break;
                    case ("clean", []):
                        OutboxView.Cleaned(cli, cli.Board.Outbox.Clean(isDryRun));
                        break;
                    case ("on", []):
                        OutboxView.TurnedOn(cli, cli.Board.Outbox.TurnOn(isDryRun));
                        break;
                    case ("off", []):
                        OutboxView.TurnedOff(cli, cli.Board.Outbox.TurnOff(isDryRun));
                        break;
                    default:
                        throw line.Misfit(verb, Forms);
                }
            },
        };
    }
}
