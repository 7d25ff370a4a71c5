namespace Lane.Operations;

/// <summary>Why a change can't be taken back.</summary>
internal sealed record Obstacle(string Code, string Reason, string Hint);

/// <summary>What taking one change back would do to the board as it is now. Nothing is written until <see cref="Apply"/>.</summary>
internal sealed class Reversal
{
    private readonly Draft draft;
    private readonly string version;
    private readonly ChangeRecord change;
    private readonly LaterEdits later;
    private readonly OrderedDictionary<string, TaskReversal> tasks = [];
    private readonly List<string> deletions = [];
    private readonly Dictionary<string, byte[]?> files = [];
    private ConfigDocument? settings;

    public Reversal(Draft draft, string version, ChangeRecord change)
    {
        (this.draft, this.version, this.change) = (draft, version, change);

        // An outbox entry that is undone stays seen, or it would be applied again.
        var edits = Store.ReadEditsOf([version], []).Select(edit => edit.File).Where(file => !Outbox.Receipts.IsOne(file.Path)).ToList();

        // A status that was added on the way stays, and so do the settings that the board began with.
        var isAboutBoard = change.Notes.Any(note => note.Task is null) && !edits.Exists(file => file is { Path: BoardPaths.Header, Before: null });
        var byTask = edits.Where(file => file.Path == BoardPaths.Config ? isAboutBoard : file.Path != BoardPaths.Header).ToLookup(file => BoardPaths.Classify(file.Path).Task);
        later = new LaterEdits(draft, version, byTask.Select(group => group.Key).ToHashSet());
        foreach (var id in change.Notes.Select(note => note.Task).Union(byTask.Select(group => group.Key)).TakeWhile(_ => Obstacle is null))
        {
            if (id is null)
            {
                PlanFiles(null, byTask[null]);
            }
            else
            {
                PlanTask(id, [.. byTask[id]]);
            }
        }

        CheckLinksToDeletions();
        CheckNames();
    }

    /// <summary>The first thing that stands in the way, if any.</summary>
    public Obstacle? Obstacle { get; private set; }

    public bool IsEmpty => tasks.Count + deletions.Count + files.Count == 0 && settings is null;

    /// <summary>Whether the change ended a claim, which stays ended.</summary>
    public bool EndedClaim { get; private set; }

    public bool IsRenewal => IsEmpty && Obstacle is null && change.Operation == "claim" && change.Notes.All(note => note.Detail is "" or "renewed");

    private IBoardStore Store => draft.Board.Store;

    public void Apply()
    {
        if (settings is not null || files.Keys.Any(path => BoardPaths.Classify(path).Task is null))
        {
            draft.RequireRole(AgentAction.Configure);
            draft.Note(null, UndoChange.Action, change.Subject);
        }

        if (settings is not null)
        {
            draft.SaveConfig(settings);
        }

        var gone = deletions.ToHashSet();
        var attachments = files.Where(file => BoardPaths.Classify(file.Key).Kind == FileKind.Attachment).ToLookup(file => BoardPaths.Classify(file.Key).Task!, file => file.Value);
        foreach (var task in attachments.Where(task => draft.Exists(task.Key) && !gone.Contains(task.Key) && task.Contains(null)))
        {
            draft.RequireRole(AgentAction.Delete);
            TaskReversal.RespectClaim(draft, draft.Load(task.Key), isMove: false);
        }

        // Tasks leave a column before others return to it.
        foreach (var task in tasks.Values)
        {
            task.Leave();
        }

        foreach (var task in tasks.Values)
        {
            task.Save(change.Operation, id => !gone.Contains(id) && (tasks.ContainsKey(id) || draft.Exists(id)));
        }

        deletions.ForEach(id => DeleteTasks.Delete(draft, id));
        foreach (var (path, content) in files)
        {
            draft.Write(path, content);
        }

        foreach (var id in files.Keys.Select(path => BoardPaths.Classify(path).Task).OfType<string>().Distinct().Where(id => !draft.Results.ContainsKey(id)))
        {
            draft.Results[id] = null;
            draft.Note(id, UndoChange.Action, change.Operation);
        }

        var notes = draft.Notes.Where(note => note.Action != "unlink" || !gone.Contains(note.Task!)).ToList();
        draft.Notes.Clear();
        draft.Notes.AddRange(notes.Select(note => note.Action == "delete" ? new ChangeNote(note.Task, UndoChange.Action, $"{change.Operation}; deleted {note.Detail}") : note));
        draft.Notes[0] = draft.Notes[0] with { Undoes = change.Id };
    }

