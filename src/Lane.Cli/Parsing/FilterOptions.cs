namespace Lane.Cli.Parsing;

/// <summary>The options by which lists and <c>pick</c> narrow down tasks.</summary>
internal sealed class FilterOptions
{
    private readonly Option<string[]> statuses = Define.List("--status", "a,b", "In any of these statuses");
    private readonly Option<string[]> priorities = Define.List("--priority", "a,b", "With any of these priorities");
    private readonly Option<string[]> labels = Define.List("--label|--tag|--labels|--tags", "a,b", "With any of these labels; repeat the option to need each");
    private readonly Option<string[]> classes = Define.List("--class", "C", "Of this class of service");
    private readonly Option<string[]> types = Define.List("--type", "T", "Of this type");
    private readonly Option<string[]> assignees = Define.List("--assignee", "A", "Assigned to this person");

    private readonly Argument<string[]> query = Define.Query();

    public IReadOnlyList<Option> All => [statuses, priorities, labels, classes, types, assignees];

    /// <summary>The options, and the query that the remaining words make.</summary>
    public IReadOnlyList<Symbol> WithQuery => [query, .. All];

    public TaskQuery Read(CommandLine line)
    {
        var groups = line.Uses(labels).Select(use => Commas.Split(use)).ToList();
        return new TaskQuery
        {
            Text = line.Command!.Arguments.Contains(query) ? line.Query(query) : null,
            Statuses = line.List(statuses),
            Priorities = line.List(priorities),
            AllLabels = [.. groups.Where(group => group.Count == 1).Select(group => group[0])],
            AnyLabels = groups.Where(group => group.Count > 1).ToList() switch
            {
                [] => [],
                [var choice] => choice,
                _ => throw line.Mistake("Only one --label can offer a choice of labels."),
            },
            Classes = line.List(classes),
            Types = line.List(types),
            Assignees = line.List(assignees),
        };
    }
}
