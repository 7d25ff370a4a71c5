namespace Lane.Operations;

/// <summary>Checks a task's values against what the board declares, and gives their proper spelling.</summary>
internal static class TaskValueRules
{
    /// <summary>Plain tasks, epics and milestones need no place in a closed list of types.</summary>
    public static string Type(string name, BoardConfig config)
    {
        string[] own = [BoardConfig.DefaultType, BoardConfig.EpicType, BoardConfig.MilestoneType];
        return Array.Find(own, known => Names.Same(known, name.Trim()))
            ?? (config.Types.Count == 0 ? Limits.Name(name, "type") : Names.Require([.. config.Types.Union(own, Names.Comparer)], name, "type"));
    }

    public static string Gate(string text, BoardConfig config)
    {
        var gate = Gates.Require(text);
        return Gates.Split(gate) is (Gates.Field, var name) && TaskProperties.Find(name, config) is null
            ? throw LaneException.NotFound(
                "unknown_field", $"There is no field '{name}'.", $"{Names.Suggest(TaskProperties.NamesOn(config), name)}Declare a custom one with: lane config set fields.{name}.type text")
            : gate;
    }

    /// <summary>Anyone may take a task themselves, and whoever has it may keep it.</summary>
    public static List<string> Assignees(IEnumerable<string> names, IReadOnlyList<string> had, Draft draft) => Distinct(names.Select(name =>
    {
        var people = draft.Config.People;
        name = Names.Same(name, "me") && Names.IndexOf(people, name) < 0 ? draft.Actor.Name : name;
        return Names.IndexOf(people, name) is >= 0 and var index ? people[index]
            : people.Count == 0 || Names.Same(name, draft.Actor.Name) || Names.IndexOf(had, name) >= 0 ? name
            : throw LaneException.NotFound(
                "unknown_person", $"'{name}' is not one of the board's people.", $"{Names.Suggest(people, name)}Choose from: {string.Join(", ", people)}. The list is the setting 'people'.");
    }), "assignee");

    /// <summary>The labels that a task has once some are added: a new one takes the place of another from its group.</summary>
    public static List<string> Labels(IReadOnlyList<string> kept, IReadOnlyList<string> added, TaskEdit edit, Draft draft)
    {
        var config = draft.Config;
        var fresh = Distinct(added.Select(name => config.FindLabel(name)?.Name ?? (config.HasClosedLabels && Names.IndexOf(edit.Task.Labels, name) < 0 ? throw UnknownLabel(name, config) : name)), "label");
        var groups = fresh.GroupBy(name => config.FindLabel(name)?.Group, Names.Comparer!).Where(group => group.Key is not null).ToList();
        if (groups.Find(group => group.Count() > 1 && group.Except(edit.Task.Labels, Names.Comparer).Any()) is { } rivals)
        {
            throw LaneException.Refused("label_group", $"A task has only one label of the group '{rivals.Key}', not {string.Join(" and ", rivals)}.", "Choose one of them.");
        }

        var replaced = kept.Where(name => groups.Exists(group => Names.Same(group.Key, config.FindLabel(name)?.Group))).Except(fresh, Names.Comparer).ToList();
        draft.Notices.AddRange(replaced.Intersect(edit.Task.Labels, Names.Comparer).Select(name => $"{edit.Name} lost the label '{name}': a task has one of the group '{config.FindLabel(name)!.Group}'."));
        return Distinct([.. kept.Except(replaced), .. fresh], "label");
    }

    public static List<T> Counted<T>(List<T> items, string what) =>
        items.Count <= Limits.ListItems ? items : throw Limits.Exceeded($"{items.Count} is too many for one task's {what} list; the limit is {Limits.ListItems}.", "Split the task.");

    private static List<string> Distinct(IEnumerable<string> names, string what) => Counted([.. names.Select(name => Limits.Name(name, what)).Distinct(Names.Comparer)], what);

    private static LaneException UnknownLabel(string name, BoardConfig config) => LaneException.Refused(
        "unknown_label", $"'{name}' is not one of the board's labels, which are a closed list.", $"{Names.Suggest(config.Labels.Select(label => label.Name), name)}See them with 'lane label', or add it with: lane label set NAME");
}
