namespace Lane.Extending;

/// <summary>What a change does to one task.</summary>
/// <param name="Id">The task.</param>
/// <param name="Events">Its events, but for <see cref="ScriptEvents.Any"/>.</param>
/// <param name="Changes">Each value that differs.</param>
/// <param name="Status">The status that it is left in, unless it is deleted.</param>
/// <param name="Deleted">The task and its body as they last were, if it is.</param>
internal sealed record TaskEffect(string Id, List<string> Events, List<FieldChange> Changes, string? Status, (TaskItem? Task, string Body)? Deleted)
{
    public bool IsNew => Events.Contains(ScriptEvents.Create);
}

/// <summary>What one draft of an operation does, in the terms that scripts and reminders use. It outlives the draft's snapshot.</summary>
internal sealed class ChangeEffects
{
    public ChangeEffects(Draft draft)
    {
        var byTask = draft.Files.Keys.ToLookup(path => BoardPaths.Classify(path).Task);
        Actor = draft.Actor;
        Files = draft.Files;
        Tasks = [.. byTask.Where(files => files.Key is not null).Select(files => EffectOn(draft, files.Key!, ChangesIn(draft, files))).Where(effect => effect.Changes.Count > 0 || effect.Events.Contains(ScriptEvents.Claim))];
        Settings = ChangesIn(draft, byTask[null]);
    }

    public Actor Actor { get; }

    public IReadOnlyDictionary<string, byte[]?> Files { get; }

    /// <summary>The tasks that change. The renewal of a claim is no change.</summary>
    public List<TaskEffect> Tasks { get; }

    /// <summary>The changes to what belongs to no task: settings, templates and recurrences.</summary>
    public List<FieldChange> Settings { get; }

    public bool Has(string name) => TasksWith(name).Any() || SettingsWith(name).Count > 0;

    public IEnumerable<TaskEffect> TasksWith(string name) => Tasks.Where(task => name == ScriptEvents.Any || task.Events.Contains(name));

    public List<FieldChange> SettingsWith(string name) => name is ScriptEvents.Any or ScriptEvents.Config ? Settings : [];

    /// <summary>Equal for two drafts that are the same change to the script of an event, though their times and new ids differ.</summary>
    public string Outline(string name) => string.Join('\n', TasksWith(name)
        .Select(task => $"{(task.IsNew ? "new" : task.Id)} {string.Join(',', task.Events)} {task.Status}")
        .Concat(SettingsWith(name).Select(change => change.Field)));

    private static List<FieldChange> ChangesIn(Draft draft, IEnumerable<string> paths) => FieldChanges.OfFiles(
        paths.Select(path => new FileChange(path, draft.Board.HasFile(path) ? path : null, draft.Has(path) ? path : null)),
        file => (draft.Board.ReadFile(file.Path), draft.Files[file.Path]));

    private static TaskEffect EffectOn(Draft draft, string id, List<FieldChange> changes)
    {
        var (old, now) = (draft.Board.Find(id), TaskDocument.TryParse(id, draft.Read(BoardPaths.Task(id))));
        if (!draft.Exists(id))
        {
            return new(id, [ScriptEvents.Delete], changes, null, (old, TaskDocument.TryParse(id, draft.Board.ReadFile(BoardPaths.Task(id)))?.Body ?? ""));
        }

        bool Sets(string key) => changes.Exists(change => change.Path[0] == key && change.After is not null);
        var (isNew, wasClosed) = (!draft.Board.HasFile(BoardPaths.Task(id)), old?.Category.IsClosed());
        var isClosed = now is not null && draft.Config.Workflow.CategoryOf(now.Status).IsClosed();
        (string Name, bool Happens)[] events =
        [
            (ScriptEvents.Create, isNew),
            (ScriptEvents.Update, !isNew && changes.Exists(change => change.Path[0] is not (TaskKeys.Claim or "comments" or "attachments"))),
            (ScriptEvents.Move, !isNew && Sets(TaskKeys.Status)),
            (ScriptEvents.Close, wasClosed == false && isClosed),
            (ScriptEvents.Reopen, wasClosed == true && !isClosed),
            (ScriptEvents.Claim, now?.Claim is { } claim && claim.Token != old?.Claim?.Token),
            (ScriptEvents.Release, old?.Claim is not null && now?.Claim is null),
            (ScriptEvents.Comment, Sets("comments")),
            (ScriptEvents.Attach, Sets("attachments")),
        ];
        return new(id, [.. events.Where(one => one.Happens).Select(one => one.Name)], changes, now?.Status, null);
    }
}
