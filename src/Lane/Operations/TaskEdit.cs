namespace Lane.Operations;

/// <summary>One task being changed in a draft. The rules of claims and statuses live here, for every operation.</summary>
internal sealed class TaskEdit
{
    private readonly Draft draft;
    private readonly TaskDocument? before;

    /// <summary>Where a task that was made by hand with no status is listed. The rules see that, and its file gets none until it moves.</summary>
    private readonly string? impliedStatus;

    private TaskEdit(Draft draft, TaskDocument task, TaskDocument? before)
    {
        this.draft = draft;
        this.before = before;
        Task = task;
        if (before is { Status.Length: 0 } && draft.Board.Find(task.Id) is { } listed)
        {
            impliedStatus = before.Status = task.Status = listed.Status;
        }
    }

    public TaskDocument Task { get; set; }

    public string Name => draft.NameOf(Task.Id);

    public Category Category => draft.Config.Workflow.CategoryOf(Task.Status);

    public string? Awaiting => Task.Fields[TaskKeys.Awaiting].Display?.ToLowerInvariant();

    /// <summary>Whether the task only follows a change to the workflow, so that no rule on entering a status applies.</summary>
    public bool IsCarried { get; set; }

    /// <summary>Whether its runner has checked the work, so that it may be done.</summary>
    public bool IsChecked { get; set; }

    /// <summary>Whether the actor holds a claim that has not run out.</summary>
    private bool IsHeld => Task.Claim is { } claim && draft.Now < claim.Expires && draft.Actor.Holds(claim);

    public static TaskEdit Of(Draft draft, string id) => new(draft, draft.Load(id), draft.Load(id));

    public static TaskEdit New(Draft draft) => new(draft, new TaskDocument(draft.NewId()), null);

    /// <summary>Refuses if someone else holds the task. Acting on an expired claim needs the referee, who may know of a renewal.</summary>
    /// <param name="isMove">Whether only the status changes, which anyone may do to a task in review.</param>
    public void Authorize(bool isMove = false)
    {
        if (Task.Claim is not { } claim || Category.IsClosed() || IsHeld || (isMove && Category == Category.Review))
        {
            return;
        }

        if (draft.Actor.Holds(claim))
        {
            TakeClaim();
        }
        else if (!claim.IsLive(draft.Now, draft.Config))
        {
            draft.NeedsReferee = true;
        }
        else if (!draft.Force)
        {
            throw HeldBy(claim);
        }
    }

    public void RequireRevision(string? expected)
    {
        draft.NeedsReferee |= expected is not null;
        if (expected is not null && Ids.Revision(draft.Read(BoardPaths.Task(Task.Id))) is var actual && actual != expected)
        {
            throw LaneException.Refused("stale_rev", $"{Name} has changed: its rev is {actual}, not {expected}.", $"Read it again with: lane show {Name} --json");
        }
    }

    /// <summary>Takes the claim, or renews it. Either counts once the referee has settled it.</summary>
    public void TakeClaim()
    {
        if (Category.IsClosed())
        {
            throw Closed(Task.Status);
        }

        if (IsHeldByOther(out var other) && !draft.Force)
        {
            throw HeldBy(other);
        }

        draft.NeedsReferee = true;
        var expires = draft.Now + draft.Config.ClaimTimeout;
        Task.Claim = IsHeld
            ? Task.Claim! with { Renewal = expires }
            : new Claim(draft.Actor.Name, Ids.New(), draft.Now, expires) { IsProvisional = true, Worktree = draft.Actor.IsDefault ? draft.Actor.Worktree() : null };
    }

    /// <summary>Takes the claim along with another change, unless the task is closed by it or the actor holds it already.</summary>
    public void EnsureClaim()
    {
        if (Category.IsClosed() || IsHeld)
        {
            return;
        }

        // Whoever starts work on a task may not have heard that it was finished.
        if (before is not null && draft.Config.Workflow.CategoryOf(before.Status).IsClosed() && Category >= Category.Active && !draft.Force)
        {
            throw Closed(before.Status);
        }

        if (IsHeldByOther(out var other) && !draft.Force)
        {
            // Authorize let this through, so it is a move out of review.
            draft.Notices.Add($"{Name} is still claimed by {other.Holder}.");
            return;
        }

        TakeClaim();
    }

    /// <summary>Records that what is being done would mean something else from another status, so that it is refused if the task has moved meanwhile.</summary>
    public void StepsFromHere()
    {
        if (draft.Board.Find(Task.Id) is { } known)
        {
            draft.SteppedFrom.TryAdd(Task.Id, known.Status);
        }
    }

    public void Release() => Task.Claim = null;

