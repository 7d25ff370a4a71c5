namespace Lane;

/// <summary>Values to give a task. What is null or empty is left as it is.</summary>
public sealed record TaskChanges
{
    /// <summary>The title.</summary>
    public string? Title { get; init; }

    /// <summary>The status.</summary>
    public string? Status { get; init; }

    /// <summary>The priority.</summary>
    public string? Priority { get; init; }

    /// <summary>The class of service.</summary>
    public string? Class { get; init; }

    /// <summary>The type. Empty text makes it a plain task again.</summary>
    public string? Type { get; init; }

    /// <summary>All the labels, in place of those it has.</summary>
    public IReadOnlyList<string>? Labels { get; init; }

    /// <summary>Labels to add.</summary>
    public IReadOnlyList<string> AddLabels { get; init; } = [];

    /// <summary>Labels to remove.</summary>
    public IReadOnlyList<string> RemoveLabels { get; init; } = [];

    /// <summary>All the assignees, in place of those it has.</summary>
    public IReadOnlyList<string>? Assignees { get; init; }

    /// <summary>The due date.</summary>
    public DateOnly? Due { get; init; }

    /// <summary>Whether to remove the due date.</summary>
    public bool ClearDue { get; init; }

    /// <summary>The parent, by any of its names. Empty text removes it.</summary>
    public string? Parent { get; init; }

    /// <summary>All the dependencies, in place of those it has.</summary>
    public IReadOnlyList<string>? DependsOn { get; init; }

    /// <summary>Dependencies to add.</summary>
    public IReadOnlyList<string> AddDependsOn { get; init; } = [];

    /// <summary>Dependencies to remove.</summary>
    public IReadOnlyList<string> RemoveDependsOn { get; init; } = [];

    /// <summary>The whole body, in place of the one it has.</summary>
    public string? Body { get; init; }

    /// <summary>A paragraph to add to the body.</summary>
    public string? Append { get; init; }

    /// <summary>Marks the task as blocked, for this reason.</summary>
    public string? Block { get; init; }

    /// <summary>Whether to remove the mark of being blocked.</summary>
    public bool Unblock { get; init; }

    /// <summary>Whether nothing is set.</summary>
    internal bool IsEmpty => AddLabels.Count + RemoveLabels.Count + AddDependsOn.Count + RemoveDependsOn.Count == 0
        && this with { AddLabels = [], RemoveLabels = [], AddDependsOn = [], RemoveDependsOn = [] } == new TaskChanges();

    /// <summary>Whether nothing but the status is set.</summary>
    internal bool IsMove => Status is not null && (this with { Status = null }).IsEmpty;

    internal void ApplyTo(TaskEdit edit, Draft draft)
    {
        var (task, config) = (edit.Task, draft.Config);
        void Set(string key, string? given, Func<string, string?> check)
        {
            if (given is not null)
            {
                task.SetText(key, check(given));
            }
        }

        Set(TaskKeys.Title, Title, Limits.Title);
        Set(TaskKeys.Priority, Priority, name => Names.Require(config.Priorities, name, "priority"));
        Set(TaskKeys.Class, Class, name => Names.Require(config.Classes, name, "class") is not BoardConfig.DefaultClass and var known ? known : null);
        Set(TaskKeys.Type, Type, name => name.Trim() is "" || Names.Same(name, BoardConfig.DefaultType) ? null : Limits.Name(name, "type"));
        Set(TaskKeys.Blocked, Unblock ? "" : null, _ => null);
        Set(TaskKeys.Blocked, Block, why => string.IsNullOrWhiteSpace(why)
            ? throw LaneException.Invalid("empty_reason", "The reason for blocking is empty.", "Say what it waits for: --block \"needs the API key\"")
            : Limits.Text(why, "reason"));
        if (Due is not null || ClearDue)
        {
            task.Fields[TaskKeys.Due] = YamlValue.Of(Due);
        }

        task.Assignees = Assignees is null ? task.Assignees : Distinct(Assignees, "assignee");
        ApplyLabels(edit, draft);
        ApplyLinks(task, draft);
        if ((Parent is not null || DependsOn is not null || AddDependsOn.Count > 0) && task.Parent is { } parent && task.DependsOn.Contains(parent))
        {
            draft.Notices.Add($"'{ChangeRecord.OneLine(task.Title, 40)}' depends on its parent {draft.NameOf(parent)}, which waits for its children, so pick will offer neither.");
        }

        task.Body = Body is null ? task.Body : Limits.Text(Body, "body");
        edit.Append(Append ?? "");
        if (Status is not null)
        {
            edit.SetStatus(config.Workflow.Require(Status));
        }
    }

    private static List<string> Distinct(IEnumerable<string> names, string what) => Counted([.. names.Select(name => Limits.Name(name, what)).Distinct(Names.Comparer)], what);

    private static List<string> Counted(List<string> items, string what) =>
        items.Count <= Limits.ListItems ? items : throw Limits.Exceeded($"{items.Count} is too many for one task's {what} list; the limit is {Limits.ListItems}.", "Split the task.");

    private void ApplyLabels(TaskEdit edit, Draft draft)
    {
        if (Labels is null && AddLabels.Count + RemoveLabels.Count == 0)
        {
            return;
        }

        var labels = Distinct([.. Labels ?? edit.Task.Labels, .. AddLabels], "label");
        foreach (var absent in RemoveLabels.Except(labels, Names.Comparer))
        {
            draft.Notices.Add($"{edit.Name} has no label '{absent}'. {Names.Suggest(labels, absent)}".TrimEnd());
        }

        edit.Task.Labels = [.. labels.Except(RemoveLabels, Names.Comparer)];
    }

    private void ApplyLinks(TaskDocument task, Draft draft)
    {
        if (Parent is not null)
        {
            string[] parent = string.IsNullOrWhiteSpace(Parent) ? [] : [draft.Resolve(Parent)];
            draft.Links.Set(task.Id, LinkKind.Parent, task.Fields[TaskKeys.Parent].Strings, parent);
            task.Parent = parent.FirstOrDefault();
        }

        if (DependsOn is not null || AddDependsOn.Count + RemoveDependsOn.Count > 0)
        {
            // A link to a task that is gone can still be removed.
            var old = task.DependsOn;
            var removed = RemoveDependsOn.Select(name => old.Contains(name) ? name : name.StartsWith('@') ? draft.Resolve(name) : TaskNames.ResolveAny(draft.Board, name));
            var links = Counted([.. (DependsOn?.Select(draft.Resolve) ?? old).Concat(AddDependsOn.Select(draft.Resolve)).Except(removed)], "dependency");
            draft.Links.Set(task.Id, LinkKind.DependsOn, old, links);
            task.DependsOn = links;
        }
    }
}
