namespace Lane.Operations;

/// <summary>The changes that an operation has made so far on top of a snapshot, and what it has to tell.</summary>
internal sealed partial class Draft(Snapshot board, Actor actor, WriteOptions options)
{
    private readonly DraftFiles files = new();
    private readonly OrderedDictionary<string, bool> unsettled = [];
    private readonly Dictionary<string, List<string>> added = [];
    private readonly Dictionary<string, string> idsByKey = [];
    private readonly Dictionary<string, string> keysById = [];
    private readonly Dictionary<string, TemplateDocument?> templates = [];

    public Snapshot Board => board;

    /// <summary>Whom the rules see. Upkeep may act as someone else for a while; the commit still names who ran it.</summary>
    public Actor Actor { get => field ?? actor; set; }

    public WriteOptions Options => options;

    public DateTimeOffset Now => board.Now;

    public BoardConfig Config { get; private set; } = board.Config;

    public BoardHeader Header { get; set; } = board.Header ?? BoardHeader.New();

    /// <summary>The new content of each changed path. Null removes the file.</summary>
    public IReadOnlyDictionary<string, byte[]?> Files => files;

    /// <summary>What the log will say.</summary>
    public List<ChangeNote> Notes { get; } = [];

    /// <summary>What the caller should be told beside the result.</summary>
    public List<string> Notices { get; } = [];

    /// <summary>The tasks that the operation is about, in order. A deleted one carries its last state.</summary>
    public OrderedDictionary<string, TaskItem?> Results { get; } = [];

    /// <summary>What else the operation has to report, such as an import's counts.</summary>
    public object? Report { get; set; }

    /// <summary>Whether the change counts only once the remote has accepted it.</summary>
    public bool NeedsReferee { get; set; }

    /// <summary>Whether an existing task or the settings changed, so that a newer state could forbid it.</summary>
    public bool ChangesExisting { get; private set; }

    /// <summary>The statuses that steps such as "next" started from. From another status, the same step would mean something else.</summary>
    public Dictionary<string, string> SteppedFrom { get; } = [];

    public LinkCheck Links => field ??= new LinkCheck(this);

    /// <summary>The new tasks that earlier lines of a batch have named.</summary>
    public IReadOnlyDictionary<string, string> Keys => idsByKey;

    /// <summary>The highest number given so far. Only a higher one can be asked for.</summary>
    public int LastNumber => Math.Max(Header.LastNumber, board.HighestNumber);

    /// <summary>Ids set aside for new tasks and comments.</summary>
    public Queue<string> SpareIds { get; set; } = [];

    /// <summary>A derived id that the next new task must have.</summary>
    public string? NextId { get; set; }

    /// <summary>The tasks and tombstones that wait for the referee, oldest first.</summary>
    public IEnumerable<string> Unsettled => board.UnsettledIds().Union(unsettled.Keys);

    public string NewId()
    {
        (var id, NextId) = (NextId, null);
        if (id is not null)
        {
            return id;
        }

        do
        {
            id = SpareIds.TryDequeue(out var spare) ? spare : Ids.New();
        }
        while (board.StateOf(id) is not null || files.ContainsKey(BoardPaths.Task(id)));
        return id;
    }

    public byte[]? Read(string path) => files.TryGetValue(path, out var content) ? content : board.ReadFile(path);

    public void Write(string path, byte[]? content)
    {
        if (path.StartsWith(BoardPaths.Templates, StringComparison.Ordinal))
        {
            templates.Clear();
        }

        var exists = board.HasFile(path);
        if (content is null ? !exists : exists && board.ReadFile(path) is { } old && content.AsSpan().SequenceEqual(old))
        {
            files.Remove(path);
            return;
        }

        files[path] = content;
        ChangesExisting |= exists && path != BoardPaths.Header;
        if (!exists && BoardPaths.Classify(path) is (FileKind.Comment or FileKind.Attachment, { } task))
        {
            added.TryAdd(task, []);
            added[task].Add(path);
        }
    }

    /// <summary>A task's comments and attachments.</summary>
    public List<string> FilesOf(string id) =>
        [.. board.FilesIn(BoardPaths.Comments(id)).Concat(board.FilesIn(BoardPaths.Attachments(id))).Union(added.GetValueOrDefault(id) ?? []).Where(Has)];

    /// <summary>The paths in a folder, as this change leaves it.</summary>
    public List<string> FilesIn(string folder) => [.. board.FilesIn(folder).Union(files.Keys.Where(path => path.StartsWith(folder, StringComparison.Ordinal))).Where(Has)];

    public bool Has(string path) => files.Keeps(path) ?? board.HasFile(path);

    /// <summary>The template with a name: the default one, if any, for null, and none for empty text. A batch reads each once.</summary>
    public TemplateDocument? Template(string? name)
    {
        var key = (name ?? TemplateDocument.DefaultName).Trim().ToLowerInvariant();
        if (key.Length > 0 && !templates.ContainsKey(key))
        {
            templates[key] = TemplateDocument.Find(key, Read, FilesIn);
        }

        return key.Length == 0 ? null : templates[key] ?? (name is null ? null : throw Templates.NotFound(board, name));
    }

    public bool Exists(string id) => Has(BoardPaths.Task(id));

