using Lane.Extending;

namespace Lane.Tui.Text;

/// <summary>The user's settings for how lane behaves at a terminal. They are read on first use, which a program's call never makes.</summary>
internal static class Preferences
{
    private static readonly Lazy<UserSettings> Loaded = new(() => UserSettings.Load(Complain, "editor", "pager", "renderer", "color", "colors"));

    /// <summary>Hears that a setting is at fault. The line is safe, and not painted, since painting reads the settings.</summary>
    public static Action<string>? OnProblem { get; set; }

    /// <summary>Set by a server, whose own settings must not shape its clients' output or start a renderer for them.</summary>
    public static bool AreIgnored { get; set; }

    public static string? Editor => Text("editor");

    public static string? Pager => Text("pager") is { } pager and not UserSettings.None ? pager : null;

    public static string? Renderer => Text("renderer");

    public static bool WantsColor => Words.TryFlag(Text("color")) != false;

    public static List<string> Columns => AreIgnored ? [] : Commas.Split(Loaded.Value.File["columns"].Strings);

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

    public static void Complain(string text) => OnProblem?.Invoke(SafeText.Line(text));

    private static string? Text(params string[] path) => !AreIgnored && Loaded.Value.File[path].Display?.Trim() is { Length: > 0 } text ? text : null;
}
