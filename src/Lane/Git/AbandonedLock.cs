using System.Diagnostics;

namespace Lane.Git;

/// <summary>A lock file of git's that a killed process may have left behind. Git records no owner in one, so its age has to tell.</summary>
/// <param name="path">The file.</param>
/// <param name="age">How long a living git could hold it.</param>
internal sealed class AbandonedLock(string path, TimeSpan age)
{
    /// <summary>Git holds one ref's lock for milliseconds.</summary>
    private static readonly TimeSpan ForOneRef = TimeSpan.FromSeconds(2);

    /// <summary>A lock on all refs is held while they are rewritten, and the user's own commands take it.</summary>
    private static readonly TimeSpan ForAllRefs = TimeSpan.FromSeconds(15);

    public static AbandonedLock OnRef(string gitDirectory, string name) => Path.Combine(gitDirectory, "reftable") is var table && Directory.Exists(table)
        ? new(Path.Combine(table, "tables.list.lock"), ForAllRefs)
        : new(Path.Combine(gitDirectory, name + ".lock"), ForOneRef);

    public static AbandonedLock OnPackedRefs(string gitDirectory) => new(Path.Combine(gitDirectory, "packed-refs.lock"), ForAllRefs);

    /// <summary>Waits until the lock is freed or is old enough to have been abandoned. True if it then removed it.</summary>
    /// <param name="whenAlone">Runs the removal unless a holder is known to be alive.</param>
    public bool Outwait(Action<Action>? whenAlone = null)
    {
        var file = new FileInfo(path);
        var (written, waited) = (file.LastWriteTimeUtc, Stopwatch.StartNew());
        bool IsStillThere()
        {
            file.Refresh();
            return file.Exists && file.LastWriteTimeUtc == written;
        }

        // The clock of a network drive may be ahead, so time spent waiting counts too.
        while (IsStillThere() && DateTime.UtcNow - written <= age && waited.Elapsed <= age)
        {
            Thread.Sleep(20);
        }

        var removed = false;
        void Remove()
        {
            if (removed = IsStillThere())
            {
                file.Delete();
            }
        }

        if (IsStillThere())
        {
            (whenAlone ?? (remove => remove()))(Remove);
        }

        return removed;
    }
}
