namespace Lane.Agents.Running;

/// <summary>Cleans up after a runner that died in this clone: it ends what the runs left running, and frees their tasks. Their worktrees stay for the next run.</summary>
internal sealed class RunRecovery(Board board)
{
    private readonly RunStore store = new(board);

    /// <summary>Notes a run's end on the board. If the remote can't be reached, the note waits here like any other change.</summary>
    public static WriteResult Write(Board board, RunRecord run, Operation end)
    {
        const int Tries = 3;
        for (var attempt = 1; ; attempt++)
        {
            try
            {
                return board.Apply(end, new WriteOptions { Actor = run.Runner ?? run.Actor, Offline = attempt == Tries });
            }
            catch (LaneException error) when (error.Kind is ErrorKind.Remote or ErrorKind.Failed && attempt < Tries)
            {
                Thread.Sleep(200);
            }
        }
    }

    /// <summary>One for each run that needs recovering.</summary>
    public List<Problem> Problems() => [.. store.Abandoned().Select(run => new Problem(
        "dead_run",
        $"The runner of {run.Id}{(run.Name is null ? "" : $" ({run.Name})")} died. Its agent may still be running{(run.Actor is null ? "" : ", and its task still claimed")}.",
        "End it and free the task with: lane doctor --fix",
        canFix: true))];

    /// <summary>Recovers them all, and says what it did.</summary>
    public List<string> Recover()
    {
        var (done, isFresh) = (new List<string>(), (bool?)null);
        foreach (var dead in board.Guard(store.Abandoned))
        {
            using var run = store.Adopt(dead);
            if (run is null)
            {
                continue;
            }

            run.Record.Processes().End(() => Thread.Sleep(20));

            // A claim can have reached the remote without this clone hearing of it.
            isFresh ??= Freshness.TryFetch(board);
            var task = board.Read(snapshot => snapshot.Tasks(includeClosed: false).FirstOrDefault(open => open.Claim?.Token == dead.Id));
            if (task is null && run.Record.Name is null)
            {
                if (isFresh.Value)
                {
                    run.Discard();
                }

                continue;
            }

            var ending = new Ending(RunOutcome.Interrupted, dead.Reason ?? "Its runner died.");
            var said = RunOutput.ReadLines(run.Record, null);
            run.Update(record => record with
            {
                Task = task?.Id ?? record.Task,
                Name = task?.Name ?? record.Name,
                Title = task?.Title ?? record.Title,
                From = record.Task is null ? task?.Status : record.From,
                Ended = dead.Ended,
                Usage = record.Usage ?? said.Usage,
                Cost = record.Cost ?? said.Cost,
            });
            var freed = task is null ? "" : Free(run.Record, ending);
            run.End(ending);
            done.Add($"Recovered {dead.Id}, which its runner left unfinished.{freed}");
        }

        return done;
    }

    private string Free(RunRecord run, Ending ending)
    {
        try
        {
            Write(board, run, new EndRun(run, ending));
            return $" {run.Name} is free again.";
        }
        catch (LaneException error) when (error.Kind == ErrorKind.Refused)
        {
            return $" {run.Name} stays claimed until the claim runs out: {error.Message}";
        }
    }
}
