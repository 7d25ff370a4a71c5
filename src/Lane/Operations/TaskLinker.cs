namespace Lane.Operations;

/// <summary>Sets one link of any kind, on the side that stores it.</summary>
internal static class TaskLinker
{
    /// <summary>"5 parent 2" reads as the query <c>parent:2</c> does: 2 is the parent of 5.</summary>
    public static (LinkDefinition Kind, bool IsInverse) Kind(BoardConfig config, string word) => word.Trim().ToLowerInvariant() switch
    {
        "parent" => (LinkKinds.Parent, false),
        "milestone" => (LinkKinds.Milestone, false),
        _ => LinkKinds.Require(config, word.Trim()),
    };

    public static List<string> Others(Draft draft, List<string> names) =>
        names.Count > 0 ? [.. names.Select(draft.Resolve).Distinct()] : throw LaneException.Usage("No other task was named.", "Name one by its number, or several as 1,2,3.");

    public static bool Has(Draft draft, string source, LinkDefinition kind, string target) => Targets(draft, source, kind).Contains(target);

    public static void Set(Draft draft, string source, LinkDefinition kind, string target, bool isOn, string action)
    {
        if (Has(draft, source, kind, target) == isOn)
        {
            return;
        }

        var edit = TaskEdit.Of(draft, source);
        edit.Authorize();
        var owner = isOn ? target : "";
        var changes = kind == LinkKinds.Parent ? new TaskChanges { Parent = owner }
            : kind == LinkKinds.Milestone ? new TaskChanges { Milestone = owner }
            : kind == LinkKinds.DependsOn ? new TaskChanges { AddDependsOn = isOn ? [target] : [], RemoveDependsOn = isOn ? [] : [target] }
            : null;
        changes?.ApplyTo(edit, draft);
        if (changes is null)
        {
            var old = edit.Task.Links;
            Store(draft, edit, isOn ? [.. old, new(kind.Name, target)] : [.. old.Where(link => link.Target != target || !Names.Alike(link.Kind, kind.Name))]);
        }

        edit.Save(action);
    }

    /// <summary>Sets all of a task's links but those to its parent, milestone and dependencies.</summary>
    public static void Store(Draft draft, TaskEdit edit, List<TaskLink> links)
    {
        var task = edit.Task;
        foreach (var link in links.Except(task.Links))
        {
            if (link.Target == task.Id)
            {
                throw LaneException.Refused("cycle", $"{edit.Name} can't be linked to itself.", "Name another task.");
            }

            // Of duplicates, one must be the original.
            if (link.Kind == LinkKinds.Duplicates.Name
                && Cycles.From([task.Id], id => id == task.Id ? [link.Target] : Targets(draft, id, LinkKinds.Duplicates)).FirstOrDefault(found => found[0] == task.Id) is { } cycle)
            {
                throw LaneException.Refused("cycle", $"That would make a cycle of duplicates: {Cycles.Describe(cycle, draft.NameOf)}.", "Remove one of these links first with: lane unlink ID duplicates ID");
            }
        }

        draft.Links.Set(task.Id, LinkKind.Other, [.. task.Links.Select(link => link.Target)], [.. links.Select(link => link.Target)]);
        task.Links = TaskValueRules.Counted(links, "link");
    }

    private static IReadOnlyList<string> Targets(Draft draft, string id, LinkDefinition kind) => draft.Exists(id) ? LinkProperty.Targets(draft.Load(id).ToItem(draft.Config, []), kind) : [];
}
