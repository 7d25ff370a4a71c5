namespace Lane.Operations;

/// <summary>Finds each of a source's statuses on the board. One that the board lacks is added only once a stored task has it.</summary>
internal sealed class ImportStatuses
{
    private readonly ImportedBoard source;
    private readonly Workflow board;
    private readonly Dictionary<string, Status> found = new(Names.Comparer);
    private readonly HashSet<string> stored = new(Names.Comparer);

    public ImportStatuses(ImportedBoard source, Workflow board, ImportReport report)
    {
        (this.source, this.board) = (source, board);
        foreach (var tasks in source.Tasks.GroupBy(NameOf, Names.Comparer))
        {
            // A name that says nothing is finished work if all its tasks have an end.
            var (name, said) = (tasks.Key, Said(source, tasks.Key));
            var category = said ?? Guess(name) ?? (tasks.All(task => task.Closed is not null) ? Category.Done : (Category?)null);
            var status = found[name] = name.Length == 0 ? board.Find(source.DefaultStatus ?? "") ?? board.First(Category.Open)!
                : board.Find(name) ?? board.Statuses.Concat(found.Values).FirstOrDefault(known => IsSpelledLike(known.Name, name)) ?? new Status(name, category ?? Category.Active);
            if (said is { } theirs && theirs.IsClosed() != status.Category.IsClosed())
            {
                report.Warnings.Add($"'{name}' is {theirs.Name()} in {source.Format}, but {status.Category.Name()} on this board.");
            }
            else if (category is null && name.Length > 0 && board.Find(status.Name) is null)
            {
                report.Warnings.Add($"Nothing says what the status '{name}' means, so it counts as active. To change that, see: lane status --help");
            }
        }

        Workflow = new Workflow([.. board.Statuses.Union(found.Values)]);
    }

    /// <summary>The board's statuses with all of the source's.</summary>
    public Workflow Workflow { get; }

    /// <summary>The category that a name suggests. Beside the names that the format fixes, this knows those of other trackers.</summary>
    public static Category? Guess(string status) => Categories.Guess(status) ?? Letters(status) switch
    {
        "unconfirmed" or "draft" or "drafts" or "needstriage" or "untriaged" or "icebox" or "someday" or "deferred" or "postponed" or "later" => Category.Triage,
        "opened" or "reopened" or "notstarted" or "notdone" or "incomplete" or "unresolved" or "unstarted" or "pending" or "confirmed" or "accepted" or "selectedfordevelopment" or "upnext" or "queued" or "offen" or "àfaire" => Category.Open,
        "assigned" or "blocked" or "onhold" or "hold" or "waiting" or "paused" or "working" or "indevelopment" or "ongoing" or "inarbeit" or "encours" => Category.Active,
        "fixed" or "merged" or "deployed" or "delivered" or "implemented" or "verified" or "solved" or "erledigt" or "fertig" or "terminé" => Category.Done,
        "wontdo" or "notplanned" or "duplicate" or "invalid" or "abandoned" or "obsolete" or "declined" or "discarded" or "superseded" or "worksforme" or "cannotreproduce" => Category.Cancelled,
        "deleted" or "removed" or "trash" => Category.Archived,
        "test" or "intest" or "intesting" or "inqa" or "uat" => Category.Review,
        var name => name.Contains("review", StringComparison.Ordinal) ? Category.Review : null,
    };

    /// <summary>The category that the source gives a status.</summary>
    public static Category? Said(ImportedBoard source, string status) =>
        source.Categories.TryGetValue(status, out var category) ? category : source.Statuses.Find(declared => Names.Same(declared.Name.Trim(), status)).Category;

    /// <summary>The workflow for a board that the source starts, or null if it doesn't list its statuses.</summary>
    public static Workflow? Declared(ImportedBoard source)
    {
        var statuses = source.Statuses.Where(status => !string.IsNullOrWhiteSpace(status.Name))
            .Select(status => (Name: ImportText.Name(status.Name), Category: status.Category ?? Guess(status.Name), IsGuess: status.Category is null)).ToList();
        if (statuses.Count > 0 && !statuses.Exists(status => status.Category == Category.Open))
        {
            // New tasks need an open status. Where no name suggests one, as in "inbox, doing, done", they start in the first.
            var canStart = statuses[0] is { IsGuess: true, Category: null or < Category.Done };
            statuses = [(canStart ? statuses[0].Name : "todo", Category.Open, true), .. statuses];
        }

        return statuses.Count == 0 ? null : Workflow.From(statuses.Select(status => (status.Name, status.Category?.Name())));
    }

    /// <summary>Gives a board that was never used the source's spelling, as <c>To Do</c> for <c>todo</c>. The old spelling still works.</summary>
    public static void Respell(ImportedBoard source, ConfigDocument config, Action<string> tell)
    {
        var used = source.Tasks.Select(NameOf).Distinct().ToList();
        config.SetWorkflow(new Workflow([.. Workflow.Default.Statuses.Select(status =>
        {
            var name = used.Contains(status.Name) ? status.Name : used.Find(other => IsSpelledLike(other, status.Name)) ?? status.Name;
            if (!Names.Same(name, status.Name))
            {
                config["workflow", name, "was"] = YamlValue.List([status.Name]);
            }

            if (name != status.Name)
            {
                tell($"The board has no tasks yet, so its status '{status.Name}' takes the spelling '{name}'. Both work in commands.");
            }

            return new Status(name, status.Category);
        })]));
    }

    public Status Of(ImportedTask task) => found[NameOf(task)];

    public void NoteStored(TaskDocument task) => stored.Add(task.Status);

    /// <summary>Adds the statuses that stored tasks have, each after the last of its own or an earlier category.</summary>
    public void Finish(ConfigDocument config, ImportReport report)
    {
        var added = found.Values.Distinct().Where(status => stored.Contains(status.Name) && board.Find(status.Name) is null).ToList();
        var statuses = board.Statuses.ToList();
        foreach (var status in added.OrderBy(status => source.Statuses.FindIndex(declared => Names.Same(declared.Name, status.Name))))
        {
            statuses.Insert(statuses.FindLastIndex(other => other.Category <= status.Category) + 1, status);
        }

        if (added.Count > 0)
        {
            config.SetWorkflow(new Workflow(statuses));
        }

        report.Statuses.AddRange(source.Tasks.CountBy(NameOf, Names.Comparer)
            .Select(name => new MappedName(name.Key, found[name.Key].Name, found[name.Key].Category, name.Value, !report.StartsBoard && added.Contains(found[name.Key]))).OrderBy(name => name.Category));
    }

    private static string NameOf(ImportedTask task) => ImportText.Name(task.Status ?? "");

    private static string Letters(string name) => string.Concat(name.ToLowerInvariant().Where(char.IsLetterOrDigit));

    private static bool IsSpelledLike(string a, string b) => Letters(a) is { Length: > 0 } letters && letters == Letters(b);
}
