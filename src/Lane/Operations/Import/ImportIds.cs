namespace Lane.Operations;

/// <summary>Gives each of a source's tasks its id and its aliases, and finds the task that one of the source's names means.</summary>
internal sealed class ImportIds
{
    private readonly Snapshot board;
    private readonly string qualifier;
    private readonly bool isEmpty;
    private readonly Dictionary<string, string> byName = new(Names.Comparer);
    private readonly Dictionary<string, string> spareKeys = [];

    public ImportIds(Snapshot board, ImportedBoard source, List<ImportedTask> tasks, ImportReport report)
    {
        (this.board, qualifier, isEmpty) = (board, report.Qualifier, !board.HasBoard || board.IdsWithPrefix("", 1).Count == 0);
        IsOwnExport = source.BoardId is not null && source.BoardId == board.Header?.Id;
        var (ids, taken) = (new string?[tasks.Count], new HashSet<string>());
        void Give(Func<ImportedTask, IEnumerable<string>> choices)
        {
            for (var i = 0; i < tasks.Count; i++)
            {
                ids[i] ??= choices(tasks[i]).FirstOrDefault(taken.Add);
            }
        }

        // Of two tasks with one identity, each keeps the id that it had, whichever comes first now.
        if (!isEmpty)
        {
            var repeated = tasks.CountBy(task => task.Identity).Where(identity => identity.Value > 1).Select(identity => identity.Key).ToHashSet();
            Give(task => (repeated.Contains(task.Identity) ? Choices(task).Take(3).Where(id => ImportBase.Read(board, id)?.Title == task.Title.Trim()) : Choices(task).Take(2).Reverse()).Where(Exists));
            Give(task => Choices(task).Take(1).Concat(task.FormerIdentities.Select(identity => Derive(qualifier, identity))).Where(Exists));
            Give(task => task is { HasKey: true, Native: null } ? board.IdsWithAlias($"{qualifier}:{task.Key}").Where(id => !taken.Contains(id) && ImportBase.Read(board, id) is { } last && ImportBase.Likeness(last, task) > 0) : []);
        }

        Give(Choices);
        All = ids!;
        var counts = new Dictionary<string, int>(Names.Comparer);
        foreach (var (task, id) in tasks.Zip(All))
        {
            var owner = task.HasKey && task.Native is null ? Holder($"{qualifier}:{task.Key}", id) ?? id : id;
            if ((owner != id || !byName.TryAdd(task.Key, id)) && task.HasKey)
            {
                spareKeys[id] = $"{task.Key}~{counts[task.Key] = counts.GetValueOrDefault(task.Key, 1) + 1}";
                report.Warnings.Add($"{task.Source}: another task also has the id {task.Key}. Both are kept: this one is {qualifier}:{spareKeys[id]}, and links mean the other.");
            }
        }

        foreach (var (task, id) in tasks.Zip(All))
        {
            foreach (var alias in task.Aliases)
            {
                byName.TryAdd(alias, id);
            }
        }
    }

    /// <summary>The id of each task, in their order.</summary>
    public string[] All { get; }

    /// <summary>Whether the source was exported from this very board.</summary>
    public bool IsOwnExport { get; }

    public static string Derive(string qualifier, string identity) => Ids.Derive($"{qualifier}\n{identity}");

    /// <summary>Null also for a task whose import was undone. That removes its base, which a delete leaves.</summary>
    public TaskState? StateOf(string id) => isEmpty ? null : board.StateOf(id) is var state && state == TaskState.Deleted && !IsOwnExport && !board.HasFile(BoardPaths.Source(id)) ? null : state;

    /// <summary>The task that the source calls so, even if only an earlier import brought it.</summary>
    public string? Find(string name) => byName.GetValueOrDefault(name = name.Trim()) ?? (name is ['#', .. var rest] ? Find(rest)
        : isEmpty ? null
        : Holder($"{qualifier}:{name}", null) ?? (Ids.IsId(name) && board.StateOf(name) is not (null or TaskState.Deleted) ? name : null));

    /// <summary>Each old name with its qualifier, and also without where that can mean nothing else.</summary>
    public List<string> AliasesOf(ImportedTask task, string id, BoardConfig config)
    {
        List<string> names = [.. task.HasKey ? [spareKeys.GetValueOrDefault(id) ?? task.Key] : Array.Empty<string>(), .. task.Aliases.Where(alias => byName[alias] == id)];
        bool IsPlain(string name) => !name.Any(c => c is ',' or ':' || char.IsWhiteSpace(c)) && name is [not ('-' or '@' or '#'), ..] && !name.All(char.IsAsciiDigit) && !Ids.IsId(name.ToLowerInvariant())
            && !(name.Split('-') is [var prefix, var digits] && (Names.Same(prefix, config.Prefix) || Names.Same(prefix, "L")) && digits.All(char.IsAsciiDigit));
        return [.. names.Select(name => $"{qualifier}:{name}").Concat(names.Where(IsPlain)).Distinct(Names.Comparer).Where(alias => (Holder(alias, id) ?? id) == id)];
    }

    private bool Exists(string id) => board.StateOf(id) is not null;

    /// <summary>The task on the board that has an alias: <paramref name="own"/> if that is one of them.</summary>
    private string? Holder(string alias, string? own) => isEmpty ? null
        : board.IdsWithAlias(alias) is var ids && ids.Contains(own!) ? own : ids.Find(id => board.StateOf(id) != TaskState.Deleted);

    private IEnumerable<string> Choices(ImportedTask task)
    {
        yield return task.Native is null ? Derive(qualifier, task.Identity) : task.Key;
        yield return Derive(qualifier, $"{task.Identity}\n{task.Title}");
        yield return Derive(qualifier, $"{task.Identity}\n{task.Title}\n{task.Body}");
        yield return Derive(qualifier, $"{task.Identity}\n{task.Title}\n{task.Source}");
        for (var n = 2; ; n++)
        {
            yield return Derive(qualifier, $"{task.Identity}\n{task.Title}\n{task.Source}\n{n}");
        }
    }
}
