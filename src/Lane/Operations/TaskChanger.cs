namespace Lane.Operations;

/// <summary>Checks the values in a <see cref="TaskChanges"/> and writes them into a task.</summary>
internal sealed class TaskChanger(TaskChanges changes, TaskEdit edit, Draft draft)
{
    private TaskDocument Task => edit.Task;

    public void Apply()
    {
        ApplyValues(draft.Config);
        ApplyPlan();
        ApplyLabels();
        ApplyLinks();
        ApplyBody();
        changes.Commits?.ApplyTo(edit, draft);
        if (changes.Status is not null)
        {
            edit.SetStatus(draft.RequireStatus(changes.Status));
        }
    }

    private void Set(string key, string? given, Func<string, string?> check)
    {
        if (given is not null)
        {
            Task.SetText(key, check(given));
        }
    }

    private void Set(string key, bool isGiven, YamlValue value)
    {
        if (isGiven)
        {
            Task.Fields[key] = value;
        }
    }

    private void ApplyValues(BoardConfig config)
    {
        Set(TaskKeys.Title, changes.Title, Limits.Title);
        Set(TaskKeys.Priority, changes.Priority, name => Names.Require(config.Priorities, name, "priority"));
        Set(TaskKeys.Class, changes.Class, name => Names.Require(config.Classes, name, "class") is not BoardConfig.DefaultClass and var known ? known : null);
        Set(TaskKeys.Type, changes.Type, name => name.Trim() is not "" && TaskValueRules.Type(name, config) is not BoardConfig.DefaultType and var known ? known : null);
        Set(TaskKeys.Blocked, changes.Unblock ? "" : null, _ => null);
        Set(TaskKeys.Blocked, changes.Block, why => string.IsNullOrWhiteSpace(why)
            ? throw LaneException.Invalid("empty_reason", "The reason for blocking is empty.", "Say what it waits for: --block \"needs the API key\"")
            : Limits.Text(why, "reason"));
        Task.Assignees = changes.Assignees is null ? Task.Assignees : TaskValueRules.Assignees(changes.Assignees, Task.Assignees, draft);
        foreach (var (name, text) in changes.Fields ?? new Dictionary<string, string>())
        {
            Task.Fields[TaskKeys.Fields] = CustomFields.With(Task.Fields[TaskKeys.Fields], name, text, config, draft.Now);
        }
    }

    private void ApplyPlan()
    {
        static YamlValue Effort(string? text, decimal had = 0) => string.IsNullOrWhiteSpace(text) ? YamlValue.Null : YamlValue.Of(Amounts.RequireEffort(had + Amounts.ParseEffort(text)));
        Set(TaskKeys.Due, changes.Due is not null || changes.ClearDue, YamlValue.Of(changes.Due));
        Set(TaskKeys.Start, changes.Start is not null || changes.ClearStart, YamlValue.Of(changes.Start));
        Set(TaskKeys.Estimate, changes.Estimate is not null, Effort(changes.Estimate));
        Set(TaskKeys.Spent, changes.Spent is not null, changes.Spent is ['+', _, ..] more ? Effort(more[1..], Amounts.TryParseEffort(Task.Fields[TaskKeys.Spent].Text) ?? 0) : Effort(changes.Spent));
        Set(TaskKeys.Health, changes.Health, word => word.Trim() is "" ? null : Names.Require(Words.Healths, word, "health"));
        Set(TaskKeys.Awaiting, changes.Awaiting, word => word.Trim() is "" ? null : Names.Require(Words.Awaited, word, "kind of wait"));
        Set(TaskKeys.Requires, changes.Requires is not null, YamlValue.List((changes.Requires ?? []).Select(gate => TaskValueRules.Gate(gate, draft.Config)).Distinct(Names.Comparer)));

        // Whole seconds, as output shows it, so that what was printed can be fed back unchanged.
        var until = changes.DeferUntil is { } time ? DateTimeOffset.FromUnixTimeSeconds(time.ToUnixTimeSeconds()) : (DateTimeOffset?)null;
        if (until <= draft.Now && until != Task.Fields[TaskKeys.DeferredUntil].Instant)
        {
            draft.Notices.Add($"{Times.Show(until.Value)} has passed, so it holds nothing back.");
        }

        Set(TaskKeys.DeferredUntil, until is not null || changes.ClearDeferral, YamlValue.Of(until));
    }

    private void ApplyLabels()
    {
        if (changes.Labels is null && changes.AddLabels.Count + changes.RemoveLabels.Count == 0)
        {
            return;
        }

        var kept = changes.Labels is null ? Task.Labels : TaskValueRules.Labels([], changes.Labels, edit, draft);
        foreach (var absent in changes.RemoveLabels.Except([.. kept, .. changes.AddLabels], Names.Comparer))
        {
            draft.Notices.Add($"{edit.Name} has no label '{absent}'. {Names.Suggest(kept, absent)}".TrimEnd());
        }

        Task.Labels = TaskValueRules.Labels([.. kept.Except(changes.RemoveLabels, Names.Comparer)], [.. changes.AddLabels.Except(changes.RemoveLabels, Names.Comparer)], edit, draft);
    }

