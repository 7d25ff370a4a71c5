namespace Lane.Extending;

/// <summary>
/// What scripts and reminders hang on. An event is an effect rather than a command, so a task that is closed by
/// <c>move</c>, <c>batch</c> or an edit of its file meets the same script as one closed by <c>close</c>.
/// </summary>
internal static class ScriptEvents
{
    public const string Any = "any";
    public const string Create = "create";
    public const string Update = "update";
    public const string Move = "move";
    public const string Close = "close";
    public const string Reopen = "reopen";
    public const string Claim = "claim";
    public const string Release = "release";
    public const string Comment = "comment";
    public const string Attach = "attach";
    public const string Delete = "delete";
    public const string Config = "config";

    /// <summary>In the order in which their scripts run.</summary>
    public static IReadOnlyList<string> All { get; } = [Any, Create, Update, Move, Close, Reopen, Claim, Release, Comment, Attach, Delete, Config];

    public static IReadOnlyList<string> WithReminders { get; } = [Create, Update, Close];
}
