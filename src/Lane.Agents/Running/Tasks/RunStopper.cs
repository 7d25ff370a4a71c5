namespace Lane.Agents.Running;

/// <summary>Stops a run from another process. Its own runner ends the agent and frees the task; if that has died, recovery does.</summary>
internal static class RunStopper
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(1);

    /// <summary>The run, once it has ended.</summary>
    public static RunRecord Stop(Board board, RunRecord run, string reason)
    {
        RunStore.RequestStop(run, reason);
        for (var began = TimeProvider.System.GetTimestamp(); RunStore.Current(run.Folder) is { IsRunning: true }; Thread.Sleep(RunOutput.PollInterval))
        {
            if (TimeProvider.System.GetElapsedTime(began) > Patience)
            {
                throw new LaneException(
                    ErrorKind.Failed, "run_not_stopped", $"{run.Id} was asked to stop, but its runner hasn't answered.", "It may be suspended, or waiting for git. The request stands; see: lane runs --running");
            }
        }

        new RunRecovery(board).Recover().ForEach(board.Notice);
        return RunStore.Current(run.Folder) ?? run;
    }
}
