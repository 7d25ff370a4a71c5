namespace Lane.Cli.Parsing;

/// <summary>The options by which <c>create</c>, <c>propose</c> and <c>edit</c> set a task's values.</summary>
internal sealed class FieldOptions
{
    private readonly Option<string> status = Define.Value("--status", "S", "The status");
    private readonly Option<string> priority = Define.Value("--priority", "P", "low, medium, high or critical");
    private readonly Option<string> serviceClass = Define.Value("--class", "C", "expedite, fixed-date, standard or intangible");
    private readonly Option<string> type = Define.Value("--type", "T", "Such as bug, epic or milestone");
    private readonly Option<string[]> labels = Define.List("--labels|--tags|--label|--tag", "a,b", "All its labels");
    private readonly Option<string[]> assignees = Define.List("--assignee", "A", "Who it is assigned to, or me; '' for no one");
    private readonly Option<string> due = Define.Value("--due", "DATE", "Such as 2027-03-31, friday or +2w; '' for none");
    private readonly Option<string> parent = Define.Value("--parent", "ID", "The task it is part of; '' for none");
    private readonly Option<string> milestone = Define.Value("--milestone", "ID", "Its milestone; '' for none");
    private readonly Option<string[]> dependsOn = Define.List("--depends-on", "IDS", "All the tasks that must close first");
    private readonly Option<string> body = Define.Value("--body", "TEXT", "The whole description, in Markdown");
    private readonly Option<string> bodyFile = Define.Value("--body-file", "FILE", "Read the description from a file, or - for standard input");
    private readonly Option<string[]> checklist = Define.List("--checklist", "TEXT", "Add an item to its checklist; repeat for more");
    private readonly Option<string[]> acceptance = Define.List("--acceptance", "TEXT", "Add an acceptance criterion; repeat for more");
    private readonly Option<string> estimate = Define.Value("--estimate", "N", "Points or hours, such as 3 or 1h30m; '' for none");
    private readonly Option<string> spent = Define.Value("--spent", "N", "The same, so far; +N adds to it");
    private readonly Option<string> start = Define.Value("--start", "DATE", "When work is planned to start; '' for none");
    private readonly Option<string> defer = Define.Value("--defer", "WHEN", "Not ready before this date or time; '' ends that");
    private readonly Option<string> awaiting = Define.Value("--awaiting", "WHAT", "It waits for a person's work, input or approval; '' ends that");
    private readonly Option<string[]> requires = Define.List("--requires", "a,b", "Gates on its being done, such as approval or checklist");
    private readonly Option<string> health = Define.Value("--health", "H", "on-track, at-risk or off-track; '' leaves it to be worked out");
    private readonly Option<string[]> custom = Define.List("--field", "NAME=VALUE", "Set a custom field, or with no VALUE remove it; repeat for more");

    public IReadOnlyList<Option> All => [status, .. AllButStatus];

    public IReadOnlyList<Option> AllButStatus =>
        [priority, serviceClass, type, labels, assignees, due, parent, milestone, dependsOn, body, bodyFile, checklist, acceptance, estimate, spent, start, defer, awaiting, requires, health, custom];

    public TaskChanges Read(CliContext cli)
    {
        var line = cli.Line;
        line.AtMostOne(body, bodyFile);
        When? Time(Option<string> option) => line.Get(option) is { Length: > 0 } text ? When.Parse(text, Times.Now(TimeProvider.System), direction: 1) : null;
        return new TaskChanges
        {
            Status = line.Get(status),
            Priority = line.Get(priority),
            Class = line.Get(serviceClass),
            Type = line.Get(type),
            Labels = line.ListIfGiven(labels),
            Assignees = line.ListIfGiven(assignees),

            // The day of an instant is the one written in it, whatever the zone here.
            Due = Times.TryParseDate(line.Get(due)) ?? Time(due)?.LastDay,
            ClearDue = line.Get(due) is "",
            Start = Times.TryParseDate(line.Get(start)) ?? Time(start)?.FirstDay,
            ClearStart = line.Get(start) is "",
            DeferUntil = Time(defer)?.Start,
            ClearDeferral = line.Get(defer) is "",
            Parent = line.Get(parent),
            Milestone = line.Get(milestone),
            DependsOn = line.ListIfGiven(dependsOn),
            Body = line.Get(bodyFile) is { } file ? cli.ReadText(file, "body") : line.Get(body),
            AddChecklist = line.Uses(checklist),
            AddAcceptance = line.Uses(acceptance),
            Estimate = line.Get(estimate),
            Spent = line.Get(spent),
            Awaiting = line.Get(awaiting),
            Requires = line.ListIfGiven(requires),
            Health = line.Get(health),
            Fields = line.Has(custom) ? ReadFields(line) : null,
        };
    }

    private Dictionary<string, string> ReadFields(CommandLine line)
    {
        var fields = new Dictionary<string, string>(Names.Comparer);
        foreach (var use in line.Uses(custom))
        {
            if (use.Split('=', 2) is not [var name, var value] || !fields.TryAdd(name, value))
            {
                throw LaneException.Usage($"--field takes NAME=VALUE, once for each field, not '{use}'.", "For example: --field severity=major. To remove one: --field severity=");
            }
        }

        return fields;
    }
}