    private void ApplyLinks()
    {
        SetOwner(TaskKeys.Parent, LinkKind.Parent, changes.Parent);
        if (SetOwner(TaskKeys.Milestone, LinkKind.Milestone, changes.Milestone) is { } milestone && !Names.Same(draft.Load(milestone).Fields[TaskKeys.Type].Text, BoardConfig.MilestoneType))
        {
            var name = draft.NameOf(milestone);
            throw LaneException.Refused("not_a_milestone", $"{name} is not a milestone.", $"Make it one with 'lane edit {name} --type milestone', or use --parent.");
        }

        if (changes.DependsOn is not null || changes.AddDependsOn.Count + changes.RemoveDependsOn.Count > 0)
        {
            // A link to a task that is gone can still be removed.
            var old = Task.DependsOn;
            var removed = changes.RemoveDependsOn.Select(name => old.Contains(name) ? name : name.StartsWith('@') ? draft.Resolve(name) : TaskNames.ResolveAny(draft.Board, name));
            var links = TaskValueRules.Counted([.. (changes.DependsOn?.Select(draft.Resolve) ?? old).Concat(changes.AddDependsOn.Select(draft.Resolve)).Except(removed)], "dependency");
            draft.Links.Set(Task.Id, LinkKind.DependsOn, old, links);
            Task.DependsOn = links;
        }

        var isRelinked = changes.Parent is not null || changes.Milestone is not null || changes.DependsOn is not null || changes.AddDependsOn.Count > 0;
        foreach (var owner in isRelinked ? Task.DependsOn.Where(id => id == Task.Parent || id == Task.Milestone) : [])
        {
            draft.Notices.Add(
                $"'{ChangeRecord.OneLine(Task.Title, 40)}' depends on its {(owner == Task.Parent ? "parent" : "milestone")} {draft.NameOf(owner)}, which waits for its children, so pick will offer neither.");
        }
    }

    /// <summary>Sets the parent or the milestone, and returns it if it is new.</summary>
    private string? SetOwner(string key, LinkKind kind, string? name)
    {
        if (name is null)
        {
            return null;
        }

        var (old, owner) = (Task.Fields[key].Strings, string.IsNullOrWhiteSpace(name) ? null : draft.Resolve(name));
        draft.Links.Set(Task.Id, kind, old, owner is null ? [] : [owner]);
        Task.SetText(key, owner);
        return old.Contains(owner) ? null : owner;
    }

    private string Merged(string began, string typed)
    {
        // An editor in a browser changes every line end.
        static string Plain(string text) => Limits.Text(text, "body").Replace("\r\n", "\n", StringComparison.Ordinal).TrimEnd('\n');
        if (Plain(began) == Plain(Task.Body))
        {
            return typed;
        }

        var merged = Merge.TextMerge.Merge(Plain(began), Plain(typed), Plain(Task.Body), out var overlapped);
        return !overlapped ? merged : throw LaneException.Refused(
            "body_conflict", $"Someone changed the same lines of {edit.Name}'s description while you were editing.", $"Nothing was saved. Compare yours with: lane show {edit.Name}");
    }

    private void ApplyBody()
    {
        static string Item(string text) => string.IsNullOrWhiteSpace(text) ? throw LaneException.Invalid("empty_item", "The checklist item is empty.", "Say what is to be done.") : text;
        Task.Body = changes.Body is null ? Task.Body : Limits.Text(changes.BaseBody is null ? changes.Body : Merged(changes.BaseBody, changes.Body), "body");
        edit.Append(changes.Append ?? "");

        // Positions mean the list as it was shown, so all are looked up before any item goes.
        var body = Task.Body;
        List<ChecklistItem> Find(IReadOnlyList<string> names) => [.. names.Select(name => Checklist.Find(Task.Body, name, edit.Name)).Distinct()];
        body = Find(changes.Check).Aggregate(body, (text, item) => Checklist.Tick(text, item, isDone: true));
        body = Find(changes.Uncheck).Aggregate(body, (text, item) => Checklist.Tick(text, item, isDone: false));
        body = Find(changes.RemoveItems).OrderByDescending(item => item.Position).Aggregate(body, Checklist.Remove);
        body = changes.AddAcceptance.Aggregate(body, (text, item) => Checklist.Add(text, Checklist.CriteriaHeading, Item(item)));
        body = changes.AddChecklist.Aggregate(body, (text, item) => Checklist.Add(text, Checklist.Heading, Item(item)));
        Task.Body = body.Length > Task.Body.Length ? Limits.Text(body, "body") : body;
    }
}
