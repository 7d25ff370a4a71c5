using Lane.Agents.Running;
using Lane.Storage;

namespace Lane.Agents.Watching;

/// <summary>One run of a scheduled agent. It has no task, and no two of one schedule overlap in a clone.</summary>
internal sealed class ScheduledRun : WatchedRun
{
    private readonly ScheduleRule rule;
    private readonly FileLock turn;

    private ScheduledRun(LiveRun run, RunOptions options, ScheduleRule rule, FileLock turn)
        : base(run, options) => (this.rule, this.turn) = (rule, turn);

    /// <summary>Null if the schedule is running already.</summary>
    public static ScheduledRun? TryBegin(Board board, ScheduleRule rule, RunOptions options, TimeSpan idleAfter)
    {
        var turn = new WatchFolder(board).TryOccupy(rule.Name);
        try
        {
            return turn is null ? null : new(new RunStore(board).Begin(NewRecord(board, rule.Agent, Trigger(rule.Name), idleAfter) with { Name = rule.Name }), options, rule, turn);
        }
        catch
        {
            turn?.Dispose();
            throw;
        }
    }

    public static bool IsOf(RunRecord run, string schedule) => Names.Same(run.Trigger, Trigger(schedule));

    protected override Ending Work(Board board)
    {
        // It runs even while the board's settings are broken.
        var config = board.Read(snapshot => snapshot.Config, needsSettings: false);
        StartHere(board);
        var ending = Run.RunAgent(rule.Agent, PromptTemplate.Fill(rule.Prompt, place => Common(board, config, place)), Options);
        AgentOutbox.Collect(board, Run);
        RunDiff.Save(board, Run.Record);
        return ending;
    }

    protected override void Ended() => turn.Dispose();

    private static string Trigger(string schedule) => $"schedule {schedule}";
}
