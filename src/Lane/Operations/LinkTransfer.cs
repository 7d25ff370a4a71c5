namespace Lane.Operations;

/// <summary>Gives a duplicate's links to the task that survives it, but for any that would make a cycle. The caller saves those two.</summary>
internal sealed class LinkTransfer(Draft draft, TaskDocument duplicate, TaskDocument survivor)
{
    private static readonly LinkKind[] Directed = [LinkKind.DependsOn, LinkKind.Parent, LinkKind.Milestone];

    public void Run()
    {
        foreach (var kind in Directed)
        {
            Set(survivor, kind, [.. Of(survivor, kind).Where(id => id != duplicate.Id)]);
            foreach (var target in Of(duplicate, kind).Except([survivor.Id, .. Of(survivor, kind)]).Where(draft.Exists).ToList())
            {
                if ((kind == LinkKind.DependsOn || Of(survivor, kind) is []) && MayLink(survivor.Id, kind, target))
                {
                    Set(survivor, kind, [.. Of(survivor, kind), target]);
                }
            }
        }

        var own = duplicate.Links.Where(link => link.Target != survivor.Id && link.Kind != LinkKinds.Duplicates.Name && draft.Exists(link.Target) && !IsStoredOpposite(link.Kind, link.Target));
        SetOthers(survivor, [.. survivor.Links.Concat(own).Where(link => link.Target != duplicate.Id)]);
        SetOthers(duplicate, [.. duplicate.Links.Where(link => link.Target != survivor.Id || link.Kind == LinkKinds.Duplicates.Name), new TaskLink(LinkKinds.Duplicates.Name, survivor.Id)]);
        foreach (var id in draft.Links.SourcesOf(duplicate.Id).Where(id => id != survivor.Id && id != duplicate.Id && draft.Exists(id)).Order(StringComparer.Ordinal).ToList())
        {
            Redirect(draft.Load(id));
        }
    }

    private static IReadOnlyList<string> Of(TaskDocument task, LinkKind kind) => kind == LinkKind.DependsOn ? task.DependsOn : task.Fields[KeyOf(kind)].Strings;

    private static string KeyOf(LinkKind kind) => kind == LinkKind.Parent ? TaskKeys.Parent : TaskKeys.Milestone;

    /// <summary>That is upkeep, so a claim on the other task doesn't stand in its way.</summary>
    private void Redirect(TaskDocument task)
    {
        var before = task.ToBytes();
        foreach (var kind in Directed.Where(kind => Of(task, kind).Contains(duplicate.Id)))
        {
            if (kind == LinkKind.Milestone && !Names.Same(survivor.Fields[TaskKeys.Type].Text, BoardConfig.MilestoneType))
            {
                draft.Notices.Add($"{draft.NameOf(task.Id)} stays in the milestone {draft.NameOf(duplicate.Id)}, since {draft.NameOf(survivor.Id)} is not one.");
            }
            else if (Of(task, kind).Contains(survivor.Id) || MayLink(task.Id, kind, survivor.Id))
            {
                Set(task, kind, [.. Of(task, kind).Select(id => id == duplicate.Id ? survivor.Id : id).Distinct()]);
            }
        }

        bool IsKnown(TaskLink link) => IsSymmetric(link.Kind) && survivor.Links.Contains(new(link.Kind, task.Id));
        SetOthers(task, [.. task.Links.Where(link => link.Target != duplicate.Id || !IsKnown(link)).Select(link => link.Target == duplicate.Id ? new TaskLink(link.Kind, survivor.Id) : link)]);
        if (!task.ToBytes().AsSpan().SequenceEqual(before))
        {
            draft.Save(task);
            draft.Note(task.Id, "relink", $"{draft.NameOf(duplicate.Id)} -> {draft.NameOf(survivor.Id)}");
        }
    }

    private bool IsSymmetric(string kind) => LinkKinds.Find(draft.Config, kind)?.Kind.IsSymmetric == true;

    /// <summary>Whether the survivor has a link with no direction already, stored on the other task.</summary>
    private bool IsStoredOpposite(string kind, string other) =>
        IsSymmetric(kind) && TaskDocument.TryParse(other, draft.Read(BoardPaths.Task(other)))?.Links.Contains(new(kind, survivor.Id)) == true;

    private bool MayLink(string source, LinkKind kind, string target)
    {
        var seen = new HashSet<string> { target };
        for (var pending = new Stack<string>(seen); pending.TryPop(out var id);)
        {
            if (id == source)
            {
                draft.Notices.Add($"Left out '{draft.NameOf(source)} {LinkCheck.Describe(kind).Word} {draft.NameOf(target)}', which would make a cycle.");
                return false;
            }

            var next = id == survivor.Id ? Of(survivor, kind) : !draft.Files.ContainsKey(BoardPaths.Task(id)) ? draft.Board.LinksFrom(id, kind) : draft.Exists(id) ? Of(draft.Load(id), kind) : [];
            next.Where(seen.Add).ToList().ForEach(pending.Push);
        }

        return true;
    }

    private void Set(TaskDocument task, LinkKind kind, List<string> targets)
    {
        draft.Links.Set(task.Id, kind, Of(task, kind), targets);
        if (kind == LinkKind.DependsOn)
        {
            task.DependsOn = TaskValueRules.Counted(targets, "dependency");
        }
        else
        {
            task.SetText(KeyOf(kind), targets.FirstOrDefault());
        }
    }

    private void SetOthers(TaskDocument task, List<TaskLink> links)
    {
        draft.Links.Set(task.Id, LinkKind.Other, [.. task.Links.Select(link => link.Target)], [.. links.Select(link => link.Target)]);
        task.Links = [.. links.Distinct()];
    }
}
