namespace Lane;

/// <summary>How two versions of a board differ.</summary>
public sealed class BoardDiff
{
    private BoardDiff(string? from, string? to) => (From, To) = (from, to);

    /// <summary>The commit that it starts from, or null for the time before the board.</summary>
    public string? From { get; }

    /// <summary>The commit that it leads to, or null for the time before the board.</summary>
    public string? To { get; }

    /// <summary>The tasks that only <see cref="To"/> has, by number.</summary>
    public IReadOnlyList<TaskDiff> Added { get; private init; } = [];

    /// <summary>The tasks that only <see cref="From"/> has.</summary>
    public IReadOnlyList<TaskDiff> Removed { get; private init; } = [];

    /// <summary>The tasks whose fields, body, comments or attachments differ.</summary>
    public IReadOnlyList<TaskDiff> Changed { get; private init; } = [];

    /// <summary>The settings that differ, and any other file that belongs to no task, under its path.</summary>
    public IReadOnlyList<FieldChange> Settings { get; private init; } = [];

    /// <summary>Whether nothing differs.</summary>
    public bool IsEmpty => Added.Count + Removed.Count + Changed.Count + Settings.Count == 0;

    /// <summary>Git is read while the index is free, since a long read would hold up every writer.</summary>
    internal static BoardDiff Between(IBoardStore store, BoardIndex index, string? from, string? to)
    {
        var files = to is not null ? store.Compare(from, to) : from is null ? [] : store.Compare(null, from).Select(file => new FileChange(file.Path, file.After, null));
        var byTask = files.ToLookup(file => BoardPaths.Classify(file.Path).Task);
        var isNewest = to == store.ReadVersion();
        var tasks = (
            from task in byTask
            where task.Key is not null
            let changes = FieldChanges.Of(store, task)
            where changes.Count > 0
            let title = changes.Find(change => change.Field == TaskKeys.Title) is { } renamed ? renamed.After ?? renamed.Before
                : isNewest ? null : TaskDocument.TryParse(task.Key, store.ReadFile((to ?? @from)!, BoardPaths.Task(task.Key)))?.Title
            select (Id: task.Key, Title: title, Changes: changes, Own: task.FirstOrDefault(file => file.Path == BoardPaths.Task(task.Key)))).ToList();
        var settings = FieldChanges.Of(store, byTask[null]);
        return index.Read(board =>
        {
            List<TaskDiff> Where(Func<FileChange?, bool> fits) =>
            [
                .. tasks.Where(task => fits(task.Own))
                    .Select(task => new TaskDiff(task.Id, board.NumberOf(task.Id), board.NameOf(task.Id), task.Title ?? board.Find(task.Id)?.Title ?? "", task.Changes))
                    .OrderBy(task => task.Number ?? int.MaxValue).ThenBy(task => task.Title, Names.Comparer),
            ];
            return new BoardDiff(from, to)
            {
                Added = Where(own => own is { Before: null }),
                Removed = Where(own => own is { After: null }),
                Changed = Where(own => own is null or { Before: not null, After: not null }),
                Settings = settings,
            };
        });
    }
}

/// <summary>How one task differs between two versions of a board.</summary>
public sealed class TaskDiff
{
    internal TaskDiff(string id, int? number, string name, string title, IReadOnlyList<FieldChange> changes) => (Id, Number, Name, Title, Changes) = (id, number, name, title, changes);

    /// <summary>The permanent id.</summary>
    public string Id { get; }

    /// <summary>The number that it has now, if any.</summary>
    public int? Number { get; }

    /// <summary>How to write the task in prose, such as <c>L-42</c>.</summary>
    public string Name { get; }

    /// <summary>Its title in the version that the diff leads to, or its last.</summary>
    public string Title { get; }

    /// <summary>Each value that differs. For a task that was added or removed, that is every value.</summary>
    public IReadOnlyList<FieldChange> Changes { get; }
}
