namespace Lane;

/// <summary>Renames a label on every task, open or closed, and in the settings. If the new name is in use, the two become one.</summary>
/// <param name="label">The label.</param>
/// <param name="name">Its new name.</param>
public sealed class RenameLabel(string label, string name) : Operation
{
    internal override string Name => "config";

    internal override bool WantsFreshState => true;

    /// <summary>That is upkeep, so no claim stands in its way. A null <paramref name="heir"/> removes the label.</summary>
    internal static void Replace(Draft draft, string label, string? heir)
    {
        draft.RequireRole(AgentAction.Configure);
        var (config, tasks) = (draft.LoadConfig(), draft.Board.Tasks(includeClosed: true).Where(task => Names.IndexOf(task.Labels, label) >= 0).ToList());
        if (tasks.Count == 0 && draft.Config.FindLabel(label) is null)
        {
            var known = draft.Board.Tasks(includeClosed: true).SelectMany(task => task.Labels).Concat(draft.Config.Labels.Select(other => other.Name)).Distinct();
            throw LaneException.NotFound("unknown_label", $"There is no label '{label}'.", $"{Names.Suggest(known, label)}See them with: lane label");
        }

        if (draft.Config.FindLabel(label) is not null)
        {
            var takesOver = heir is not null && (Names.Same(heir, label) || draft.Config.FindLabel(heir) is null);
            config.DeclareLabel(label);
            config.Fields["labels"] = YamlValue.Map(config.Fields["labels"].Pairs.Select(pair => !Names.Same(pair.Key, label) ? (pair.Key, pair.Value) : (heir ?? "", takesOver ? pair.Value : YamlValue.Null)));
            draft.SaveConfig(config);
        }

        StoredValues.Rename(draft, TaskKeys.Labels, label, heir);
        draft.Note(null, "config", heir is null ? $"removed the label {label}" : $"renamed the label {label} to {heir}");
        foreach (var edit in tasks.Select(task => TaskEdit.Of(draft, task.Id)))
        {
            edit.Task.Labels = [.. edit.Task.Labels.Select(old => Names.Same(old, label) ? heir : old).OfType<string>().Distinct(Names.Comparer)];
            draft.Save(edit.Task);
            draft.Results.TryAdd(edit.Task.Id, null);
            draft.Note(edit.Task.Id, "edit", $"labels {(heir is null ? "" : $"+{heir} ")}-{label}");
        }

        draft.Notices.AddRange(draft.Config.Views.Where(view => view.Query.Split([' ', ':', ',', '=', '"']).Contains(label, Names.Comparer))
            .Select(view => $"The view '{view.Name}' still says '{label}'. Change it with: lane view save {Shell.Quote(view.Name)} QUERY"));
    }

    internal override void Apply(Draft draft) => Replace(draft, label.Trim(), draft.Config.FindLabel(name.Trim()) is { } other && !Names.Same(other.Name, label.Trim()) ? other.Name : SetLabel.RequireName(name));
}
