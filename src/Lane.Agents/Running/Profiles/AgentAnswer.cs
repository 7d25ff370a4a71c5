using Lane.Documents;

namespace Lane.Agents.Running;

/// <summary>One prompt and one answer. The agent is not given leave to edit files.</summary>
internal static class AgentAnswer
{
    /// <summary>The agent's last message, or all that a plain command wrote to its standard output. Only a run that fails is kept.</summary>
    public static string Ask(Board board, AgentProfile profile, string prompt, TimeSpan timeout, string name = "ai")
    {
        profile.RequireInstalled();
        var store = new RunStore(board);
        using var signal = new StopSignal();
        using var run = store.Begin(new RunRecord { Name = name, Directory = board.Home.WorkTree ?? Environment.CurrentDirectory });
        var ending = run.RunAgent(profile, prompt, new RunOptions { Mode = AgentMode.Answer, Timeout = timeout, Signal = signal });
        if (!ending.IsSuccess)
        {
            run.End(ending);
            throw new LaneException(ErrorKind.Failed, "agent_failed", ending.Reason, $"See its output with: lane runs log {run.Record.Id}");
        }

        var answer = run.Transcript.Answer ?? TextDecoder.Decode(File.ReadAllBytes(run.Record.PathOf(RunFiles.Answer))).Trim();
        run.Discard();
        return answer;
    }
}
