namespace Lane.Queries;

/// <summary>Fills log entries with their values before and after. Git is read while the index is free, since a long read would hold up every writer.</summary>
internal static class LogChanges
{
    /// <summary>Fewer commits than this take no longer to read again than to store.</summary>
    private const int WorthKeeping = 10;

    /// <summary>Gives each commit's changes to its last entry for each task.</summary>
    public static List<LogEntry> Add(IBoardStore store, BoardIndex index, List<LogEntry> entries)
    {
        var places = new Dictionary<(string Commit, string? Task), int>();
        foreach (var (i, entry) in entries.Index().Where(pair => pair.Item.Commit is not null))
        {
            places[(entry.Commit!, entry.TaskId)] = i;
        }

        // One task's log is asked for again and again, so what was found for it is kept.
        var task = places.Keys.Select(place => place.Task).Distinct().Take(2).ToList() is [var only] ? only : null;
        var known = task is null ? [] : index.Read(board => board.KnownChanges(task));
        var missing = places.Keys.Select(place => place.Commit).Distinct().Where(commit => !known.ContainsKey(commit)).ToList();
        var edits = store.ReadEditsOf(missing, task is null ? [] : FieldChanges.PathsOf(task)).ToLookup(edit => (edit.Version, BoardPaths.Classify(edit.File.Path).Task), edit => edit.File);
        foreach (var (place, i) in places)
        {
            entries[i] = entries[i] with { Changes = known.GetValueOrDefault(place.Commit) ?? FieldChanges.Of(store, edits[place]) };
        }

        if (task is not null && missing.Count >= WorthKeeping)
        {
            index.Remember(db => missing.ForEach(commit => ChangeIndex.Add(db, task, commit, entries[places[(commit, task)]].Changes)));
        }

        return entries;
    }
}
