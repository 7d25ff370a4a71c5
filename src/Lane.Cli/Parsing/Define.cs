namespace Lane.Cli.Parsing;

/// <summary>Makes options and arguments. Every value is text; the library says what is wrong with one.</summary>
internal static class Define
{
    /// <summary>An option with no value. Its names are separated by <c>|</c>.</summary>
    public static Option<bool> Flag(string names, string help) => new(First(names), Rest(names)) { Description = help, Arity = ArgumentArity.Zero };

    public static Option<string> Value(string names, string placeholder, string help) => new(First(names), Rest(names)) { Description = help, HelpName = placeholder };

    /// <summary>An option that takes a list separated by commas, and may be repeated.</summary>
    public static Option<string[]> List(string names, string placeholder, string help) => new(First(names), Rest(names)) { Description = help, HelpName = placeholder };

    public static Argument<string> Required(string name, string help) => new(name) { Description = help };

    public static Argument<string> Optional(string name, string help) => new(name) { Description = help, Arity = ArgumentArity.ZeroOrOne };

    public static Argument<string[]> Words(string name, string help, bool required) =>
        new(name) { Description = help, Arity = required ? ArgumentArity.OneOrMore : ArgumentArity.ZeroOrMore };

    public static Argument<string> Task() => Required("ID", "The task: 42, L-42, its id or the start of it, or an alias");

    public static Argument<string[]> Tasks() => Words("IDS", "The tasks, such as 42 or 1,2,3", required: true);

    public static Argument<string[]> Query() => Words(CommandLine.QueryName, "Such as: status:todo label:ui -label:wip assignee:me (see: lane help query)", required: false);

    private static string First(string names) => names.Split('|')[0];

    private static string[] Rest(string names) => names.Split('|')[1..];
}
