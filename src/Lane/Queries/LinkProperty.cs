namespace Lane.Queries;

/// <summary>The tasks at the other end of one kind of link, seen from either side.</summary>
internal static class LinkProperty
{
    public static TaskProperty Of(Snapshot board, LinkDefinition kind, bool isInverse)
    {
        var sources = isInverse || kind.IsSymmetric
            ? board.Tasks(includeClosed: true).SelectMany(task => Targets(task, kind).Select(target => (target, task.Id))).ToLookup(link => link.target, link => link.Id)
            : null;
        return new(isInverse ? kind.Inverse : kind.Name, PropertyKind.Task, task => sources is null ? Targets(task, kind) : [.. sources[task.Id], .. kind.IsSymmetric ? Targets(task, kind) : []]);
    }

    /// <summary>The ids that a task stores under a kind.</summary>
    public static IReadOnlyList<string> Targets(TaskItem task, LinkDefinition kind) =>
        kind == LinkKinds.DependsOn ? task.DependsOn
        : kind == LinkKinds.Parent ? task.Parent is null ? [] : [task.Parent]
        : kind == LinkKinds.Milestone ? task.Milestone is null ? [] : [task.Milestone]
        : task.Links.Count == 0 ? [] : [.. task.Links.Where(link => Names.Alike(link.Kind, kind.Name)).Select(link => link.Target)];
}
