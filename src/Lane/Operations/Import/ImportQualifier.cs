namespace Lane.Operations;

/// <summary>
/// Says whether a source is one that was imported before. Few trackers give a board an id, and two of them may both
/// have a task 1, so this goes by what the tasks of one name have in common. A second board of a format is <c>FORMAT-2</c>.
/// </summary>
internal static class ImportQualifier
{
    private const int MostCompared = 200;

    /// <summary>With fewer tasks to compare than this, all of them may just have been rewritten.</summary>
    private const int Convincing = 3;

    /// <summary>An empty file that says that a source was read at this place.</summary>
    public static string OriginPath(string qualifier, ImportedBoard source) => $"sources/origins/{Ids.Derive($"{qualifier}\n{source.Origin}")}";

    public static string Choose(Snapshot board, ImportedBoard source)
    {
        string? free = null;
        for (var n = 1; board.HasBoard; n++)
        {
            var qualifier = n == 1 ? source.Qualifier : $"{source.Qualifier}-{n}";
            switch (IsSame(board, source, qualifier))
            {
                case true:
                    return qualifier;
                case null when n > 1:
                    return free ?? qualifier;
                case null:
                    free = qualifier;
                    break;
            }
        }

        return source.Qualifier;
    }

    /// <summary>Null if no task of the source has a name that was imported under this qualifier.</summary>
    private static bool? IsSame(Snapshot board, ImportedBoard source, string qualifier)
    {
        var (compared, alike, veryAlike, keyed) = (0, 0, 0, 0);
        foreach (var task in source.Tasks.Where(task => task.Native is null).TakeWhile(_ => compared < MostCompared))
        {
            var id = ImportIds.Derive(qualifier, task.Identity);
            if ((board.StateOf(id) is not null ? id : task.HasKey ? board.IdsWithAlias($"{qualifier}:{task.Key}").FirstOrDefault() : null) is { } other && ImportBase.Read(board, other) is { } last)
            {
                var likeness = ImportBase.Likeness(last, task);
                (compared, alike, veryAlike, keyed) = (compared + 1, alike + (likeness > 0 ? 1 : 0), veryAlike + (likeness > 1 ? 1 : 0), keyed + (task.HasKey ? 1 : 0));
            }
        }

        // Rows with no ids are found by their titles, so a title alone proves little there.
        return compared == 0 ? null
            : board.HasFile(OriginPath(qualifier, source)) ? alike > 0 || compared < Convincing
            : keyed > 0 ? 2 * alike >= compared
            : 2 * veryAlike >= compared || alike >= Convincing || 2 * alike >= source.Tasks.Count;
    }
}
