namespace Lane.Merge;

/// <summary>A merged task, and what its people should be told.</summary>
/// <param name="Task">The result.</param>
/// <param name="Conflicts">The fields that have new conflicts.</param>
/// <param name="LostClaim">A provisional claim that yielded.</param>
internal sealed record MergedTask(TaskDocument Task, IReadOnlyList<string> Conflicts, Claim? LostClaim);

/// <summary>Three-way merge of one task. docs/format.md states the rules.</summary>
internal sealed class TaskMerge
{
    private readonly TaskDocument original;
    private readonly (FileVersion Version, TaskDocument Task) first;
    private readonly (FileVersion Version, TaskDocument Task) second;
    private readonly FieldMerge fields;

    private TaskMerge(TaskDocument original, (FileVersion, TaskDocument) first, (FileVersion, TaskDocument) second)
    {
        this.original = original;
        this.first = first;
        this.second = second;
        fields = new FieldMerge(original.Fields, this.first.Task.Fields, this.second.Task.Fields, key => (When(this.first.Version, key), When(this.second.Version, key)));
    }

    /// <summary>Merges two versions, or returns null if either can't be read.</summary>
    public static MergedTask? Merge(string id, byte[]? original, FileVersion ours, FileVersion theirs, Workflow workflow, bool hasReferee = true)
    {
        var (a, b) = FileVersion.Ordered(ours, theirs);
        return TaskDocument.TryParse(id, a.Content) is { } first && TaskDocument.TryParse(id, b.Content) is { } second
            ? new TaskMerge(TaskDocument.TryParse(id, original) ?? new TaskDocument(id), (a, first), (b, second)).Run(workflow, hasReferee)
            : null;
    }

    private MergedTask Run(Workflow workflow, bool hasReferee)
    {
        var lostClaim = MergeClaimAndStatus(workflow, hasReferee);
        MergeNumber();
        MergeBody();
        Extreme(TaskKeys.Created, latest: false);
        Extreme(TaskKeys.Started, latest: false);
        Extreme(TaskKeys.Updated, latest: true);
        foreach (var key in new[] { TaskKeys.Labels, TaskKeys.Assignees, TaskKeys.DependsOn, TaskKeys.Requires, TaskKeys.Aliases, TaskKeys.KnownGood, TaskKeys.KnownBad, TaskKeys.ClosingCommits }.Where(fields.Differ))
        {
            var merged = ValueMerge.Lists(original.Fields[key], first.Task.Fields[key], second.Task.Fields[key]);
            fields.Decide(key, key is TaskKeys.Labels or TaskKeys.Assignees ? YamlValue.List(merged.Items.DistinctBy(item => item.Display, Names.Comparer)) : merged);
        }

        // A place in a list is no value worth a person's time to resolve, and two approvals agree.
        foreach (var key in new[] { TaskKeys.Rank, TaskKeys.ApprovedBy }.Where(fields.Differ))
        {
            fields.Decide(key, (fields.FirstIsLater(key) ? first : second).Task.Fields[key]);
        }

        // Two clones that import the same task differ only in who did it.
        if (fields.Differ(TaskKeys.Author))
        {
            fields.Decide(TaskKeys.Author, first.Task.Fields[TaskKeys.Author]);
        }

        return new MergedTask(first.Task, fields.Finish(), lostClaim);
    }

    private Claim? MergeClaimAndStatus(Workflow workflow, bool hasReferee)
    {
        var (a, b) = (first.Task, second.Task);
        var (aStatus, aClosed, bClosed) = (a.Status, a.Fields[TaskKeys.Closed], b.Fields[TaskKeys.Closed]);

        // Following a status to its new name is no move, so it never stands against one.
        bool HasMoved(TaskDocument side) => side.Status != original.Status && (workflow.Find(side.Status) is not { } status || status != workflow.Find(original.Status));
        var verdict = ClaimMerge.Merge(original.Claim, new(a.Claim, hasReferee && TookOver(first, second)), new(b.Claim, hasReferee && TookOver(second, first)));
        var (winner, loser) = verdict.SupersedesFirst ? (b, a) : (a, b);
        var superseded = verdict.SupersedesFirst || verdict.SupersedesSecond;
        var lost = superseded && loser.Claim is { } claim && claim.Token != original.Claim?.Token ? claim : null;
        var anyoneMayMove = !HasMoved(winner) && workflow.CategoryOf(winner.Status) == Category.Review;
        if (superseded && HasMoved(loser) && loser.Status != winner.Status && !anyoneMayMove)
        {
            fields.Lose(TaskKeys.Status, loser.Fields[TaskKeys.Status], firstLost: verdict.SupersedesFirst);
            fields.Decide(TaskKeys.Status, winner.Fields[TaskKeys.Status]);
        }
        else if (fields.Differ(TaskKeys.Status) && !(HasMoved(a) && HasMoved(b)))
        {
            fields.Decide(TaskKeys.Status, (HasMoved(b) ? b : a).Fields[TaskKeys.Status]);
        }
        else
        {
            fields.Merge(TaskKeys.Status);
        }

        if (lost is { IsProvisional: false } && verdict.Claim is not null)
        {
            fields.Lose(TaskKeys.Claim, YamlValue.Of(lost.Holder), firstLost: verdict.SupersedesFirst);
        }

        if (aStatus == b.Status)
        {
            Extreme(TaskKeys.Closed, latest: false);
        }
        else
        {
            fields.Decide(TaskKeys.Closed, a.Status == aStatus ? aClosed : bClosed);
        }

        var kept = workflow.CategoryOf(a.Status).IsClosed() ? null : verdict.Claim;
        fields.Decide(TaskKeys.Claim, kept == a.Claim ? a.Fields[TaskKeys.Claim] : kept == b.Claim ? b.Fields[TaskKeys.Claim] : TaskDocument.WriteClaim(kept));
        return lost is { IsProvisional: true } ? lost : null;
    }

