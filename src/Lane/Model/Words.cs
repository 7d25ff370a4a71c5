namespace Lane;

/// <summary>The closed lists of words that tasks and settings use.</summary>
internal static class Words
{
    public const string AwaitsWork = "work";
    public const string AwaitsApproval = "approval";
    public const string OnTrack = "on-track";
    public const string AtRisk = "at-risk";
    public const string OffTrack = "off-track";

    public static IReadOnlyList<string> Awaited { get; } = [AwaitsWork, "input", AwaitsApproval];

    public static IReadOnlyList<string> Healths { get; } = [OnTrack, AtRisk, OffTrack];

    public static IReadOnlyList<string> Colors { get; } = ["red", "orange", "yellow", "green", "cyan", "blue", "purple", "magenta", "gray"];

    /// <summary>A colour's name, or <c>#rrggbb</c> in lower case. Null if the text is neither.</summary>
    public static string? TryColor(string? text) => text?.Trim().ToLowerInvariant() switch
    {
        null => null,
        "grey" => "gray",
        var name when Colors.Contains(name) => name,
        var code when code.TrimStart('#') is { Length: 3 or 6 } digits && digits.All(char.IsAsciiHexDigit) => "#" + (digits.Length == 6 ? digits : string.Concat(digits.Select(c => $"{c}{c}"))),
        _ => null,
    };

    public static string RequireColor(string text) => TryColor(text)
        ?? throw LaneException.Invalid("bad_color", $"'{text}' is not a colour.", $"{Names.Suggest(Colors, text)}Give #rrggbb, or one of: {string.Join(", ", Colors)}.");

    public static bool? TryFlag(string? text) => text?.Trim().ToLowerInvariant() switch
    {
        "true" or "yes" or "on" or "1" => true,
        "false" or "no" or "off" or "0" => false,
        _ => null,
    };

    public static bool RequireFlag(string text) => TryFlag(text) ?? throw LaneException.Invalid("bad_flag", $"'{text}' is neither true nor false.", "Give true or false.");

    public static string Count(int count, string noun) => $"{count} {noun}{(count == 1 ? "" : "s")}";
}
