using Lane.Extending;

namespace Lane.Cli.Terminal;

/// <summary>The user's settings for how lane behaves at a terminal. They are read on first use, which a program's call never makes.</summary>
internal static class Preferences
{
    private static readonly Lazy<UserSettings> Loaded = new(() => UserSettings.Load(Complain, "editor", "pager", "renderer", "color", "colors"));

    public static bool IsQuiet { get; set; }

    public static string? Editor => Text("editor");

    public static string? Pager => Text("pager") is { } pager and not UserSettings.None ? pager : null;

    public static string? Renderer => Text("renderer");

    public static bool WantsColor => Words.TryFlag(Text("color")) != false;

    public static List<string> Columns => CommandLine.Split(Loaded.Value.File["columns"].Strings);

    /// <summary>The parameters of the escape sequence that the user wants in place of one of lane's colours: empty for none, and null for lane's own.</summary>
    public static string? InPlaceOf(string color) => Text("colors", color) switch
    {
        null => null,
        var text when Names.Same(text, UserSettings.None) => "",
        { Length: <= 3 } text when int.TryParse(text, out var index) => $"38;5;{index}",
        var text => Words.TryColor(text) switch
        {
            ['#', .. var digits] => $"38;2;{string.Join(';', Convert.FromHexString(digits))}",
            "orange" => "38;5;208",
            "purple" => "38;5;135",
            "gray" => "90",
            var name => $"{31 + Names.IndexOf(UserSettings.Colors, name!)}",
        },
    };

    /// <summary>Says that a setting is at fault. It is not painted, since painting reads the settings.</summary>
    public static void Complain(string text)
    {
        if (!IsQuiet)
        {
            Output.WriteError(SafeText.Line(text));
        }
    }

    private static string? Text(params string[] path) => Loaded.Value.File[path].Display?.Trim() is { Length: > 0 } text ? text : null;
}
