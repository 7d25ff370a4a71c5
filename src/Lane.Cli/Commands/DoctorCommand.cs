using Lane.Agents.Running;

namespace Lane.Cli.Commands;

internal static class DoctorCommand
{
    public static LaneCommand Create()
    {
        var fix = Define.Flag("--fix", "Repair what needs no choice of yours, and rebuild the index");
        return new("doctor", "Check the board, and repair it", [fix, .. WriteFlags.Any])
        {
            Details = "It finds unreadable files, unfinished merges, cycles, links to nothing, unknown statuses, repeated numbers, columns over their limit, settings at fault "
                + "and runs whose runner died, and exits with 1 while any remain.",
            Examples = ["lane doctor", "lane doctor --fix"],
            Run = cli =>
            {
                var (board, output) = (cli.Board, cli.Output);
                if (cli.Line.Has(fix) && !cli.WriteOptions.DryRun)
                {
                    board.Home.Index.Erase();
                }

                var repair = cli.Line.Has(fix) ? cli.Apply(new RepairBoard()) : null;
                var runs = new RunRecovery(board);
                var recovered = cli.Line.Has(fix) && !cli.WriteOptions.DryRun ? runs.Recover() : [];
                recovered.ForEach(output.Notice);
                var (problems, state) = (board.Check().Concat(runs.Problems()).ToList(), board.GetSyncState());
                cli.ExitCode = problems.Count == 0 ? 0 : 1;
                if (output.IsJson)
                {
                    output.Json([("problems", problems), ("fixed", repair?.Changed == true || recovered.Count > 0), ("sync", state.Name()), .. WriteView.DryRunKey(cli)]);
                }

                foreach (var notice in repair?.Notices ?? [])
                {
                    output.Notice(cli.WriteOptions.DryRun ? $"Dry run, nothing saved: {notice}" : notice);
                }

                if (!output.IsJson)
                {
                    Report(cli, problems, state);
                }
            },
        };
    }

    private static void Report(CliContext cli, List<Problem> problems, SyncState state)
    {
        foreach (var problem in problems)
        {
            cli.Output.Line(new Span("problem: ", Style.Red | Style.Bold), problem.Message);
            cli.Output.Line(new Span($"  {cli.Output.Advice(problem.Hint)}", Style.Dim));
        }

        if (problems.Count == 0)
        {
            cli.Output.Confirm("No problems found.");
            if (cli.Board.Conflicts().Count is > 0 and var conflicts)
            {
                cli.Output.Notice($"The board has {Words.Count(conflicts, "conflict")}. See: lane conflicts");
            }
        }

        if (state == SyncState.Pending)
        {
            cli.Output.Notice(cli.Board.Outbox.Reason is null ? "This clone has changes waiting. Publish them with: lane sync" : "The outbox has changes waiting. Outside the sandbox, run: lane outbox apply");
        }
    }
}
