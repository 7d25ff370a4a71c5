namespace Lane.Operations;

/// <summary>Refuses a change whose new links close a cycle. It runs once, when the whole change is drafted.</summary>
internal sealed class LinkCheck(Draft draft)
{
    private readonly Dictionary<(LinkKind Kind, string Source), IReadOnlyList<string>> links = [];
    private readonly HashSet<(LinkKind Kind, string Source, string Target)> added = [];

    /// <summary>Records a task's links of one kind as they now stand.</summary>
    public void Set(string id, LinkKind kind, IReadOnlyList<string> before, IReadOnlyList<string> after)
    {
        links[(kind, id)] = after;

        // Nothing leads to a task that is only now being made, so its links close no cycle.
        if (draft.Exists(id))
        {
            added.UnionWith(after.Except(before).Select(target => (kind, id, target)));
        }
    }

    /// <summary>The tasks that link to one, those of this change included.</summary>
    public IEnumerable<string> SourcesOf(string id) =>
        draft.Board.LinksTo(id, LinkKind.DependsOn).Union(draft.Board.LinksTo(id, LinkKind.Parent)).Union(links.Where(pair => pair.Value.Contains(id)).Select(pair => pair.Key.Source));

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
                    throw LaneException.Refused(
                        "cycle",
                        $"That would make a cycle of {(kind == LinkKind.Parent ? "parents" : "dependencies")}: {Cycles.Describe(cycle, draft.NameOf)}.",
                        kind == LinkKind.Parent ? "Remove one of these first with: lane edit ID --parent ''" : "Remove one of these first with: lane edit ID --remove-depends-on ID");
                }
            }
        }
    }
}
