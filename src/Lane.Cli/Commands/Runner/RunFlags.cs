using Lane.Agents.Running;
using Lane.Indexing;

namespace Lane.Cli.Commands;

/// <summary>The options that say how a task is run, which <c>run</c> and <c>runs followup</c> share.</summary>
internal sealed class RunFlags
{
    private readonly Option<string> agent = Define.Value("--agent", "NAME", "claude-code, codex, cursor, gemini or one of the board's profiles (default: run.agent)");
    private readonly Option<bool> worktree = Define.Flag("--worktree", "Give each task a worktree and a branch of its own");
    private readonly Option<bool> merge = Define.Flag("--merge", "Use worktrees, merge finished work and close its task; on a shared board, push it");
    private readonly Option<string> baseBranch = Define.Value("--base", "BRANCH", "What worktrees start from and merge into (default: run.base, else this branch)");
    private readonly Option<string> verify = Define.Value("--verify", "COMMAND", "The work counts only if this succeeds; '' for none (default: run.verify)");
    private readonly Option<string> attempts = Define.Value("--attempts", "N", "Mark a task as blocked after N failed runs (default: run.attempts, else 3)");
    private readonly Option<string> timeout = Define.Value("--timeout", "TIME", "End a run after this long, such as 20m (default: run.timeout, else 1h)");
    private readonly Option<string> idle = Define.Value("--idle-timeout", "TIME", "End a run that prints nothing for this long (default: run.idle_timeout)");
    private readonly Option<string> cost = Define.Value("--max-cost", "DOLLARS", "Spend no more than this in all; only for an agent that reports its cost");
    private readonly Option<bool> verbose = Define.Flag("--verbose|-v", "Show what the agents print");

    public Option<bool> Interactive { get; } = Define.Flag("--interactive|-i", "Talk to the agent about one task, in this terminal");

    public IReadOnlyList<Option> All => [agent, worktree, merge, baseBranch, verify, attempts, timeout, idle, cost, Interactive, verbose, WriteFlags.Claim, WriteFlags.DryRun];

    /// <summary>Splits a command's words into those before <c>--</c> and the agent's command after it.</summary>
    public static (string[] Words, string[]? Command) Split(CommandLine line, params IEnumerable<string?> words) => line.AfterDashes switch
    {
        [] or ["", ..] => throw line.Mistake("A command must follow --."),
        var command => ([.. words.OfType<string>().SkipLast(command?.Length ?? 0)], command),
    };

    public static TimeSpan? Duration(CommandLine line, Option<string> option) => line.Get(option) is not { } text ? null
        : Times.ParseDuration(text) is { Ticks: > 0 } span ? span
        : throw line.Mistake($"{option.Name} takes a length of time such as 90s, 30m or 2h, not '{text}'.");

    public static int? Positive(CommandLine line, Option<string> option) => line.Count(option) is not 0 and var count ? count : throw line.Mistake($"{option.Name} takes a number from 1 up.");

    /// <summary>Runs the tasks, and prints what comes of it.</summary>
    /// <param name="cli">The command.</param>
    /// <param name="command">The agent's command, if one was given.</param>
    /// <param name="choose">Says which tasks.</param>
    /// <param name="limits">How many.</param>
    /// <param name="followup">The run that is followed up, whose agent and worktree are used unless others are named.</param>
    public void Run(CliContext cli, string[]? command, Func<Snapshot, RunScope> choose, RunnerLimits limits, (RunRecord Earlier, string? Message)? followup = null)
    {
        RunStore.RequireSupport();
        var (line, view) = (cli.Line, new RunnerView(cli, cli.Line.Has(verbose)));
        var options = cli.BoardOptions with { IsBrief = false, WarnsIfStale = false, OnNotice = view.Notice };
        Board Open() => cli.Open(options);
        using var board = Open();
        var plan = Plan(cli, board, Open, command, followup);
        limits = limits with { Cost = Cost(line, plan) };

        // A remote that can't be reached is left for the first claim to report.
        _ = cli.WriteOptions.DryRun || Freshness.TryFetch(board);
        var scope = board.Read(choose);
        if (view.IsInteractive = plan.Options.Mode == AgentMode.Interactive)
        {
            RequirePerson(cli, scope, limits);
        }

        var actor = cli.WriteOptions.Actor ?? options.Actor;
        if (cli.WriteOptions.DryRun)
        {
            using var preview = new Runner(board, plan, scope, limits, actor, view);
            view.DryRun(board, plan, limits, preview.Preview(), scope.Only is not null);
            return;
        }

        plan.Agent.RequireInstalled();
        if (plan.Base is not null)
        {
            new BaseBranch(board, plan.Base).RequireUsable(plan.Merges);
        }
        else if (limits.Pool > 1)
        {
            view.Notice("The agents will all work in this one folder. To give each its own, add --worktree.");
        }

        using var signal = new StopSignal();
        plan = plan with { Options = plan.Options with { Signal = signal }, IsFinished = view.IsInteractive ? task => RunnerView.AskIfFinished(task, plan.Merges, signal) : null };
        using var runner = new Runner(board, plan, scope, limits, actor, view);
        view.Report(board, runner.Run(), limits, signal);
    }

