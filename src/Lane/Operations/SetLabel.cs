namespace Lane;

/// <summary>Declares a label, or changes a declared one. What is null stays as it is, and empty text removes a value.</summary>
/// <param name="name">The label.</param>
public sealed class SetLabel(string name) : Operation
{
    /// <summary>A colour's name or <c>#rrggbb</c>.</summary>
    public string? Color { get; init; }

    /// <summary>Its group, of which a task has one label at most.</summary>
    public string? Group { get; init; }

    /// <summary>What it is for.</summary>
    public string? Description { get; init; }

    /// <summary>Its place among the declared labels, from 1.</summary>
    public int? Position { get; init; }

    internal override string Name => "config";

    internal static string RequireName(string name) =>
        Limits.Name(name, "label").Contains(',') ? throw LaneException.Invalid("bad_label", $"'{name}' can't be a label: commas separate labels.", "Name one label.") : name.Trim();

    internal override void Apply(Draft draft)
    {
        draft.RequireRole(AgentAction.Configure);
        var (config, label) = (draft.LoadConfig(), draft.Config.FindLabel(name.Trim())?.Name ?? RequireName(name));
        config.DeclareLabel(label, Color, Group, Description);
        if (Position is { } position)
        {
            var pairs = config.Fields["labels"].Pairs.Where(pair => pair.Key != label).ToList();
            pairs.Insert(Math.Clamp(position - 1, 0, pairs.Count), new(label, config["labels", label]));
            config.Fields["labels"] = new YamlMapping(pairs);
        }

        draft.SaveConfig(config);
        draft.Note(null, Name, $"label {label}");
        if (Group is not null && draft.Board.Tasks(includeClosed: false).Count(task => BoardCheck.RivalLabels(task.Labels, draft.Config) is not null) is > 0 and var count)
        {
            draft.Notices.Add($"More than one label of a group is on {Words.Count(count, "task")} already. See: lane doctor");
        }
    }
}
