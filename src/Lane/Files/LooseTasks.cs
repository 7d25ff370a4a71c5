namespace Lane.Files;

/// <summary>Says which task a file is, where it was named or put by hand.</summary>
internal static class LooseTasks
{
    /// <summary>
    /// Gives each file its path in the board's tree. A file is the task whose id it states, unless that task has a file of its
    /// own or was deleted. Then it is a copy, and a task by itself.
    /// </summary>
    /// <param name="files">Each with the id that it states, and the path that it stood for until now.</param>
    /// <param name="exists">Says whether the folder has a file at one of lane's own paths.</param>
    public static Dictionary<string, string> Place(IEnumerable<(string Path, string? StatedId, string? Until)> files, Func<string, bool> exists)
    {
        var (places, taken) = (new Dictionary<string, string>(), new HashSet<string>());
        bool TryTake(string id) => !exists(BoardPaths.Task(id)) && !exists(BoardPaths.Tombstone(id)) && taken.Add(id);
        foreach (var (path, stated, _) in files.OrderBy(file => file.StatedId is null ? 2 : file.Until == BoardPaths.Task(file.StatedId) ? 0 : 1).ThenBy(file => file.Path, StringComparer.Ordinal))
        {
            var id = stated ?? HandWriting.IdFor(path);
            while (!TryTake(id))
            {
                id = HandWriting.IdFor(id == stated && id != HandWriting.IdFor(path) ? path : $"{path}\n{id}");
            }

            places[path] = BoardPaths.Task(id);
        }

        return places;
    }

    /// <summary>A file's content in the board's tree. A task that states no time of creation keeps the one that it was first seen with.</summary>
    public static byte[] AsBoardReads(Journal journal, string path, string place, byte[] clean, DateTimeOffset? modified) => BoardPaths.Classify(place) is (FileKind.Task, { } id)
        ? HandWriting.Complete(id, path, clean, () => journal.ContentsOf(place, long.MaxValue)
            .Select(name => TaskDocument.TryParse(id, journal.Content(name))?.Fields[TaskKeys.Created].Instant)
            .FirstOrDefault(created => created is not null) ?? modified)
        : clean;
}
