namespace Lane.Cli.Views;

/// <summary>A board's statuses and rules.</summary>
internal static class WorkflowView
{
    public static void Write(Output output, BoardConfig config, IReadOnlyList<Status> statuses, IReadOnlyDictionary<string, int> counts)
    {
        var denied = config.AgentsMayNot.Select(action => action.ToString().ToLowerInvariant()).ToList();
        if (output.IsJson)
        {
            output.Json(("statuses", statuses.Select(status => Json(status, counts.GetValueOrDefault(status.Name)))), ("initial", config.DefaultStatus), ("agents_may_not", denied));
            return;
        }

        var width = statuses.Max(status => Layout.Width(status.Name));
        foreach (var status in statuses)
        {
            var count = $"{counts.GetValueOrDefault(status.Name)}{(status.Limit is null ? "" : $" of at most {status.Limit}")}";
            output.Line([
                .. Layout.Fit([new Span(status.Name, TaskStyle.Of(status.Category) | Style.Bold)], width),
                new Span($"  {status.Category.Name()}, {count}{(status.Name == config.DefaultStatus ? ", where new tasks start" : "")}", Style.Dim),
            ]);
            Fact(output, "requires", string.Join(", ", status.Requires));
            Fact(output, "assignee", status.Assignee ?? "");
            Fact(output, "moves to", status.Transitions is [] ? "nowhere" : string.Join(", ", status.Transitions?.Select(move => move.Name is null ? move.To : $"{move.To} ({move.Name})") ?? []));
        }

        if (statuses.Any(status => status.Transitions is null))
        {
            output.Line();
            output.Line(config.Workflow.Statuses.All(status => status.Transitions is null) ? "Any move is allowed." : "From a status that lists no moves, any is allowed.");
        }

        if (denied.Count > 0)
        {
            output.Line();
            Layout.Wrap([$"Agents may not: {string.Join(", ", denied)}. That is a guard rail, not access control: an agent is whoever acts under a name that is not in the setting 'people'."], output.Width).ForEach(output.Line);
        }
    }

    private static void Fact(Output output, string label, string text)
    {
        foreach (var (i, line) in text.Length == 0 ? [] : Layout.Wrap([text], output.Width - 12).Index())
        {
            output.Line([new Span($"  {(i == 0 ? label : ""),-10}", Style.Dim), .. line]);
        }
    }

    public static JsonObject Json(Status status, int count) => new(
        ("name", status.Name),
        ("category", status.Category.Name()),
        ("count", count),
        ("limit", status.Limit),
        ("assignee", status.Assignee),
        ("requires", status.Requires),
        ("transitions", status.Transitions?.Select(move => new JsonObject(("name", move.Name), ("to", move.To)))));
}
