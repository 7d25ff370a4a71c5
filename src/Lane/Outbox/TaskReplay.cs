namespace Lane.Outbox;

/// <summary>The part of an <see cref="EntryReplay"/> that creates, edits and deletes tasks.</summary>
internal sealed class TaskReplay(Draft draft, OutboxEntry entry, bool takesClaims)
{
    /// <summary>What only lane sets. An entry has no say in these.</summary>
    private static readonly string[] Pinned = [.. RewriteTask.Reserved, TaskKeys.Aliases, TaskKeys.Author, TaskKeys.Created, TaskKeys.Started, TaskKeys.Closed, TaskKeys.Updated];

    private static readonly string[] Linking = [TaskKeys.DependsOn, TaskKeys.Parent, TaskKeys.Milestone, TaskKeys.Links];

    /// <summary>The names that the log takes from an entry. Others mean something to whoever reads history.</summary>
    private static readonly string[] Actions = ["move", "close", "reopen", "archive", "pick", "claim", "release", "handoff", "link", "unlink", "rank", "approve", "reject", "resolve"];

    /// <summary>When the entry was made, unless its clock ran ahead.</summary>
    public DateTimeOffset Time => entry.Time < draft.Now ? entry.Time : draft.Now;

    public void Run(List<OutboxChange> changes)
    {
        // A delete takes the links to its task along, which leaves nothing to do for the edits that did so.
        changes.FindAll(change => change.After is null).ForEach(Delete);
        var unborn = changes.Where(change => change.Before is null).Select(change => change.Task).ToHashSet();
        var edits = new List<OutboxChange>();
        foreach (var change in changes.Where(change => change.After is not null))
        {
            edits.AddRange(change.Before is not null ? [change] : Create(change, unborn) is { } rest ? [rest] : []);
        }

        edits.ForEach(Edit);
    }

    private static TaskDocument Parse(string id, byte[]? content) => TaskDocument.TryParse(id, content) ?? throw OutboxDocument.Bad("a task in it can't be read");

    /// <summary>An edit beats a delete: whoever deleted the task had not seen it.</summary>
    private void Delete(OutboxChange change)
    {
        var (id, name) = (change.Task, draft.NameOf(change.Task));
        if (draft.Board.StateOf(id) == TaskState.Deleted)
        {
            return;
        }

        var (seen, task) = (Parse(id, change.Before), draft.Load(draft.Resolve(id)));
        var removed = entry.Changes.Select(other => other.Path).ToHashSet();
        if (seen.Body != task.Body || Differences(seen, task).Count > 0 || !draft.FilesOf(id).TrueForAll(removed.Contains))
        {
            draft.Override(LaneException.Refused("edited_since", $"{name} has changed since, so it is not deleted.", $"Look at it, and if it should still go: lane delete {name} --yes"));
        }

        DeleteTasks.Delete(draft, id);
    }

    /// <summary>Returns the edit that remains, if the task links to one that the entry makes later.</summary>
    private OutboxChange? Create(OutboxChange change, HashSet<string> unborn)
    {
        var (id, typed) = (change.Task, Parse(change.Task, change.After));
        if (draft.Board.StateOf(id) is not null)
        {
            throw LaneException.Refused("already_exists", $"{draft.NameOf(id)} has been made already.", $"See it with: lane log --task {id}");
        }

        var waits = typed.Targets.Any(unborn.Contains);
        Array.ForEach(waits ? Linking : [], typed.Fields.Remove);
        var (rest, isClaimed) = (waits ? change with { Before = typed.ToBytes() } : null, typed.Claim is not null);
        Array.ForEach([.. Pinned, TaskKeys.Conflicts], typed.Fields.Remove);
        typed.SetText(TaskKeys.Id, draft.NextId = id);
        typed.SetText(TaskKeys.Author, entry.Actor);
        typed.Status = typed.Status.Length == 0 ? draft.Config.DefaultStatus : typed.Status;
        typed.Fields[TaskKeys.Created] = YamlValue.Of(Time);
        var edit = TaskEdit.New(draft);
        Take(edit, typed);
        if (isClaimed && takesClaims)
        {
            edit.EnsureClaim();
        }

        edit.Save("create", Limits.Title(typed.Title));
        unborn.Remove(id);
        return rest;
    }

    private void Edit(OutboxChange change)
    {
        var (edit, before, after) = (TaskEdit.Of(draft, draft.Resolve(change.Task)), Parse(change.Task, change.Before), Parse(change.Task, change.After));
        var (had, has, workflow) = (before.Claim, after.Claim, draft.Config.Workflow);
        var claims = has is not null && takesClaims && (has.Token != had?.Token || entry.Operation == "claim");
        if (edit.Category >= Category.Active && edit.Category > workflow.CategoryOf(before.Status) && (claims || (after.Status != before.Status && after.Status != edit.Task.Status)))
        {
            // Someone else has taken the work further, which a late word from a sandbox must not undo.
            edit.Authorize(isMove: true);
            draft.Override(LaneException.Refused("moved_meanwhile", $"{edit.Name} has been moved to {edit.Task.Status} since.", $"Look at it with: lane show {edit.Name}"));
        }

        Array.ForEach(Pinned, key => before.Fields[key] = after.Fields[key] = edit.Task.Fields[key]);
        var merged = RewriteTask.Merge(draft, edit, before.ToBytes(), after);
        var (keys, isRewritten) = (Differences(edit.Task, merged), merged.Body != edit.Task.Body);
        if (keys.Count > 0 || isRewritten)
        {
            bool Follows(string key) => key is TaskKeys.Status or TaskKeys.Resolution or TaskKeys.Conflicts || (key is TaskKeys.Awaiting or TaskKeys.ApprovedBy && merged.Fields[key].IsNull)
                || (key == TaskKeys.Assignees && merged.Assignees is [var owner] && owner == workflow.Find(merged.Status)?.Assignee);
            edit.Authorize(isMove: !isRewritten && keys.Contains(TaskKeys.Status) && keys.TrueForAll(Follows));
            Take(edit, merged);
        }

        if (claims)
        {
            edit.TakeClaim();
        }
        else if (has is null && had is not null && edit.Task.Claim is { } held && (held.Token == had.Token || (held.Holder == had.Holder && draft.Actor.Holds(held))))
        {
            // A claim from an earlier entry got another token when it was applied.
            edit.Release();
        }

        edit.Save(Actions.Contains(entry.Operation) ? entry.Operation : "edit");
    }

    private static List<string> Differences(TaskDocument a, TaskDocument b) =>
        [.. a.Fields.All.Concat(b.Fields.All).Select(field => field.Key).Distinct().Except(Pinned).Where(key => !a.Fields[key].Same(b.Fields[key]))];

    private void Take(TaskEdit edit, TaskDocument typed)
    {
        bool IsNew(string key) => !typed.Fields[key].IsNull && !typed.Fields[key].Same(edit.Task.Fields[key]);
        if (IsNew(TaskKeys.ApprovedBy))
        {
            typed.SetText(TaskKeys.ApprovedBy, draft.Actor.Name);
        }

        // Closing a task clears its resolution, so that is set after.
        var resolution = IsNew(TaskKeys.Resolution) ? Limits.Text(typed.Fields[TaskKeys.Resolution].Display!, "reason") : null;
        TypedTask.Take(draft, edit, typed);
        if (resolution is not null)
        {
            edit.Task.SetText(TaskKeys.Resolution, resolution);
        }
    }
}
