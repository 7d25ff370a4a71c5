namespace Lane.Cli.Commands;

internal static class DestroyCommand
{
    public static LaneCommand Create() => new("destroy", "Remove the board", WriteFlags.Yes, WriteFlags.Claim, WriteFlags.DryRun)
    {
        Details = "A shared board goes for every clone, and its history stays on the remote. One that isn't shared is gone for good.",
        Examples = ["lane backup > board.yml && lane destroy --yes"],
        Run = cli =>
        {
            cli.RequireYes("This removes the whole board, for every clone that shares it.");
            WriteView.Whole(cli, cli.Board.Destroy(cli.WriteOptions), "Destroyed the board.", ("destroyed", true));
        },
    };
}
