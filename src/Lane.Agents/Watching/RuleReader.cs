using Lane.Agents.Running;
using Lane.Documents;
using Lane.Extending;

namespace Lane.Agents.Watching;

/// <summary>Turns settings into rules. Nothing that starts or steers an agent is read but through trust.</summary>
internal sealed class RuleReader
{
    private readonly Board board;
    private readonly ConfigDocument file;
    private readonly BoardConfig config;
    private readonly List<LaneException> problems = [];

    public RuleReader(Board board) =>
        (this.board, (file, config)) = (board, board.Read(snapshot => (ConfigDocument.Parse(snapshot.ReadFile(BoardPaths.Config)), snapshot.Config)));

    public List<string> ScheduleNames => [.. file["schedules"].Pairs.Select(pair => pair.Key).Distinct(Names.Comparer)];

    /// <summary>The error for a name that no schedule has, or the name as the board spells it.</summary>
    public static string RequireSchedule(ConfigDocument file, string name)
    {
        var names = file["schedules"].Pairs.Select(pair => pair.Key).ToList();
        return names.Find(known => Names.Same(known, name))
            ?? throw LaneException.NotFound("unknown_schedule", $"There is no schedule '{name}'.", $"{Names.Suggest(names, name)}See them with: lane schedule");
    }

    /// <summary>The agent of a name, or for null the board's usual one.</summary>
    public static AgentProfile FindAgent(Board board, string? name, string schedule) => name is null && board.Trusted("run", "agent") is null
        ? throw LaneException.NotFound(
            "no_agent", $"The schedule {schedule} has no agent, and the board has no usual one.", "Give it one with --agent NAME, or set the usual one: lane config set run.agent NAME")
        : AgentProfile.Find(board, name);

    public string RequireSchedule(string name) => RequireSchedule(file, name);

    /// <summary>A schedule's value as it is stored, to show and never to run.</summary>
    public string? Stored(string schedule, string key) => file["schedules", schedule, key].Display;

    public ScheduleRule Schedule(string name)
    {
        string Needed(string key) => Text("schedules", name, key)
            ?? throw LaneException.Invalid("bad_setting", $"The schedule {name} has no '{key}'.", $"Give it one with: lane config set {Shell.Quote($"schedules.{name}.{key}")} VALUE");
        var rule = new ScheduleRule(name, new Timetable(Needed("when")), FindAgent(board, Text("schedules", name, "agent"), name), Needed("prompt"), Flag("schedules", name, "disabled"));
        rule.Agent.RequireInstalled();
        return rule;
    }

    /// <summary>
    /// The rules as they are now. Where one is broken or not trusted, its earlier form stays, until the trust in
    /// a value that it was made from is revoked.
    /// </summary>
    public WatchRules Read(WatchRules earlier)
    {
        var (store, settings) = board.GetTrust();
        T? Kept<T>(T? rule)
            where T : Rule => rule?.Sources.All(source => store.Judge(source.Path, source.Value).State != TrustState.Untrusted) == true ? rule : null;
        List<CommandSetting> Sources(string group, string name, AgentProfile? agent, params string?[] runKeys) => settings.FindAll(setting =>
            setting.Path is [var top, var second, ..] && ((top == group && Names.Same(second, name)) || (top == "profiles" && Names.Same(second, agent?.Name)) || (top == "run" && runKeys.Contains(second))));
        StatusRule? OfStatus(string name) => Try(
            name,
            () => Status(name) is { } rule ? rule with { Sources = Sources("workflow", name, rule.Agent, rule.Base is null ? [] : ["base", "setup"]) } : null,
            Kept(earlier.Of(name)));
        ScheduleRule? OfSchedule(string name) => Try(
            name,
            () => Schedule(name) is var rule ? rule with { Sources = Sources("schedules", name, rule.Agent, Stored(name, "agent") is null ? "agent" : null) } : null,
            Kept(earlier.Schedules.FirstOrDefault(rule => Names.Same(rule.Name, name))) is { } kept ? kept with { IsDisabled = file["schedules", name, "disabled"].IsTrue } : null);
        var names = config.Workflow.Statuses.Select(status => status.Name).ToList();
        return Try("watch", Timing, earlier)! with
        {
            Watched = names.FindAll(name => !file["workflow", name, "agent"].IsNull),
            Statuses = [.. names.Select(OfStatus).OfType<StatusRule>()],
            Schedules = [.. ScheduleNames.Select(OfSchedule).OfType<ScheduleRule>()],
            Problems = problems,
        };
    }

    /// <summary>The lengths of time alone.</summary>
    public WatchRules Timing()
    {
        var (run, usual) = (new RunSettings(file), new WatchRules());
        return new()
        {
            IdleAfter = Duration("idle_after") ?? usual.IdleAfter,
            FetchInterval = Duration("fetch_interval") ?? usual.FetchInterval,
            Limits = new() { Timeout = run.Timeout, IdleTimeout = run.IdleTimeout },
        };
    }

    private StatusRule? Status(string name)
    {
        string? Own(string key) => Text("workflow", name, key);
        var (agent, cleans) = (Own("agent") is { } profile ? AgentProfile.Find(board, profile) : null, Flag("workflow", name, "clean"));
        if (agent is null)
        {
            return cleans ? new(name, null, null, 0, null, Cleans: true) : null;
        }

        agent.RequireInstalled();
        var rule = new StatusRule(name, agent, Own("prompt"), YamlValue.Of(Own("max_runs")).Integer ?? 1, Own("then") is { } then ? config.Workflow.Require(then).Name : null, cleans);
        return Flag("workflow", name, "worktree") ? rule with { Base = BaseBranch.Choose(board, null), Setup = board.Trusted("run", "setup") } : rule;
    }

    private T? Try<T>(string name, Func<T?> read, T? earlier)
        where T : class
    {
        try
        {
            return read();
        }
        catch (LaneException error)
        {
            problems.Add(new(error.Kind, error.Code, $"{name}: {error.Message}{(earlier is Rule ? " Its earlier settings stay in force." : "")}", error.Hint));
            return earlier;
        }
    }

    /// <summary>A value that is trusted, if it needs to be, and passes the check that setting it would have made.</summary>
    private string? Text(params string[] path)
    {
        if (file[path].IsNull)
        {
            return null;
        }

        var setting = Settings.Require(string.Join('.', path));
        var text = setting.NeedsTrust ? board.Trusted(path) : file[path].Display;
        setting.RequireName?.Invoke(path[1], config);
        return text is null ? null : setting.Check(text, config).Display;
    }

    private bool Flag(params string[] path) => Text(path) is not null;

    private TimeSpan? Duration(string key) => Text("watch", key) is { } text ? Times.ParseDuration(text) : null;
}
