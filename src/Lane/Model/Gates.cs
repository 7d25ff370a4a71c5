namespace Lane;

/// <summary>The words for what a status or a task can require.</summary>
internal static class Gates
{
    public const string Claim = "claim";
    public const string Approval = "approval";
    public const string Checklist = "checklist";
    public const string Dependencies = "dependencies";
    public const string Children = "children";
    public const string Field = "field";
    public const string Section = "section";

    private static readonly string[] Plain = [Claim, Approval, Checklist, Dependencies, Children];

    /// <summary>The kind of a gate, and the field or heading that it names.</summary>
    public static (string Kind, string Subject) Split(string gate) =>
        gate.Split(':', 2, StringSplitOptions.TrimEntries) is [var kind, var subject] ? (kind.ToLowerInvariant(), subject) : (gate.Trim().ToLowerInvariant(), "");

    /// <summary>The proper spelling of a gate.</summary>
    public static string Require(string gate) => Split(gate) switch
    {
        (Field or Section, { Length: > 0 }) and var (kind, subject) => $"{kind}:{Limits.Name(subject, kind)}",
        (var kind, "") when Plain.Contains(kind) => kind,
        _ => throw LaneException.NotFound(
            "unknown_gate", $"There is no gate '{gate}'.", $"{Names.Suggest(Plain, gate)}Choose from: {string.Join(", ", Plain)}, field:NAME, section:HEADING."),
    };
}