    public void SetStatus(Status status)
    {
        if (Task.Status == status.Name)
        {
            return;
        }

        // Other clones would start on what depends on it, and a runner that died could never take that back.
        if (status.Category == Category.Done && !IsCarried && !IsChecked && Task.Claim is { AwaitsCheck: true } own && draft.Actor.Holds(own))
        {
            draft.Notices.Add($"{Name} is being run, so it stays {Task.Status} for now. The runner moves it on once the agent has exited and its work is checked.");
            return;
        }

        var (workflow, fields) = (draft.Config.Workflow, Task.Fields);
        var (old, wasClosed) = (workflow.Find(Task.Status), before is not null && Category.IsClosed());
        Task.Status = status.Name;
        if (status.Assignee is { } owner && (Task.Assignees is [] || (Task.Assignees is [var only] && Names.Same(only, old?.Assignee))))
        {
            Task.Assignees = [owner];
        }

        // An approval was for the work as it stood, and a closed task waits for no one.
        if (old is not null && workflow.ColumnOf(status.Name) < workflow.ColumnOf(old.Name))
        {
            fields[TaskKeys.ApprovedBy] = YamlValue.Null;
        }

        if (status.Category.IsClosed())
        {
            fields[TaskKeys.Awaiting] = YamlValue.Null;
        }

        if (status.Category is Category.Active or Category.Review && fields[TaskKeys.Started].IsNull)
        {
            fields[TaskKeys.Started] = YamlValue.Of(draft.Now);
        }

        // Work that was given up and is then done after all ends anew. Putting a task away changes nothing of how it ended.
        if (status.Category.IsClosed() != wasClosed || (wasClosed && (old!.Category, status.Category) is (Category.Done, Category.Cancelled) or (Category.Cancelled, Category.Done)))
        {
            fields[TaskKeys.Closed] = status.Category.IsClosed() ? YamlValue.Of(draft.Now) : YamlValue.Null;
            fields[TaskKeys.Resolution] = YamlValue.Null;
        }

        // Closing ends a claim. So does someone else's move, if the claim has run out or the work goes back to be picked anew.
        if (Task.Claim is { } claim && (wasClosed || status.Category.IsClosed()
            || (!draft.Actor.Holds(claim) && (status.Category < Category.Active || !claim.IsLive(draft.Now, draft.Config)))))
        {
            Release();
        }
    }

    /// <summary>Adds a paragraph to the body.</summary>
    public void Append(string text)
    {
        var body = Task.Body;
        var gap = body.Length == 0 || body.EndsWith("\n\n", StringComparison.Ordinal) ? "" : body.EndsWith('\n') ? "\n" : "\n\n";
        Task.Body = text.Length == 0 ? body : Limits.Text(body + gap + text, "body");
    }

    /// <summary>Stores the task and notes the change for the log, if anything changed or <paramref name="detail"/> says that something did.</summary>
    public void Save(string action, string? detail = null)
    {
        RequireRules();
        draft.Results.TryAdd(Task.Id, null);
        var changes = before is null ? [] : TaskChangeText.Describe(before, Task, draft.NameOf);
        var isChanged = before is null || !before.ToBytes().AsSpan().SequenceEqual(Task.ToBytes());
        if (!isChanged && detail is null)
        {
            return;
        }

        if (before is null || changes.Count > 0)
        {
            Task.Fields[TaskKeys.Updated] = YamlValue.Of(draft.Now);
        }

        if (IsHeld && Task.Claim!.Token == before?.Claim?.Token)
        {
            Task.Claim = Task.Claim with { Renewal = draft.Now + draft.Config.ClaimTimeout };
        }

        var stored = Task.Status == impliedStatus ? TaskDocument.Parse(Task.Id, Task.ToBytes()) : Task;
        if (stored != Task)
        {
            stored.Fields.Remove(TaskKeys.Status);
        }

        draft.Save(stored);
        draft.Note(Task.Id, action, string.Join("; ", detail is null ? changes : [detail, .. changes]));
    }

    /// <summary>The workflow's rules on the task's entering its present status, or null if it was there already.</summary>
    public Admission? Admission() => !IsCarried && draft.Config.Workflow.Find(Task.Status) is { } status && status != draft.Config.Workflow.Find(before?.Status ?? "")
        ? new Admission(draft, Task, before?.Status, status, before?.Claim)
        : null;

    private void RequireRules()
    {
        bool AsksApproval(TaskDocument task, string key) => task.Fields[key].Strings.Contains(Gates.Approval, Names.Comparer);
        bool Dropped(string key) => before is not null && AsksApproval(before, key) && !AsksApproval(Task, key);
        var approval = Task.Fields[TaskKeys.ApprovedBy];
        if (Dropped(TaskKeys.Requires) || Dropped(TaskKeys.Awaiting) || (!approval.IsNull && before?.Fields[TaskKeys.ApprovedBy].Same(approval) != true))
        {
            draft.RequireRole(AgentAction.Approve);
        }

        Admission()?.Admit();
    }

    private bool IsHeldByOther(out Claim claim)
    {
        claim = Task.Claim!;
        return claim is not null && claim.IsLive(draft.Now, draft.Config) && !draft.Actor.Holds(claim);
    }

    private LaneException Closed(string status) => LaneException.Refused("closed", $"{Name} is {status}, so it can't be claimed.", $"Reopen it first with: lane reopen {Name}");

    private LaneException HeldBy(Claim claim)
    {
        var elsewhere = claim.Holder == draft.Actor.Name ? " in another worktree" : "";
        var asHolder = claim.Worktree is null ? "If that is you, pass --claim with that name. Otherwise comment" : "Comment";
        return LaneException.Refused(
            "claimed",
            $"{Name} is claimed by {claim.Holder}{elsewhere}, for another {Times.Roughly(claim.Expires + draft.Config.ClaimGrace - draft.Now)}.",
            $"{asHolder} on it, {(draft.MayForce ? $"free it with 'lane release {Name}', or override with --force" : "or pick another task")}.");
    }
}
