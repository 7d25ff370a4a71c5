namespace Lane.Operations;

/// <summary>Puts each of a source's links on the task that stores it in lane, once, and reports those that lead nowhere.</summary>
internal sealed class ImportLinks
{
    private readonly BoardConfig config;
    private readonly Dictionary<string, List<TaskLink>> links = [];
    private readonly Dictionary<string, (LinkDefinition Kind, bool IsInverse)> kinds = new(Names.Comparer);
    private readonly HashSet<string> stored = [];

    public ImportLinks(List<ImportedTask> tasks, ImportIds ids, BoardConfig config, ImportReport report)
    {
        this.config = config;
        var positions = ids.All.Index().ToDictionary(id => id.Item, id => id.Index);
        void Add(int position, string word, string? key)
        {
            if (string.IsNullOrWhiteSpace(key))
            {
                return;
            }

            var (task, own, other) = (tasks[position], ids.All[position], ids.Find(key));
            var (kind, isInverse) = KindOf(word);
            var (from, to) = isInverse ? (other, own) : (own, other);
            var isSingle = kind == LinkKinds.Parent || kind == LinkKinds.Milestone;
            var flaw = other is null ? $"{key} doesn't exist"
                : other == own ? "is the task itself"
                : !positions.ContainsKey(from!) ? $"{key} would have to be stored on a task that is not in this import"
                : isSingle && Targets(from!, kind) is [var first] && first != to ? $"{key} would give one task two"
                : null;
            if (flaw is not null)
            {
                report.Skipped.Add((task.Source, $"its {(word == LinkKinds.DependsOn.Name ? "dependency" : word is "parent" or "milestone" ? word : $"'{word}' link")} {flaw}"));
            }
            else if (!Targets(from!, kind).Contains(to!) && !(kind.IsSymmetric && task.Native is null && Targets(to!, kind).Contains(from!)))
            {
                links.TryAdd(from!, []);
                links[from!].Add(new TaskLink(kind.Name, to!));
            }
        }

        // What a task says of itself comes before what others say of it.
        foreach (var (position, task) in tasks.Index())
        {
            Add(position, "parent", task.Parent);
            Add(position, "milestone", task.Milestone);
            foreach (var key in task.DependsOn)
            {
                Add(position, LinkKinds.DependsOn.Name, key);
            }
        }

        foreach (var (position, task) in tasks.Index())
        {
            foreach (var (word, key) in task.Links)
            {
                Add(position, word, key);
            }
        }

        string Describe(List<string> cycle) => Cycles.Describe(cycle, id => tasks[positions[id]].Key);
        foreach (var cycle in Cycles.From(links.Keys, id => Targets(id, LinkKinds.Parent)).ToList())
        {
            links[cycle[^2]].RemoveAll(link => link.Kind == LinkKinds.Parent.Name);
            report.Skipped.Add((tasks[positions[cycle[^2]]].Source, $"its parent {tasks[positions[cycle[0]]].Key} would make a cycle: {Describe(cycle)}"));
        }

        report.Warnings.AddRange(Cycles.From(links.Keys, id => Targets(id, LinkKinds.DependsOn)).Select(cycle => $"Dependencies form a cycle, so these tasks are never ready: {Describe(cycle)}."));
    }

    /// <summary>Removes a task's links to tasks that were deleted in lane.</summary>
    public static void Prune(TaskDocument task, Func<string, bool> isDeleted)
    {
        task.Parent = task.Parent is { } parent && !isDeleted(parent) ? parent : null;
        task.Milestone = task.Milestone is { } milestone && !isDeleted(milestone) ? milestone : null;
        task.DependsOn = [.. task.DependsOn.Where(id => !isDeleted(id))];
        task.Links = [.. task.Links.Where(link => !isDeleted(link.Target))];
    }

    public void WriteTo(TaskDocument task)
    {
        if (links.TryGetValue(task.Id, out var own))
        {
            task.Parent = Targets(task.Id, LinkKinds.Parent).FirstOrDefault();
            task.Milestone = Targets(task.Id, LinkKinds.Milestone).FirstOrDefault();
            task.DependsOn = Targets(task.Id, LinkKinds.DependsOn);
            task.Links = own.FindAll(link => link.Kind != LinkKinds.Parent.Name && link.Kind != LinkKinds.Milestone.Name && link.Kind != LinkKinds.DependsOn.Name);
        }
    }

    public void NoteStored(TaskDocument task) => stored.UnionWith(task.Fields[TaskKeys.Links].Pairs.Select(pair => pair.Key));

    /// <summary>Declares the kinds of link that stored tasks have.</summary>
    public void Finish(ConfigDocument file)
    {
        foreach (var (kind, _) in kinds.Values.Where(known => stored.Contains(known.Kind.Name) && LinkKinds.Find(config, known.Kind.Name) is null))
        {
            file["links", kind.Name] = YamlValue.Of(kind.Inverse);
        }
    }

    private static string InverseOf(string word) => word switch
    {
        "discovered-from" => "led-to",
        "after" => "before",
        "replies-to" => "answered-by",
        "caused-by" => "causes",
        "cloners" => "cloned-by",
        [.., 'e', 's'] => word[..^1] + "d-by",
        [.., not 's', 's'] => word[..^1] + "ed-by",
        _ => "inverse-" + word,
    };

    private List<string> Targets(string id, LinkDefinition kind) => links.TryGetValue(id, out var own) ? [.. own.Where(link => link.Kind == kind.Name).Select(link => link.Target)] : [];

    private (LinkDefinition Kind, bool IsInverse) KindOf(string word) => kinds.TryGetValue(word, out var known) ? known : kinds[word] = Find(word);

    private (LinkDefinition Kind, bool IsInverse) Find(string word)
    {
        var name = string.Concat(ImportText.Name(word).ToLowerInvariant().Select(c => char.IsLetterOrDigit(c) ? c : '-')) switch
        {
            "parent" => LinkKinds.Parent.Name,
            "child" or "children" => LinkKinds.Parent.Inverse,
            "milestone" => LinkKinds.Milestone.Name,
            "relates" or "relates-to" or "related-to" => LinkKinds.Related.Name,
            "duplicate" or "duplicate-of" => LinkKinds.Duplicates.Name,
            var other => other,
        };
        return LinkKinds.Find(config, name) ?? kinds.Values.Where(known => known.Kind.Name == name || known.Kind.Inverse == name).Select(known => ((LinkDefinition, bool)?)(known.Kind, known.Kind.Name != name)).FirstOrDefault()
            ?? (ImportFields.IsFreeName(name, config) && config.FindField(name) is null ? new LinkDefinition(name, InverseOf(name)) : LinkKinds.Related, false);
    }
}
