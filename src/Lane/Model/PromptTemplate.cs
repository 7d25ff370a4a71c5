namespace Lane;

/// <summary>A prompt with places such as <c>{{title}}</c>. It is filled in one pass, so braces in a task's own text stay as they are.</summary>
internal static class PromptTemplate
{
    public static IReadOnlyList<string> OfSchedule { get; } = ["name", "root", "now", "instructions"];

    public static IReadOnlyList<string> OfStatus { get; } = ["task", "id", "title", "status", "body", "labels", "links", "comments", "worktree", "branch", .. OfSchedule];

    /// <summary>Refuses a place that nothing would fill.</summary>
    public static string Require(string template, IReadOnlyList<string> known)
    {
        Fill(Limits.Text(template, "prompt"), name => known.Contains(name) ? "" : throw LaneException.Invalid(
            "bad_prompt", $"A prompt can't have {{{{{name}}}}}.", $"{Names.Suggest(known, name)}Choose from: {string.Join(", ", known)}."));
        return template;
    }

    /// <summary>Only a single word is a place. Anything else between braces, such as code, is text.</summary>
    public static string Fill(string template, Func<string, string> value)
    {
        var parts = template.Split("}}");
        var text = new StringBuilder();
        foreach (var part in parts[..^1])
        {
            var start = part.LastIndexOf("{{", StringComparison.Ordinal);
            var name = start < 0 ? "" : part[(start + 2)..].Trim(' ').ToLowerInvariant();
            text.Append(name.Length > 0 && name.All(c => char.IsAsciiLetter(c) || c == '_') ? part[..start] + value(name) : part + "}}");
        }

        return text.Append(parts[^1]).ToString();
    }
}
