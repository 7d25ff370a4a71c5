namespace Lane;

/// <summary>Links a task to others. Read it as a sentence: 1 blocks 2.</summary>
/// <param name="task">The task.</param>
/// <param name="kind">Either name of one of <see cref="BoardConfig.LinkKinds"/>.</param>
/// <param name="others">The other tasks.</param>
public sealed class LinkTasks(string task, string kind, IEnumerable<string> others) : Operation
{
    private readonly List<string> others = [.. others];

    internal override string Name => "link";

    internal override void Apply(Draft draft)
    {
        var (known, isInverse) = TaskLinker.Kind(draft.Config, kind);
        var (id, targets) = (draft.Resolve(task), TaskLinker.Others(draft, others));
        if (!isInverse && targets.Count > 1 && (known == LinkKinds.Parent || known == LinkKinds.Milestone))
        {
            throw LaneException.Usage($"A task has one {(known == LinkKinds.Parent ? "parent" : "milestone")}.", "Name one task.");
        }

        foreach (var other in targets)
        {
            var (source, target) = isInverse ? (other, id) : (id, other);
            (source, target) = known.IsSymmetric && TaskLinker.Has(draft, target, known, source) ? (target, source) : (source, target);
            draft.Results.TryAdd(source, null);
            TaskLinker.Set(draft, source, known, target, isOn: true, Name);
        }
    }
}
