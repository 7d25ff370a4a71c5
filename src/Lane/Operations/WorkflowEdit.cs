namespace Lane.Operations;

/// <summary>A change to the list of statuses, with all that names a status in the settings kept in step.</summary>
internal sealed class WorkflowEdit
{
    private readonly Draft draft;
    private readonly ConfigDocument config;

    public WorkflowEdit(Draft draft)
    {
        draft.RequireRole(AgentAction.Configure);
        (this.draft, config, Statuses) = (draft, draft.LoadConfig(), [.. draft.Config.Workflow.Statuses]);
    }

    public List<Status> Statuses { get; }

    /// <summary>Drops the rules of statuses that are gone, and the moves that lead to them.</summary>
    public static void Prune(ConfigDocument config)
    {
        var workflow = config.ToConfig().Workflow;
        foreach (var (name, rules) in config.Fields["workflow"].Pairs)
        {
            var moves = rules["to"].Strings.Where(move => workflow.Find(Transition.Parse(move).To) is not null).ToList();
            config["workflow", name] = workflow.ColumnOf(name) < 0 ? YamlValue.Null
                : rules.With("was", YamlValue.List(rules["was"].Strings.Where(former => workflow.ColumnOf(former) < 0)))
                    .With("to", moves.Count > 0 || rules["to"].Strings is not [Settings.Nowhere] ? YamlValue.List(moves) : rules["to"]);
        }

        config["defaults", "status"] = workflow.Find(config["defaults", "status"].Text ?? "") is { } usual ? YamlValue.Of(usual.Name) : YamlValue.Null;
    }

    public string RequireNew(string name, Status? renamed = null) =>
        Limits.Name(name = name.Trim(), "status").AsSpan().ContainsAny(",:=") ? throw LaneException.Invalid("bad_status", $"'{name}' can't be a status.", "Leave out commas, colons and equals signs.")
        : Statuses.Find(other => other != renamed && Names.Same(other.Name, name)) is { } taken
            ? throw LaneException.Refused(
                "status_exists", $"The board already has the status '{taken.Name}'.", renamed is null ? "See them with: lane workflow" : $"To join the two: lane status remove {Shell.Quote(renamed.Name)} --to {Shell.Quote(taken.Name)}")
        : name;

    /// <summary>Makes what named one status name another, which also answers to the old name from now on.</summary>
    public void Replace(Status old, Status? heir, bool keepsRules)
    {
        StoredValues.Rename(draft, TaskKeys.Status, old.Name, heir?.Name);
        var rules = config["workflow", old.Name];
        config["workflow", old.Name] = YamlValue.Null;
        if (heir is null)
        {
            return;
        }

        rules = keepsRules ? rules : config["workflow", heir.Name];
        config["workflow", heir.Name] = rules.With("was", YamlValue.List(heir.FormerNames.Concat(old.FormerNames).Append(old.Name).Distinct(Names.Comparer)));
        foreach (var (name, other) in config.Fields["workflow"].Pairs)
        {
            var moves = other["to"].Strings.Select(Transition.Parse).Select(move => Names.Same(move.To, old.Name) ? new Transition(move.Name, heir.Name) : move);
            config["workflow", name, "to"] = YamlValue.List(moves.Where(move => !Names.Same(move.To, name)).Select(move => move.Spell()).Distinct());
        }
    }

    public void Save(string what)
    {
        config.SetWorkflow(Workflow.From(Statuses.Select(status => (status.Name, (string?)status.Category.Name()))));
        Prune(config);
        draft.SaveConfig(config);
        draft.Notes.Insert(0, new ChangeNote(null, "config", what));
    }
}