    private void PlanTask(string id, List<FileChange> edits)
    {
        var own = edits.Find(file => file.Path == BoardPaths.Task(id));
        var (exists, isUpkeep) = (draft.Exists(id), later.IsUpkeep(change, id));

        // A tombstone keeps a number taken, so it goes only with its task's return.
        var rest = edits.Where(file => BoardPaths.Classify(file.Path).Kind is not (FileKind.Task or FileKind.Tombstone)).ToList();
        if (own is { Before: null })
        {
            PlanDeletion(id, exists ? rest : null);
            return;
        }

        var (before, after) = own is null ? default : Store.ReadContent(own);
        var (old, made) = (TaskDocument.TryParse(id, before), TaskDocument.TryParse(id, after));
        if (own is not null && (old is null || (after is not null && made is null) || draft.Board.StateOf(id) == TaskState.Unreadable))
        {
            Refuse("unreadable_task", $"{draft.NameOf(id)} can't be read as it was or as it is", "See: lane doctor.");
            return;
        }

        EndedClaim |= old?.Claim is { } claim && claim.Token != made?.Claim?.Token;
        if (own is { After: null } && !exists)
        {
            tasks[id] = TaskReversal.Returning(draft, old!);
        }
        else if (!exists)
        {
            if (!isUpkeep && (rest.Exists(file => file.Before is not null) || (made is not null && TaskReversal.Values(old!, made).Count > 0)))
            {
                Refuse("edited_since", $"{later.WhoChanged(BoardPaths.Task(id))} has since deleted {draft.NameOf(id)}", "Whoever deleted it can undo that first.");
            }

            return;
        }
        else if (made is not null)
        {
            var task = TaskReversal.Editing(draft, old!, made, isUpkeep);
            foreach (var value in TaskReversal.Values(old!, made))
            {
                // What only followed along, such as a link to a deleted task, yields to a later edit rather than stop the undo.
                if (task.TakeBack(value) switch { null => null, false => later.WhoChanged(id, value), true => later.WhoRepeated(id, value) } is { } who && !isUpkeep)
                {
                    RefuseEdit(who, id, value.Field);
                }
            }

            if (task.IsChanged)
            {
                tasks[id] = task;
            }
        }

        PlanFiles(id, rest);
    }

    /// <summary>Undoing a task's creation deletes it, unless that would take someone else's work with it.</summary>
    private void PlanDeletion(string id, List<FileChange>? rest)
    {
        if (rest is null)
        {
            return;
        }

        if (later.ByOthers(id).FirstOrDefault() is ({ } by, var edit))
        {
            var deed = edit.Path[0] switch { "comments" => "commented on", "attachments" => "changed the attachments of", _ => $"changed the {edit.Field} of" };
            Refuse("edited_since", $"{by.Actor} has since {deed} {draft.NameOf(id)}", $"To delete it all the same: lane delete {draft.NameOf(id)} --yes.");
        }

        deletions.Add(id);
        rest.FindAll(file => file.Before is null).ForEach(file => files[file.Path] = null);
    }

    private void PlanFiles(string? id, IEnumerable<FileChange> edits)
    {
        foreach (var file in edits)
        {
            var ((before, after), now, kind) = (Store.ReadContent(file), draft.Read(file.Path), BoardPaths.Classify(file.Path).Kind);
            bool Is(byte[]? content) => content is null ? now is null : now is not null && content.AsSpan().SequenceEqual(now);
            if (kind == FileKind.Config)
            {
                PlanSettings(before, after, Is(after));
            }
            else if (Is(after))
            {
                files[file.Path] = before;
                CheckReplies(id, kind == FileKind.Comment && before is null ? file.Path : null);
            }
            else if (!Is(before) && !FieldChanges.IsBookkeeping(kind))
            {
                RefuseEdit(later.WhoChanged(file.Path), id, kind == FileKind.Comment ? "comment" : id is null ? $"file {file.Path}" : $"attachment {Path.GetFileName(file.Path)}");
            }
        }
    }

    /// <summary>A list in the settings has an order and a default, so unlike a task's it counts as one value.</summary>
    private void PlanSettings(byte[]? before, byte[]? after, bool isUntouched)
    {
        if (Array.Exists([before, after], content => ConfigDocument.Read(content, out var problem) is not null && problem is not null))
        {
            Refuse("bad_config", "the settings could not be read before it", "Change them with: lane config set KEY VALUE.");
            return;
        }

        var (old, now) = (ConfigDocument.Parse(before), draft.LoadConfig());
        foreach (var value in FieldChanges.Between(old.Fields, ConfigDocument.Parse(after).Fields))
        {
            var current = now[value.Path];
            if (current.Same(value.BeforeValue))
            {
                continue;
            }

            if ((current.Same(value.AfterValue) ? later.WhoRepeated(null, value) : later.WhoChanged(null, value)) is { } who)
            {
                RefuseEdit(who, null, $"setting {value.Field}");
            }

            now[value.Path] = value.BeforeValue;
            settings = isUntouched ? old : now;
        }
    }