    private RunPlan Plan(CliContext cli, Board board, Func<Board> open, string[]? command, (RunRecord Earlier, string? Message)? followup)
    {
        var (line, settings, earlier) = (cli.Line, board.Read(RunSettings.Of), followup?.Earlier);
        var (merges, interactive) = (line.Has(merge), line.Has(Interactive) || followup is (_, null));
        var usesWorktrees = merges || line.Has(worktree) || earlier?.Branch is not null;
        if (command is not null && line.Has(agent))
        {
            throw line.Mistake("--agent and a command after -- can't be used together. A profile's further arguments go in the setting profiles.NAME.args.");
        }

        if (!usesWorktrees && line.Has(baseBranch))
        {
            throw line.Mistake("--base goes only with --worktree or --merge.");
        }

        if (cli.IsPersonal || (board.Home.WorkTree is null && !usesWorktrees))
        {
            throw LaneException.NotFound("no_work_tree", "This board has no project's files for an agent to work in.", cli.IsPersonal ? "Run it on a project's board." : "In a bare repository, add --worktree.");
        }

        var (given, limit, silence) = (command ?? (line.Has(agent) ? null : earlier?.Command), Duration(line, timeout), Duration(line, idle));
        var earlierBase = earlier?.Branch is null ? null : new Worktrees(board).Find(earlier.Task!)?.Base;
        return new RunPlan
        {
            OpenBoard = open,
            Attempts = Positive(line, attempts) ?? settings.Attempts,
            Agent = given is null ? AgentProfile.Find(board, line.Get(agent) ?? earlier?.Agent) : AgentProfile.Of(given, Path.GetFullPath(cli.Directory)),
            Base = usesWorktrees ? BaseBranch.Choose(board, line.Get(baseBranch) ?? earlierBase) : null,
            Merges = merges,
            Setup = usesWorktrees ? board.Trusted("run", "setup") : null,
            Verify = (line.Get(verify) ?? board.Trusted("run", "verify")) is { } check && !string.IsNullOrWhiteSpace(check) ? check : null,
            Followup = followup,
            Options = interactive
                ? new() { Mode = AgentMode.Interactive, Timeout = limit, IdleTimeout = silence }
                : new() { Timeout = limit ?? settings.Timeout, IdleTimeout = silence ?? settings.IdleTimeout },
        };
    }

    private decimal? Cost(CommandLine line, RunPlan plan) => line.Get(cost) is not { } text ? null
        : Amounts.TryParse(text.TrimStart('$')) is not (>= 0.01m and var dollars) ? throw line.Mistake($"--max-cost takes an amount of US dollars from 0.01 up, not '{text}'.")
        : plan.Agent.ReportsCost && plan.Options.Mode != AgentMode.Interactive ? dollars
        : throw LaneException.Usage(
            $"{(plan.Agent.ReportsCost ? "An interactive session" : plan.Agent.Name)} doesn't report its cost, so --max-cost could not be kept.",
            "Only --agent claude-code, and profiles of that kind, do. Limit others with --max-iterations, --max-time or --timeout.");

    private static void RequirePerson(CliContext cli, RunScope scope, RunnerLimits limits)
    {
        if (scope.Only is null || limits.Pool > 1 || limits.Watches)
        {
            throw LaneException.Usage("An interactive run is for one task, with no --pool or --watch.", "For example: lane run 42 --interactive");
        }

        if (!cli.WriteOptions.DryRun && (!StandardStream.Input.IsTerminal || !cli.Output.IsTerminal || cli.Output.IsJson))
        {
            throw LaneException.Usage("An interactive run needs a terminal, and prints no JSON.", "Run it in one, with nothing piped in or out. A followup with a MESSAGE needs none.");
        }
    }
}
