namespace Lane.Operations;

/// <summary>
/// One task's part in an undo. It goes back to where it has been, so no transition or gate is asked again. Claims, roles,
/// column limits and the ban on cycles still hold.
/// </summary>
internal sealed class TaskReversal
{
    private readonly Draft draft;

    /// <summary>The task as it is on the board, or null if it is deleted.</summary>
    private readonly TaskDocument? current;
    private readonly bool isUpkeep;
    private bool lostClaim;
    private bool wasMove;

    private TaskReversal(Draft draft, TaskDocument? current, TaskDocument task, bool isUpkeep) => (this.draft, this.current, Task, this.isUpkeep) = (draft, current, task, isUpkeep);

    /// <summary>The task as it will be.</summary>
    public TaskDocument Task { get; }

    public bool IsReturning => current is null;

    public bool IsChanged => current is null || FieldChanges.OfTask(current, Task).Count > 0;

    /// <summary>A deleted task comes back under the names that its tombstone kept, and free.</summary>
    public static TaskReversal Returning(Draft draft, TaskDocument last)
    {
        var (tombstone, wasClaimed) = (TaskDocument.TryParse(last.Id, draft.Read(BoardPaths.Tombstone(last.Id))), last.Claim is not null);
        (last.Number, last.RequestedNumber, last.Claim) = (draft.Board.NumberOf(last.Id), tombstone?.RequestedNumber, null);
        last.Aliases = [.. last.Aliases.Union(tombstone?.Aliases ?? [])];
        return new TaskReversal(draft, null, last, isUpkeep: false) { lostClaim = wasClaimed };
    }

    /// <summary>Starts on a task that a change edited. A claim that it took is given up.</summary>
    public static TaskReversal Editing(Draft draft, TaskDocument before, TaskDocument after, bool isUpkeep)
    {
        var reversal = new TaskReversal(draft, draft.Load(before.Id), draft.Load(before.Id), isUpkeep) { wasMove = before.Status != after.Status };
        if (before.Claim?.Token != after.Claim?.Token)
        {
            reversal.Task.Claim = reversal.Task.Claim?.Token == after.Claim?.Token ? null : reversal.Task.Claim;
            reversal.lostClaim = before.Claim is not null && reversal.Task.Claim is null;
        }

        return reversal;
    }

    /// <summary>The values that a change set and an undo may take back. A name is never freed.</summary>
    public static List<FieldChange> Values(TaskDocument before, TaskDocument after) =>
        [.. FieldChanges.OfTask(before, after).Where(value => value.Field is not (TaskKeys.Claim or TaskKeys.Aliases)).OrderBy(FollowsStatus)];

    /// <summary>Refuses if someone else's claim stands in the way, and says whether someone else has one.</summary>
    public static bool RespectClaim(Draft draft, TaskDocument task, bool isMove)
    {
        // Asked of the actor's own expired claim, TaskEdit would take it anew.
        if (task.Claim is not { } claim || draft.Actor.Holds(claim))
        {
            return false;
        }

        TaskEdit.Of(draft, task.Id).Authorize(isMove);
        return true;
    }

    public bool Changes(string key) => current is null || !current.Fields[key].Same(Task.Fields[key]);

    /// <summary>Puts one value back. False if it has been edited since, and null if there is nothing to do.</summary>
    public bool? TakeBack(FieldChange value)
    {
        if (value.IsBody)
        {
            return TakeBackBody(value.Before ?? "", value.After ?? "");
        }

        var (key, now) = (value.Path[0], value.Path.Skip(1).Aggregate(Task.Fields[value.Path[0]], (mapping, inner) => mapping[inner]));
        var isSet = Array.TrueForAll([value.BeforeValue, value.AfterValue, now], one => one is YamlList or { IsNull: true });
        var back = now.Same(value.AfterValue) ? value.BeforeValue : isSet ? ValueMerge.Lists(value.AfterValue, now, value.BeforeValue) : now.Same(value.BeforeValue) ? now : null;
        if (FollowsStatus(value) ? back is null || (wasMove && !Changes(TaskKeys.Status)) : back?.Same(now) == true)
        {
            return null;
        }

        Task.Fields[key] = back is null ? Task.Fields[key] : Task.Fields[key].With(value.Path.AsSpan(1), back);
        return FollowsStatus(value) ? null : back is not null;
    }

    /// <summary>Gives up its place in its column.</summary>
    public void Leave() => draft.RecordMove(Changes(TaskKeys.Status) ? current?.Status : null, null);

