using Lane.Code;

namespace Lane.Documents;

internal static partial class Settings
{
    /// <summary>The settings of the ties between tasks and commits.</summary>
    private static Setting[] OfCode() =>
    [
        new("code", "default_branch") { Check = BranchName },
        new("code", "tag") { Check = (text, _) => Word(Names.Require<TagStyle>(text, "style of tag")) },
        new("code", "auto_close") { Check = TrueOrFalse },
        new("code", "offer_commit") { Check = TrueOrFalse },
    ];

    private static YamlScalar TrueOrFalse(string text, BoardConfig config) => new(Words.RequireFlag(text) ? "true" : "false", isBare: true);

    private static YamlValue BranchName(string text, BoardConfig config) =>
        text.StartsWith('-') || text.StartsWith("refs/", StringComparison.Ordinal) || text.Any(c => char.IsWhiteSpace(c) || char.IsControl(c) || "~^:?*[\\".Contains(c))
            ? throw LaneException.Invalid("bad_setting", $"'{text}' is not a branch's name.", "Give it as 'git branch' lists it, such as: main")
            : YamlValue.Of(Limits.Name(text, "branch's name"));
}