    /// <summary>The id of the task that a name means. In a batch, <c>@key</c> means a task of an earlier line, and so does its whole id.</summary>
    public string Resolve(string name)
    {
        var id = name is ['@', .. var key] && Keys.TryGetValue(key, out var made) ? made
            : Ids.IsId(name) && files.Keeps(BoardPaths.Task(name)) == true && board.StateOf(name) is null ? name
            : name is ['@', ..] && board.IdsWithAlias(name).Count == 0
                ? throw LaneException.Invalid("unknown_key", $"No earlier line has the key '{name[1..]}'.", "Create the task with that \"key\" on a line before this one.")
                : TaskNames.Resolve(board, name);
        return Exists(id) ? id : throw LaneException.Invalid("task_deleted", $"'{name}' is deleted earlier in this change.", "Leave out one of the two.");
    }

    public TaskDocument Load(string id) => TaskDocument.TryParse(id, Read(BoardPaths.Task(id))) ?? throw TaskNames.Unreadable(board, id);

    /// <summary>Stores a task. If its bytes turn out to be <paramref name="likely"/>, that array is kept rather than a second one.</summary>
    public void Save(TaskDocument task, byte[]? likely = null) => Save(task, BoardPaths.Task(task.Id), task.IsUnsettled, likely);

    public void SaveTombstone(TaskDocument tombstone) => Save(tombstone, BoardPaths.Tombstone(tombstone.Id), tombstone.RequestedNumber is not null);

    /// <summary>Stores a task, or its tombstone if it is deleted.</summary>
    public void SaveEither(TaskDocument task)
    {
        if (Exists(task.Id))
        {
            Save(task);
        }
        else
        {
            SaveTombstone(task);
        }
    }

    public void SaveConfig(ConfigDocument config)
    {
        Config = config.ToConfig();
        Write(BoardPaths.Config, config.ToBytes());
        ChangesExisting = true;
    }

    public ConfigDocument LoadConfig() => ConfigDocument.Parse(Read(BoardPaths.Config));

    /// <summary>The first status of a category, which is added to the workflow if this is the first need of it.</summary>
    public Status EnsureStatus(Category category) => Config.Workflow.First(category) ?? AddStatus(category.Name(), category);

    /// <summary>Adds a status after the last one of its own or an earlier category.</summary>
    public Status AddStatus(string name, Category category)
    {
        var statuses = Config.Workflow.Statuses.ToList();
        var status = new Status(Config.Workflow.Find(name) is null ? name : $"{name}-{Ids.Short(Ids.Derive(name))}", category);
        statuses.Insert(statuses.FindLastIndex(other => other.Category <= category) + 1, status);
        var config = LoadConfig();
        config.SetWorkflow(new Workflow(statuses));
        SaveConfig(config);
        Notices.Add($"Added the status '{status.Name}' to the board.");
        return status;
    }

    /// <summary>Lets later lines of a batch name a new task. False if the key is taken.</summary>
    public bool TryAddKey(string key, string id) => idsByKey.TryAdd(key, id) && keysById.TryAdd(id, key);

    public string NameOf(string id) => keysById.TryGetValue(id, out var key) ? $"@{key}" : board.NameOf(id);

    public void Note(string? task, string action, string detail = "") => Notes.Add(new ChangeNote(task, action, detail));

    /// <summary>What the commit will say. The subject names tasks as <c>L-42</c>, which no forge takes for a link.</summary>
    public ChangeRecord ToRecord(string operation)
    {
        string Name(string id) => Config.NameOf(id, board.NumberOf(id) ?? TaskDocument.TryParse(id, files.GetValueOrDefault(BoardPaths.Task(id)))?.Number);
        var subject = Notes switch
        {
            [var (task, _, detail)] => $"{operation}{(task is null ? "" : " " + Name(task))}{(detail.Length == 0 ? "" : ": " + detail)}",
            [{ Task: null } about, ..] => $"{operation}: {about.Detail}",
            [] => operation,
            _ => $"{operation}: {Notes.Count} changes",
        };

        // A host reads "fixes #12" or "@name" in a branch's commits as an instruction, so users' text stays out of those.
        return Header.IsOnBranch
            ? new(Ids.NewLong(), operation, actor.Name, Now, Defuse(subject), [.. Notes.Select(note => note with { Detail = Defuse(note.Detail) })]) { SkipsCi = true }
            : new(Ids.NewLong(), operation, actor.Name, Now, subject, Notes);
    }

    public static string Defuse(string text) => text.Replace("#", "# ", StringComparison.Ordinal).Replace("@", "@ ", StringComparison.Ordinal);

    private void Save(TaskDocument task, string path, bool isUnsettled, byte[]? likely = null)
    {
        var content = task.ToBytes();
        if (content.Length > Limits.DocumentBytes)
        {
            throw Limits.Exceeded($"{NameOf(task.Id)} would be larger than the limit of {Limits.Size(Limits.DocumentBytes)}.", "Shorten it, or resolve its conflicts.");
        }

        Write(path, content.AsSpan().SequenceEqual(likely) ? likely : content);
        if (isUnsettled)
        {
            unsettled.TryAdd(task.Id, true);
        }
    }
}
