namespace Lane;

/// <summary>Removes links between a task and others.</summary>
/// <param name="task">The task.</param>
/// <param name="kind">The kind, as for <see cref="LinkTasks"/>, or null for every link between them, whichever way it runs.</param>
/// <param name="others">The other tasks.</param>
public sealed class UnlinkTasks(string task, string? kind, IEnumerable<string> others) : Operation
{
    private readonly List<string> others = [.. others];

    internal override string Name => "unlink";

    internal override void Apply(Draft draft)
    {
        var id = draft.Resolve(task);
        var named = kind is null ? ((LinkDefinition Kind, bool IsInverse)?)null : TaskLinker.Kind(draft.Config, kind);
        foreach (var other in TaskLinker.Others(draft, others))
        {
            // A kind that the board no longer declares is still on its tasks.
            var kinds = named is { } one ? [one.Kind] : draft.Config.LinkKinds
                .Concat(draft.Load(id).Links.Concat(draft.Load(other).Links).Select(link => new LinkDefinition(link.Kind, link.Kind))).DistinctBy(known => known.Name, Names.Comparer);
            var found = kinds.SelectMany(known => new[] { (Kind: known, Source: id, Target: other), (Kind: known, Source: other, Target: id) })
                .Where(link => (named is null || link.Kind.IsSymmetric || named.Value.IsInverse == (link.Source == other)) && TaskLinker.Has(draft, link.Source, link.Kind, link.Target))
                .ToList();
            found.ForEach(link => TaskLinker.Set(draft, link.Source, link.Kind, link.Target, isOn: false, Name));
            if (found.Count == 0)
            {
                draft.Results.TryAdd(id, null);
                draft.Notices.Add($"{draft.NameOf(id)} has no {(kind is null ? "" : $"'{kind}' ")}link to {draft.NameOf(other)}. See its links with: lane show {draft.NameOf(id)}");
            }
        }
    }
}