    private bool TookOver((FileVersion Version, TaskDocument Task) side, (FileVersion Version, TaskDocument Task) other)
    {
        bool IsNew(Claim? claim) => claim is { IsProvisional: false }
            && (claim.Token != original.Claim?.Token || (claim.Expires > original.Claim.Expires && TookForExpired(other.Version, other.Task)));

        // A holder who has finished leaves no claim behind, so only the history shows that there was one.
        var contested = side.Task.Status != original.Status && (other.Task.Status != original.Status || other.Task.Claim?.Token != original.Claim?.Token);
        return IsNew(side.Task.Claim) || (contested && side.Version.Edits.Any(edit => IsNew(TaskDocument.TryParse(original.Id, edit.After)?.Claim)));
    }

    /// <summary>Whether a side, out of reach of the referee, ended the base's claim by taking or moving the task because it seemed to have run out.</summary>
    private bool TookForExpired(FileVersion version, TaskDocument task) => original.Claim is { } old && task.Claim?.Token != old.Token && version.Edits.Any(edit =>
        TaskDocument.TryParse(original.Id, edit.Before) is { Claim: { } held } before && held.Token == old.Token && edit.Stamp.Time >= held.Expires && edit.Stamp.Actor != held.Holder
        && TaskDocument.TryParse(original.Id, edit.After) is { } after && (after.Claim is { } taken ? taken.IsProvisional && taken.Token != old.Token : after.Status != before.Status));

    /// <summary>A task has two numbers only after an accident on the remote. The one given first stands.</summary>
    private void MergeNumber()
    {
        if (fields.Differ(TaskKeys.Number) && first.Task.Number is not null && second.Task.Number is not null)
        {
            var firstLost = fields.FirstIsLater(TaskKeys.Number);
            fields.Lose(TaskKeys.Number, (firstLost ? first : second).Task.Fields[TaskKeys.Number], firstLost);
            fields.Decide(TaskKeys.Number, (firstLost ? second : first).Task.Fields[TaskKeys.Number]);
        }
        else
        {
            fields.Decide(TaskKeys.Number, ValueMerge.Merge(original.Fields[TaskKeys.Number], first.Task.Fields[TaskKeys.Number], second.Task.Fields[TaskKeys.Number], first.Task.Number is not null));
        }

        fields.Decide(TaskKeys.RequestedNumber, first.Task.Number is not null ? YamlValue.Null : YamlValue.Of(first.Task.RequestedNumber ?? second.Task.RequestedNumber));
    }

    private void MergeBody()
    {
        var (a, b) = (first.Task.Body, second.Task.Body);
        var firstWins = a == b || a == original.Body || b == original.Body || fields.FirstIsLater(TaskKeys.Body);
        var (later, earlier) = firstWins ? (a, b) : (b, a);
        first.Task.Body = TextMerge.Merge(original.Body, later, earlier, out var overlapped);
        if (overlapped)
        {
            fields.Lose(TaskKeys.Body, YamlValue.Of(TextMerge.Merge(original.Body, earlier, later, out _)), firstLost: !firstWins);
        }
    }

    /// <summary>Times that record the task's life are never in conflict.</summary>
    private void Extreme(string key, bool latest)
    {
        var (a, b) = (first.Task.Fields[key], second.Task.Fields[key]);
        if (fields.Differ(key))
        {
            fields.Decide(key, b.Instant is null || (a.Instant is not null && (a.Instant > b.Instant) == latest) ? a : b);
        }
    }

    private Stamp When(FileVersion version, string key) => version.When(content =>
        TaskDocument.TryParse(original.Id, content) is { } task ? key == TaskKeys.Body ? task.Body : task.Fields.At(key).Canonical : null);
}
