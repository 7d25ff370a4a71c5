using Lane.Agents.Running;

namespace Lane.Agents.Watching;

/// <summary>A run that the watcher started. It has a thread and a board of its own.</summary>
internal abstract class WatchedRun(LiveRun run, RunOptions options)
{
    public LiveRun Run => run;

    /// <summary>Whether the watcher has said that it is idle.</summary>
    public bool IsFlagged { get; set; }

    protected RunOptions Options => options;

    /// <summary>Each run acts under a name of its own, so that the log tells whose change is whose.</summary>
    public static RunRecord NewRecord(Board board, AgentProfile agent, string trigger, TimeSpan idleAfter) =>
        new() { Actor = Claim.WatcherPrefix + Ids.Short(Ids.New()), Agent = agent.Name, Directory = board.Home.WorkTree ?? board.Home.Location, Trigger = trigger, IdleAfter = idleAfter };

    /// <summary>Runs it to its end. It throws nothing.</summary>
    public void Execute(Func<Board> openBoard)
    {
        using (run)
        {
            try
            {
                using var board = openBoard();
                run.End(Work(board));
            }
            catch (Exception error)
            {
                try
                {
                    run.End(new(run.Record.Task is null ? RunOutcome.Failed : RunOutcome.Interrupted, error.Message), isSettled: run.Record.Task is null);
                }
                catch (Exception unwritable) when (unwritable is IOException or UnauthorizedAccessException)
                {
                    // Once its lock is free, the record reads as interrupted anyway.
                }
            }
            finally
            {
                Ended();
            }
        }
    }

    protected abstract Ending Work(Board board);

    protected virtual void Ended()
    {
    }

    /// <summary>Notes the commit that its changes are measured from, where it works in the watcher's own checkout.</summary>
    protected void StartHere(Board board) =>
        run.Update(record => record with { Start = board.Home.Repository is { } repository ? new CodeGit(repository, record.Directory).Head : null });

    /// <summary>The value of a place that every prompt may have.</summary>
    protected string Common(Board board, BoardConfig config, string place) => place switch
    {
        "name" => run.Record.Name!,
        "root" => board.Home.WorkTree ?? board.Home.Location,
        "now" => Times.Show(DateTimeOffset.UtcNow),
        _ => config.Instructions ?? "",
    };
}
