namespace Lane.Cli.Commands;

internal static class BackupCommand
{
    public static LaneCommand Create()
    {
        var at = Define.Value("--at", "COMMIT", "The board as it was at this commit or ref");
        return new("backup", "Print the whole board as one YAML file", at)
        {
            Details = "It holds every task, comment, attachment and setting, byte for byte. The board's history stays in git.",
            Examples = ["lane backup > board.yml"],
            Run = cli => cli.Board.Backup(cli.Output.Raw(), cli.Line.Get(at), cli.Output.IsJson),
        };
    }
}
