namespace Lane.Operations;

/// <summary>The checks that follow links, such as for a cycle. They run once, when the whole change is drafted.</summary>
internal sealed class LinkCheck(Draft draft)
{
    private readonly Dictionary<(LinkKind Kind, string Source), IReadOnlyList<string>> links = [];
    private readonly HashSet<(LinkKind Kind, string Source, string Target)> added = [];
    private readonly Dictionary<string, HashSet<string>> sources = [];
    private readonly List<Action> checks = [];
    private List<((LinkKind, string) Key, IReadOnlyList<string> Targets)>? undo;

    /// <summary>What the links of a kind are called, and how to remove one.</summary>
    public static (string Plural, string Word) Describe(LinkKind kind) => kind switch
    {
        LinkKind.Parent => ("parents", LinkKinds.Parent.Name),
        LinkKind.Milestone => ("milestones", LinkKinds.Milestone.Name),
        _ => ("dependencies", LinkKinds.DependsOn.Name),
    };

    /// <summary>Records a task's links of one kind as they now stand.</summary>
    public void Set(string id, LinkKind kind, IReadOnlyList<string> before, IReadOnlyList<string> after)
    {
        undo?.Add(((kind, id), links.GetValueOrDefault((kind, id)) ?? before));
        links[(kind, id)] = after;
        foreach (var target in after.Except(before))
        {
            sources.TryAdd(target, []);
            sources[target].Add(id);

            // Nothing leads to a task that is only now being made, so its links close no cycle.
            if (kind != LinkKind.Other && draft.Exists(id))
            {
                added.Add((kind, id, target));
            }
        }
    }

    public void AtEnd(Action check) => checks.Add(check);

    /// <summary>The tasks that link to one, or did before this change.</summary>
    public IEnumerable<string> SourcesOf(string id) => draft.Board.LinksTo(id).Union(sources.GetValueOrDefault(id) ?? []);

    /// <summary>Makes a change and checks it now. If it is refused, its links are forgotten.</summary>
    public void VerifyAfter(Action change)
    {
        undo = [];
        try
        {
            change();
            Verify();
        }
        catch (LaneException)
        {
            undo.Reverse();
            undo.ForEach(old => links[old.Key] = old.Targets);
            throw;
        }
        finally
        {
            undo = null;
            added.Clear();
            checks.Clear();
        }
    }

    public void Verify()
    {
        foreach (var kind in added.Select(link => link.Kind).Distinct())
        {
            var starts = added.Where(link => link.Kind == kind).Select(link => link.Source);
            foreach (var cycle in Cycles.From(starts, id => links.GetValueOrDefault((kind, id)) ?? draft.Board.LinksFrom(id, kind)))
            {
                // A cycle that a merge left must not stop other work.
                if (cycle.Zip(cycle.Skip(1)).Any(step => added.Contains((kind, step.First, step.Second))))
                {
                    var (plural, word) = Describe(kind);
                    throw LaneException.Refused("cycle", $"That would make a cycle of {plural}: {Cycles.Describe(cycle, draft.NameOf)}.", $"Remove one of these links first with: lane unlink ID {word} ID");
                }
            }
        }

        checks.ForEach(check => check());
    }
}
