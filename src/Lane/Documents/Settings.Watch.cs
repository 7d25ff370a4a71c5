namespace Lane.Documents;

internal static partial class Settings
{
    /// <summary>The settings of agents that start by themselves, and of the one that answers questions. A status's lie with its rules, so they follow it when it is renamed.</summary>
    private static Setting[] OfWatch() =>
    [
        new("workflow", "STATUS", "agent") { NeedsTrust = true, RequireName = Status, Check = Short("agent's name") },
        new("workflow", "STATUS", "prompt") { NeedsTrust = true, RequireName = Status, Check = (text, _) => YamlValue.Of(PromptTemplate.Require(text, PromptTemplate.OfStatus)) },
        new("workflow", "STATUS", "max_runs") { NeedsTrust = true, RequireName = Status, Check = RunsAtOnce },
        new("workflow", "STATUS", "worktree") { NeedsTrust = true, RequireName = Status, Check = OffUnlessSet },
        new("workflow", "STATUS", "then") { NeedsTrust = true, RequireName = Status, Check = (text, config) => YamlValue.Of(Status(text, config)) },
        new("workflow", "STATUS", "clean") { NeedsTrust = true, RequireName = Status, Check = OffUnlessSet },
        new("schedules", "NAME", "when") { NeedsTrust = true, RequireName = ScheduleName, Check = (text, _) => YamlValue.Of(new Timetable(text).Text) },
        new("schedules", "NAME", "agent") { NeedsTrust = true, RequireName = ScheduleName, Check = Short("agent's name") },
        new("schedules", "NAME", "prompt") { NeedsTrust = true, RequireName = ScheduleName, Check = (text, _) => YamlValue.Of(PromptTemplate.Require(text, PromptTemplate.OfSchedule)) },
        new("schedules", "NAME", "disabled") { RequireName = ScheduleName, Check = OffUnlessSet },
        new("watch", "idle_after") { Check = SecondOrMore },
        new("watch", "fetch_interval") { Check = SecondOrMore },
        new("ai", "agent") { NeedsTrust = true, Check = Short("agent's name") },
    ];

    /// <summary>It is given where a task or a run could be named too, so it looks like neither.</summary>
    private static string ScheduleName(string name, BoardConfig config) =>
        name.Length is > 0 and <= 50 && char.IsAsciiLetter(name[0]) && name.All(c => char.IsAsciiLetterOrDigit(c) || c is '-' or '_') && !name.StartsWith("run-", StringComparison.OrdinalIgnoreCase)
            ? name
            : throw LaneException.Invalid("bad_setting", $"'{name}' can't be a schedule's name.", "Use up to 50 letters, digits, hyphens and underscores, starting with a letter and not with 'run-'.");

    private static YamlValue OffUnlessSet(string text, BoardConfig config) => YamlValue.Flag(Words.RequireFlag(text));

    private static YamlValue RunsAtOnce(string text, BoardConfig config) => YamlValue.Of(text).Integer is > 0 and <= 100 and var count
        ? YamlValue.Of(count)
        : throw LaneException.Invalid("bad_setting", $"'{text}' is not a number of runs.", "Give a whole number from 1 to 100.");

    private static YamlValue SecondOrMore(string text, BoardConfig config) => Times.ParseDuration(text) is { TotalSeconds: >= 1 } span
        ? YamlValue.Of(Times.Show(span))
        : throw LaneException.Invalid("bad_setting", $"'{text}' is not a length of time of a second or more.", "Write one such as 30s, 5m or 1h.");
}