    private void CheckReplies(string? id, string? removed)
    {
        var reply = removed is null ? null : draft.Board.FilesIn(BoardPaths.Comments(id!))
            .Select(path => CommentDocument.Read(path, draft.Read(path) ?? []))
            .FirstOrDefault(comment => comment.ReplyTo == Path.GetFileNameWithoutExtension(removed) && comment.Author != draft.Actor.Name);
        if (reply is not null)
        {
            Refuse("edited_since", $"{reply.Author} has since replied to the comment on {draft.NameOf(id!)}", $"See it with: lane show {draft.NameOf(id!)}.");
        }
    }

    /// <summary>Deleting a task removes the links to it, and someone else may have made one.</summary>
    private void CheckLinksToDeletions()
    {
        var gone = deletions.ToHashSet();
        var sources = deletions.SelectMany(id => draft.Board.LinksTo(id)).Where(source => !gone.Contains(source)).ToHashSet<string?>();
        var edits = sources.Count == 0 ? null : new LaterEdits(draft, version, sources);
        foreach (var source in sources)
        {
            var targets = draft.Load(source!).Targets.Where(gone.Contains).ToList();
            foreach (var (by, edit) in edits!.ByOthers(source))
            {
                if (edit.AfterValue.Strings.Except(edit.BeforeValue.Strings).FirstOrDefault(targets.Contains) is { } target)
                {
                    Refuse("edited_since", $"{by.Actor} has since linked {draft.NameOf(source!)} to {draft.NameOf(target)}", $"To delete it all the same: lane delete {draft.NameOf(target)} --yes.");
                }
            }
        }
    }

    /// <summary>No task may be left with a status or a priority that the board no longer has.</summary>
    private void CheckNames()
    {
        if (settings is not null && ConfigDocument.Read(settings.ToBytes(), out var problem) is not null && problem is not null)
        {
            Refuse("edited_since", $"with the later changes to the settings, they would be invalid ({problem})", "Change them with: lane config set KEY VALUE.");
            return;
        }

        var (old, now, gone) = (draft.Config, settings?.ToConfig() ?? draft.Config, deletions.ToHashSet());
        bool HasStatus(BoardConfig config, string name) => config.Workflow.Find(name) is not null;
        bool HasPriority(BoardConfig config, string name) => Names.IndexOf(config.Priorities, name) >= 0;
        foreach (var task in settings is null ? [] : draft.Board.Tasks(includeClosed: true).Where(task => !gone.Contains(task.Id)))
        {
            var planned = tasks.GetValueOrDefault(task.Id)?.Task;
            var (status, priority) = (planned?.Status ?? task.Status, planned?.Fields[TaskKeys.Priority].Text ?? task.Priority);
            if (HasStatus(old, status) && !HasStatus(now, status))
            {
                Refuse("status_in_use", $"{task.Name} is now in the status '{status}'", $"Move its tasks first. See: lane list --status {status}.");
            }
            else if (HasPriority(old, priority) && !HasPriority(now, priority))
            {
                Refuse("priority_in_use", $"{task.Name} now has the priority '{priority}'", $"Change that first. See: lane list --all --priority {priority}.");
            }
        }

        foreach (var task in tasks.Values.Where(task => !task.IsReturning))
        {
            if (task.Changes(TaskKeys.Status) && task.Task.Status.Length > 0 && !HasStatus(now, task.Task.Status))
            {
                Refuse("unknown_status", $"the board no longer has the status '{task.Task.Status}'", $"Choose another with: lane move {draft.NameOf(task.Task.Id)} STATUS.");
            }
            else if (task.Changes(TaskKeys.Priority) && task.Task.Fields[TaskKeys.Priority].Text is { } priority && !HasPriority(now, priority))
            {
                Refuse("unknown_priority", $"the board no longer has the priority '{priority}'", $"Choose another with: lane edit {draft.NameOf(task.Task.Id)} --priority P.");
            }
        }
    }

    private void RefuseEdit(string who, string? id, string what) => Refuse(
        "edited_since",
        $"{who} has since changed the {what}{(id is null ? "" : $" of {draft.NameOf(id)}")}",
        $"See that with 'lane log{(id is null ? "" : $" --task {draft.NameOf(id)}")} --changes', and make the change by hand.");

    private void Refuse(string code, string reason, string hint) => Obstacle ??= new Obstacle(code, reason, hint);
}
