using Lane.Tui;

namespace Lane.Cli.Commands;

internal static class TuiCommand
{
    public const string Name = "tui";

    public static LaneCommand Create()
    {
        var query = Define.Query();
        return new(Name, "Work on the board full-screen; also plain 'lane' at a terminal", query, WriteFlags.Offline)
        {
            Details = "It follows what other processes and the remote do. Press ? in it for the keys. Where there is no board, it offers to start or import one.",
            Examples = ["lane tui", "lane tui assignee:me", "lane tui --offline"],
            Run = cli =>
            {
                if (!TerminalBoard.IsSupported || cli.Output.IsJson || !cli.Output.IsTerminal || !StandardStream.Input.IsTerminal || Environment.GetEnvironmentVariable("TERM") == "dumb")
                {
                    var lack = TerminalBoard.IsSupported ? "needs a terminal that it can draw on, and prints no JSON" : "runs only on Linux";
                    throw new LaneException(ErrorKind.Failed, "no_terminal", $"The full-screen board {lack}.", "Print the board with: lane board");
                }

                var host = new TuiHost
                {
                    Output = StandardStream.Output,
                    UsesColor = cli.Output.UsesColor,
                    Notice = cli.Output.Notice,
                    Advice = cli.Output.Advice,
                    Options = cli.BoardOptions,
                    Open = cli.Open,
                    WriteOptions = cli.WriteOptions,
                    OfferCommit = result =>
                    {
                        CommitOffer.After(cli, result, "Moved");
                        cli.Output.Flush();
                    },
                };
                int Show()
                {
                    using var board = host.Open(host.Options with { WarnsIfStale = false });
                    return TerminalBoard.Show(host, board, cli.Line.Query(query) ?? "");
                }

                try
                {
                    cli.ExitCode = Show();
                }
                catch (LaneException error) when (error.Code is "no_board" or "no_repository" && Directory.Exists(cli.Directory))
                {
                    cli.ExitCode = FirstBoard.Offer(cli, host, error) ?? Show();
                }
            },
        };
    }

    /// <summary>Whether a command line that names no command is to open the board: only for a person at a terminal who asked for nothing else.</summary>
    public static bool StandsForHelp(CommandLine line, Output output) => line.Command is null && !line.Has(GlobalOptions.Help) && !line.Has(GlobalOptions.Version) && !line.Has(GlobalOptions.Json)
        && TerminalBoard.IsSupported && output.IsTerminal && Picker.IsPossible && Environment.GetEnvironmentVariable("LANE_SERVER") is not { Length: > 0 };
}
