using Lane.Agents.Running;

namespace Lane.Cli.Commands;

internal static class RunCommand
{
    private const int LargestPool = 256;

    public static LaneCommand Create()
    {
        var tasks = Define.Words("IDS", "Tasks to run, or epics whose tasks to run (default: the whole board)", required: false);
        var command = Define.Words("-- COMMAND", "Any program as the agent. It gets the prompt on standard input, LANE_TASK and LANE_AGENT", required: false);
        var pool = Define.Value("--pool", "N", "Run up to N tasks at once (default: 1)");
        var where = Define.Value("--where", "QUERY", "Only the tasks that match, such as status:todo or label:agent");
        var watch = Define.Flag("--watch", "When nothing is ready, wait for more");
        var iterations = Define.Value("--max-iterations", "N", "Start no more than N runs in all");
        var time = Define.Value("--max-time", "TIME", "Stop everything after this long, such as 8h");
        var flags = new RunFlags();
        return new("run", "Have agents work through the ready tasks", [tasks, command, pool, where, watch, iterations, time, .. flags.All])
        {
            Details = "It claims each ready task in turn and starts the agent on it. If the agent and the verify command succeed, the task is handed off for review, or with --merge merged and closed. "
                + "Otherwise the reason is noted on the task and it is tried again. Ctrl-C ends the agents and frees their tasks. See what they did with 'lane runs'.",
            Examples =
            [
                "lane run 42 --agent claude-code --dry-run", "lane run 42 -- ./my-agent.sh", "lane run 7 --pool 4 --merge --verify \"make test\" -- ./my-agent.sh",
                "lane run --where status:todo --worktree --max-time 8h -- ./my-agent.sh",
            ],
            Run = cli =>
            {
                var line = cli.Line;
                var (names, agent) = RunFlags.Split(line, [.. line.Words(tasks), .. line.Words(command)]);
                var limits = new RunnerLimits
                {
                    Pool = (RunFlags.Positive(line, pool) ?? 1) is <= LargestPool and var size ? size : throw line.Mistake($"--pool can be at most {LargestPool}."),
                    Watches = line.Has(watch),
                    Iterations = RunFlags.Positive(line, iterations),
                    Time = RunFlags.Duration(line, time),
                };

                // An unset variable must not turn one task into the whole board.
                var named = Commas.Split(names) is var list && (list.Count > 0 || names.Length == 0) ? list : throw line.Mistake("The task's name is empty.");
                flags.Run(cli, agent, board => RunScope.Of(board, named, line.Get(where)), limits);
            },
        };
    }
}
