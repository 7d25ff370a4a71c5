namespace Lane.Cli.Parsing;

/// <summary>The options by which <c>create</c> and <c>edit</c> set a task's values.</summary>
internal sealed class FieldOptions
{
    private readonly Option<string> status = Define.Value("--status", "S", "The status");
    private readonly Option<string> priority = Define.Value("--priority", "P", "low, medium, high or critical");
    private readonly Option<string> serviceClass = Define.Value("--class", "C", "expedite, fixed-date, standard or intangible");
    private readonly Option<string> type = Define.Value("--type", "T", "Such as bug or epic");
    private readonly Option<string[]> labels = Define.List("--labels|--tags|--label|--tag", "a,b", "All its labels");
    private readonly Option<string[]> assignees = Define.List("--assignee", "A", "Who it is assigned to; '' for no one");
    private readonly Option<string> due = Define.Value("--due", "DATE", "Such as 2027-03-31; '' for none");
    private readonly Option<string> parent = Define.Value("--parent", "ID", "The task it is part of; '' for none");
    private readonly Option<string[]> dependsOn = Define.List("--depends-on", "IDS", "All the tasks that must close first");
    private readonly Option<string> body = Define.Value("--body", "TEXT", "The whole description, in Markdown");
    private readonly Option<string> bodyFile = Define.Value("--body-file", "FILE", "Read the description from a file, or - for standard input");

    public IReadOnlyList<Option> All => [status, priority, serviceClass, type, labels, assignees, due, parent, dependsOn, body, bodyFile];

    public TaskChanges Read(CliContext cli)
    {
        var line = cli.Line;
        line.AtMostOne(body, bodyFile);
        return new TaskChanges
        {
            Status = line.Get(status),
            Priority = line.Get(priority),
            Class = line.Get(serviceClass),
            Type = line.Get(type),
            Labels = line.ListIfGiven(labels),
            Assignees = line.ListIfGiven(assignees),
            Due = line.Get(due) is { Length: > 0 } date ? Times.ParseDate(date) : null,
            ClearDue = line.Get(due) is "",
            Parent = line.Get(parent),
            DependsOn = line.ListIfGiven(dependsOn),
            Body = line.Get(bodyFile) is { } file ? cli.ReadText(file, "body") : line.Get(body),
        };
    }
}
