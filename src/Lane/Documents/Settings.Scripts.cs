using Lane.Extending;

namespace Lane.Documents;

internal static partial class Settings
{
    /// <summary>The settings of the scripts of one event, which a user's own settings have too.</summary>
    public static Setting[] OfScript(string name) =>
    [
        new("scripts", name, "before") { NeedsTrust = true, RequireName = ScriptEvent, Check = ShellCommand },
        new("scripts", name, "after") { NeedsTrust = true, RequireName = ScriptEvent, Check = ShellCommand },
        new("scripts", name, "timeout") { RequireName = ScriptEvent, Check = ScriptTimeout },
    ];

    /// <summary>Checks text that a shell will be given as one argument.</summary>
    public static YamlValue ShellCommand(string text, BoardConfig config) => text.Contains('\0') || Encoding.UTF8.GetByteCount(text) > Limits.TextBytes / 16
        ? throw LaneException.Invalid("bad_setting", "A command can't hold a NUL character, or be longer than 64 KiB.", "Put it in a file of the project, and set a command that runs that.")
        : YamlValue.Of(text.Replace("\r\n", "\n", StringComparison.Ordinal));

    /// <summary>The settings of scripts and reminders.</summary>
    private static Setting[] OfScripts() => [.. OfScript("EVENT"), Reminder(ScriptEvents.Create), Reminder(ScriptEvents.Update), Reminder(ScriptEvents.Close)];

    private static Setting Reminder(string name) => new("reminders", name) { Check = (text, _) => YamlValue.Of(Limits.Text(text, "reminder")) };

    private static string ScriptEvent(string name, BoardConfig config) => Names.Require(ScriptEvents.All, name, "event");

    private static YamlValue ScriptTimeout(string text, BoardConfig config) => Script.ParseTimeout(text) is not null
        ? YamlValue.Of(text)
        : throw LaneException.Invalid("bad_setting", $"'{text}' is not a time limit for a script.", "Write a length of time up to a day, such as 10s or 5m.");
}