    /// <summary>Stores the task, without the links whose targets won't be there.</summary>
    public void Save(string operation, Func<string, bool> willExist)
    {
        var (id, name) = (Task.Id, draft.NameOf(Task.Id));
        DropLinks(Task.Targets.Except(current?.Targets ?? []).Where(target => !willExist(target)).ToList(), name);
        if (current is null && draft.Config.Workflow.Find(Task.Status) is null && Task.Status.Length > 0)
        {
            draft.Notices.Add($"The board no longer has the status '{Task.Status}'. Give {name} another with: lane move {name} STATUS");
        }

        Authorize();
        if (lostClaim)
        {
            draft.Notices.Add($"The earlier claim on {name} stays ended. Take a new one with: lane claim {name}");
        }

        if (!isUpkeep)
        {
            Task.Fields[TaskKeys.Updated] = YamlValue.Of(draft.Now);
            draft.Results[id] = null;
        }

        draft.Write(BoardPaths.Tombstone(id), null);
        draft.Save(Task);
        static string[] One(string? target) => target is null ? [] : [target];
        draft.Links.Set(id, LinkKind.DependsOn, current?.DependsOn ?? [], Task.DependsOn);
        draft.Links.Set(id, LinkKind.Parent, One(current?.Parent), One(Task.Parent));
        draft.Links.Set(id, LinkKind.Milestone, One(current?.Milestone), One(Task.Milestone));
        draft.Note(id, UndoChange.Action, string.Join("; ", current is null ? [operation, $"brought back {Task.Title}"] : [operation, .. TaskChangeText.Describe(current, Task, draft.NameOf)]));
    }

    /// <summary>When a task started and closed goes back only with its status.</summary>
    private static bool FollowsStatus(FieldChange value) => value.Field is TaskKeys.Started or TaskKeys.Closed;

    private bool? TakeBackBody(string before, string after)
    {
        var back = TextMerge.Merge(after, Task.Body, before, out var overlapped);
        if (overlapped || back == Task.Body)
        {
            return overlapped ? false : null;
        }

        Task.Body = before.Length == 0 ? back.TrimStart('\n') : back;
        return true;
    }

    private void DropLinks(List<string> gone, string name)
    {
        if (gone.Count > 0)
        {
            Task.DependsOn = [.. Task.DependsOn.Except(gone)];
            Task.Parent = gone.Contains(Task.Parent!) ? null : Task.Parent;
            Task.Milestone = gone.Contains(Task.Milestone!) ? null : Task.Milestone;
            Task.Links = [.. Task.Links.Where(link => !gone.Contains(link.Target))];
            draft.Notices.Add($"{name} doesn't get back its links to deleted tasks: {string.Join(", ", gone.Select(draft.NameOf))}.");
        }
    }

    private void Authorize()
    {
        var workflow = draft.Config.Workflow;
        var (from, to) = (current is null ? (Category?)null : draft.Board.Config.Workflow.CategoryOf(current.Status), workflow.CategoryOf(Task.Status));

        if (!isUpkeep && current is not null && RespectClaim(draft, current, isMove: Values(current, Task).TrueForAll(value => value.Field is TaskKeys.Status or TaskKeys.Awaiting || FollowsStatus(value))))
        {
            // Work that goes back to be picked anew is no one's.
            Task.Claim = Changes(TaskKeys.Status) && to < Category.Active ? null : Task.Claim;
        }

        Task.Claim = to.IsClosed() ? null : Task.Claim;
        bool Asks(TaskDocument? task, string key) => task is not null && task.Fields[key].Strings.Contains(Gates.Approval, Names.Comparer);
        bool Drops(string key) => Asks(current, key) && !Asks(Task, key);
        if ((from == Category.Triage && to != Category.Triage) || Drops(TaskKeys.Requires) || Drops(TaskKeys.Awaiting)
            || (current is not null && Changes(TaskKeys.ApprovedBy) && !Task.Fields[TaskKeys.ApprovedBy].IsNull))
        {
            draft.RequireRole(AgentAction.Approve);
        }

        if (from?.IsClosed() == false && to.IsClosed())
        {
            draft.RequireRole(AgentAction.Close);
        }

        if (Changes(TaskKeys.Status) && workflow.Find(Task.Status) is { } status)
        {
            // Where the settings go back too, a status may only be getting its old name again.
            if (draft.Config == draft.Board.Config && !Admission.Passes(Task.Fields[TaskKeys.Class].Text ?? "") && Admission.Full(draft, status) is { } full)
            {
                draft.Override(full);
            }

            draft.RecordMove(null, status);
        }
    }
}
