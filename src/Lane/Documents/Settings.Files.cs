namespace Lane.Documents;

internal static partial class Settings
{
    /// <summary>The settings of a board that is kept in files.</summary>
    private static Setting[] OfFiles() =>
    [
        new("numbers") { Check = (text, _) => YamlValue.Flag(Words.RequireFlag(text)) },
        new("commit", "auto") { Check = (text, _) => YamlValue.Flag(Words.RequireFlag(text)) },
        new("commit", "message") { Check = CommitMessage },
    ];

    private static YamlValue CommitMessage(string text, BoardConfig config) =>
        text.Split('{').Skip(1).Where(part => part.Contains('}')).Select(part => part.Split('}')[0]).FirstOrDefault(name => !BoardCommits.Placeholders.Contains(name)) is { } unknown
            ? throw LaneException.Invalid(
                "bad_setting", $"A commit's message has no {{{unknown}}}.", $"{Names.Suggest(BoardCommits.Placeholders, unknown)}Choose from: {string.Join(", ", BoardCommits.Placeholders.Select(name => $"{{{name}}}"))}.")
            : YamlValue.Of(Limits.Text(text, "message"));
}
