namespace Lane.Documents;

internal static partial class Settings
{
    /// <summary>The settings of agents' runs. docs/running.md describes them.</summary>
    private static Setting[] OfRuns() =>
    [
        new("run", "agent") { NeedsTrust = true, Check = Short("agent's name") },
        new("run", "setup") { NeedsTrust = true, Check = RunCommand },
        new("run", "verify") { NeedsTrust = true, Check = RunCommand },
        new("run", "base") { NeedsTrust = true, Check = Short("branch") },
        new("run", "attempts") { Check = RunAttempts },
        new("run", "timeout") { Check = RunDuration },
        new("run", "idle_timeout") { Check = RunDuration },
        new("run", "keep") { Check = RunDuration },
        new("profiles", "NAME", "command") { NeedsTrust = true, RequireName = ProfileName, Check = RunCommand },
        new("profiles", "NAME", "args") { NeedsTrust = true, RequireName = ProfileName, Check = RunCommand },
        new("profiles", "NAME", "kind") { NeedsTrust = true, RequireName = ProfileName, Check = (text, _) => YamlValue.Of(Names.Require(["claude-code", "codex", "cursor", "gemini"], text, "kind")) },
    ];

    private static string ProfileName(string name, BoardConfig config) => Limits.Name(name, "profile's name");

    private static YamlValue RunCommand(string text, BoardConfig config) => YamlValue.Of(Limits.Text(text, "command"));

    private static YamlValue RunAttempts(string text, BoardConfig config) => YamlValue.Of(text).Integer is > 0 and var count
        ? YamlValue.Of(count)
        : throw LaneException.Invalid("bad_setting", $"'{text}' is not a number of attempts.", "Give a whole number from 1 up.");

    private static YamlValue RunDuration(string text, BoardConfig config) => Times.ParseDuration(text) is { Ticks: > 0 } span
        ? YamlValue.Of(Times.Show(span))
        : throw LaneException.Invalid("bad_setting", $"'{text}' is not a length of time.", "Write one such as 90s, 30m, 1h or 2d.");
}
