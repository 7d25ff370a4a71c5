using Lane.Operations;

namespace Lane.Interop.Import;

/// <summary>Takes the times and authors that a source lacks from the history of its files, with one <c>git log</c> for all of them.</summary>
internal static class GitHistory
{
    private const int MostFolders = 100;

    /// <summary>Each of these overrides a setting of the source's that would run a program or change the output.</summary>
    private static readonly string[] Log =
    [
        "-c", "protocol.allow=never", "-c", "log.follow=false", "log", "--no-show-signature", "--no-ext-diff", "--no-textconv", "--no-notes", "--no-decorate", "--no-relative",
        "--no-diff-merges", "--root", "--date-order", "--name-status", "-z", "--format=%x01%P%x01%at%x01%an",
    ];

    public static void Fill(ImportedBoard board, string path, BoardOptions options)
    {
        using var repository = board.Tasks.Exists(task => task.HistoryPaths.Count > 0) ? Importer.RepositoryAround(path, options) : null;
        if (repository?.WorkTree is not { } top)
        {
            return;
        }

        path = Importer.RealPath(path);
        var owners = new Dictionary<string, List<int>>();
        foreach (var (position, task) in board.Tasks.Index())
        {
            foreach (var given in task.HistoryPaths)
            {
                var name = Path.GetRelativePath(top, Path.GetFullPath(given, Path.Exists(Path.Combine(top, given)) ? top : path)).Replace('\\', '/').TrimEnd('/');
                if (name.Split('/')[0] is not (".." or "." or ""))
                {
                    owners[name] = [.. owners.GetValueOrDefault(name) ?? [], position];
                }
            }
        }

        if (owners.Count == 0 || !repository.Git.Run(["rev-parse", "--quiet", "--verify", "HEAD"]).Succeeded)
        {
            return;
        }

        // A partial clone may lack the contents that finding an edited and renamed file takes.
        var isShallow = File.Exists(Path.Combine(repository.CommonDirectory, "shallow"));
        var isPartial = Directory.Exists(Path.Combine(repository.CommonDirectory, "objects", "pack")) && Directory.EnumerateFiles(Path.Combine(repository.CommonDirectory, "objects", "pack"), "*.promisor").Any();
        var folders = owners.Keys.Select(name => name.Split('/')[0]).Distinct().ToList();
        var lives = new Life[board.Tasks.Count];
        try
        {
            Follow(repository.Git.ReadRecords([.. Log, isPartial ? "-M100%" : "-M", "HEAD", "--", .. folders.Count > MostFolders ? [] : folders]), owners, lives, isShallow);
        }
        catch (LaneException error) when (error.Code == "git_failed")
        {
            board.Warnings.Add($"Times and authors could not be taken from git's history: {error.Message}");
            return;
        }

        board.Warnings.AddRange(isShallow ? ["The source is a shallow clone, so git's history lacks some times and authors. For those, run 'git fetch --unshallow' there and import again."] : []);
        foreach (var (position, life) in lives.Index().Where(life => life.Item.Last is not null))
        {
            var task = board.Tasks[position];
            var isClosed = task.Status is { } status && (ImportStatuses.Said(board, status) ?? ImportStatuses.Guess(status))?.IsClosed() == true;
            var created = task.Created ?? (life.First > task.Updated ? task.Updated : life.First);
            DateTimeOffset? NotBefore(DateTimeOffset? time) => time < created ? created : time;
            board.Tasks[position] = task with
            {
                Created = created,
                Author = task.Author ?? life.Author,
                Updated = task.Updated ?? NotBefore(life.Last),
                Closed = task.Closed ?? (isClosed ? NotBefore(life.Moved ?? task.Updated ?? life.Last) : null),
            };
        }
    }

    /// <summary>Goes from the newest commit to the oldest. A rename hands the file's task on to its old name.</summary>
    private static void Follow(IEnumerable<string> log, Dictionary<string, List<int>> owners, Life[] lives, bool isShallow)
    {
        using var records = log.GetEnumerator();
        string Next() => records.MoveNext() ? records.Current : "";
        var (time, author, isCut) = ((DateTimeOffset?)null, "", false);
        while (records.MoveNext())
        {
            var record = records.Current.TrimStart('\n');
            if (record.Split('\u0001', 4) is ["", var parents, var seconds, var name])
            {
                // Where a shallow clone begins, every file seems new.
                (time, author, isCut) = (SourceDates.Instant(seconds), name, isShallow && parents.Length == 0);
                continue;
            }

            var old = record is ['R', ..] ? Next() : null;
            var file = record.Length == 0 ? "" : Next();
            for (var owned = file; owned.Length > 0 && !isCut && time is not null; owned = owned[..Math.Max(0, owned.LastIndexOf('/'))])
            {
                if (!owners.TryGetValue(owned, out var tasks))
                {
                    continue;
                }

                // For a task that is a folder, a rename counts only if the file kept its name inside it.
                var below = file[owned.Length..];
                var former = old is not null && old.EndsWith(below, StringComparison.Ordinal) && old[..^below.Length] is { Length: > 0 } rest && rest != owned && !owners.ContainsKey(rest) ? rest : null;
                foreach (var task in tasks)
                {
                    ref var life = ref lives[task];
                    life.Last = life.Last > time ? life.Last : time;
                    life.Moved ??= former is not null && Path.GetDirectoryName(former) != Path.GetDirectoryName(owned) ? time : null;
                    (life.First, life.Author) = life.First < time ? (life.First, life.Author) : (time, author);
                }

                if (former is not null)
                {
                    owners[former] = tasks;
                }

                if (below.Length == 0 && (former is not null || record is ['A', ..]))
                {
                    // Before this, the name was another file's or no one's.
                    owners.Remove(owned);
                }
            }
        }
    }

    private record struct Life(DateTimeOffset? First, DateTimeOffset? Last, DateTimeOffset? Moved, string? Author);
}
