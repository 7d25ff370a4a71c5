namespace Lane.Documents;

/// <summary>The templates that every board has. Their sections are empty, so that a template alone passes no gate on a section.</summary>
internal static class BuiltInTemplates
{
    public static IReadOnlyList<string> Names { get; } = ["bug", "feature", "task", "weekly-review"];

    public static string? Find(string name) => name switch
    {
        "bug" => Text("Something doesn't work as it should", "type: bug\n", "Steps to reproduce", "Expected", "Actual", "Environment"),
        "feature" => Text("Something new to build", "type: feature\n", "Problem", "Proposal", Checklist.CriteriaHeading),
        "task" => Text("A piece of work with a clear end", "", "Goal", Checklist.CriteriaHeading),
        "weekly-review" => Text(
            "Look back on the week and plan the next",
            "title: Weekly review {week}\n",
            $"{Checklist.Heading}\n\n- [ ] Close what is finished\n- [ ] Sort the new tasks\n- [ ] Follow up what is blocked or overdue\n- [ ] Choose next week's work",
            "Went well",
            "To change"),
        _ => null,
    };

    /// <summary>The last section is for what <c>--body</c> adds.</summary>
    private static string Text(string description, string values, params string[] sections) =>
        $"---\ndescription: {description}\n{values}---\n\n{string.Concat(sections.Select(section => $"## {section}\n\n"))}## Notes\n";
}
