namespace Lane.Extending;

/// <summary>A shell command that runs before or after the changes that have some event.</summary>
/// <param name="Event">One of <see cref="ScriptEvents"/>.</param>
/// <param name="IsBefore">Whether it runs first, and so may refuse.</param>
/// <param name="Command">The shell's text.</param>
/// <param name="Timeout">How long it may take.</param>
/// <param name="IsUsers">Whether it is from the user's own settings rather than the board's.</param>
internal sealed record Script(string Event, bool IsBefore, string Command, TimeSpan Timeout, bool IsUsers)
{
    private static readonly TimeSpan UsualTimeout = TimeSpan.FromMinutes(1);
    private static readonly TimeSpan LongestTimeout = TimeSpan.FromDays(1);

    public string When => IsBefore ? "before" : "after";

    public string[] Path => ["scripts", Event, When];

    public string Key => string.Join('.', Path);

    /// <summary>What to call it at the start of a sentence.</summary>
    public string Title => $"{(IsUsers ? "Your own" : "The board's")} script {Key}";

    /// <summary>The start of the commands that show and change its settings.</summary>
    public string ConfigCommand => IsUsers ? "lane config --user" : "lane config";

    /// <summary>The scripts in some settings, in the order in which they run.</summary>
    public static List<Script> In(ConfigDocument file, bool isUsers) => file.Fields["scripts"].IsNull ? [] :
    [
        .. from name in ScriptEvents.All
           from isBefore in (bool[])[true, false]
           let command = file["scripts", name, isBefore ? "before" : "after"].Display
           where !string.IsNullOrWhiteSpace(command)
           select new Script(name, isBefore, command, ParseTimeout(file["scripts", name, "timeout"].Text) ?? UsualTimeout, isUsers),
    ];

    public static TimeSpan? ParseTimeout(string? text) => text is not null && Times.ParseDuration(text) is { } span && span > TimeSpan.Zero && span <= LongestTimeout ? span : null;
}
