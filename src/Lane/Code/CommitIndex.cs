namespace Lane.Code;

/// <summary>The code that belongs to a task, as this clone has it.</summary>
/// <param name="Branches">Its branches. A remote's is left out if there is a local one of that name.</param>
/// <param name="Commits">The commits that name it, and those on its branches that the default branch lacks. Newest first.</param>
internal sealed record TaskCode(IReadOnlyList<string> Branches, IReadOnlyList<CodeCommit> Commits)
{
    public static TaskCode None { get; } = new([], []);
}

/// <summary>
/// A disposable record of which commits and branches name which tasks. While no branch has moved it answers without git, and
/// after that it reads only the commits that came or went.
/// </summary>
/// <param name="repository">Whose history.</param>
/// <param name="folder">Where to keep it.</param>
/// <param name="settings">The board's settings.</param>
/// <param name="boardRef">The board's ref on the remote, which is no code even if it is a branch.</param>
internal sealed class CommitIndex(GitRepository repository, string folder, CodeSettings settings, string? boardRef)
{
    /// <summary>Any change to the tables, or to what counts as a mention, needs a new name.</summary>
    public const string FileName = "commits-1.db";

    private const int MostUnmerged = 250;
    private const int LongestSubject = 200;

    private const string CreateTables = """
        CREATE TABLE meta(key TEXT PRIMARY KEY, value TEXT) WITHOUT ROWID;
        CREATE TABLE tips(id TEXT PRIMARY KEY) WITHOUT ROWID;
        CREATE TABLE branches(name TEXT, ref TEXT, tip TEXT, PRIMARY KEY(name, ref)) WITHOUT ROWID;
        CREATE TABLE mentions(name TEXT, id TEXT, time INT, author TEXT, subject TEXT, place INT, PRIMARY KEY(name, id)) WITHOUT ROWID;
        CREATE INDEX by_commit ON mentions(id);
        CREATE TABLE unmerged(tip TEXT, place INT, id TEXT, time INT, author TEXT, subject TEXT, PRIMARY KEY(tip, place)) WITHOUT ROWID;
        PRAGMA user_version = 1;
        """;

    /// <summary>Past this many commits, history is read only as far back as the oldest task: no commit can name one before it exists.</summary>
    public int AlwaysRead { get; init; } = 50_000;

    private string FilePath => Path.Combine(folder, FileName);

    /// <summary>The code of the task that has these names.</summary>
    /// <param name="names">As <see cref="TaskMentions.NamesOf"/> gives them.</param>
    /// <param name="created">When the task was made.</param>
    /// <param name="oldest">When the board's oldest task was, which is asked only of a very long history.</param>
    public TaskCode Find(IReadOnlyList<string> names, DateTimeOffset created, Func<DateTimeOffset> oldest) => !File.Exists(FilePath) && BranchTips.Read(repository, boardRef).All.Count == 0
        ? TaskCode.None
        : Recovering(db =>
        {
            var stamp = BranchTips.Stamp(repository) is { } times ? $"{times}{settings.DefaultBranch} {boardRef}" : null;
            db.Execute("BEGIN");
            var isDeepEnough = db.Integer("PRAGMA user_version") != 0 && Number(db, "since") <= Math.Max(0, created.ToUnixTimeSeconds());
            if (isDeepEnough && stamp is not null && Meta(db, "stamp") == stamp && Read(db, names, mayWrite: false) is { } known)
            {
                return known;
            }

            db.RollBack();
            db.Execute("PRAGMA synchronous = NORMAL");
            db.Execute("BEGIN IMMEDIATE");
            db.Script(db.Integer("PRAGMA user_version") == 0 ? CreateTables : "");
            CatchUp(db, afresh: !isDeepEnough, oldest);
            SetMeta(db, "stamp", stamp ?? "");
            var code = Read(db, names, mayWrite: true)!;
            db.Execute("COMMIT");
            return code;
        });

    private static string Meta(Sqlite db, string key) => db.Texts("SELECT value FROM meta WHERE key = ?", key).FirstOrDefault() ?? "";

    private static long Number(Sqlite db, string key) => db.Integer("SELECT CAST(value AS INT) FROM meta WHERE key = ?", key) ?? 0;

    /// <summary>Returns whether the value is new. One that isn't costs no write.</summary>
    private static bool SetMeta(Sqlite db, string key, string value)
    {
        var isNew = Meta(db, key) != value;
        if (isNew)
        {
            db.Execute("REPLACE INTO meta VALUES (?, ?)", key, value);
        }

        return isNew;
    }

    private static string Digest(IEnumerable<string> lines) => Ids.Revision(Encoding.UTF8.GetBytes(string.Join('\n', lines)));

    private static List<(CodeCommit Commit, long Place)> Commits(Sqlite db, string from, string key)
    {
        using var rows = db.Query("SELECT id, time, author, subject, place FROM " + from, key);
        var commits = new List<(CodeCommit, long)>();
        while (rows.Next())
        {
            commits.Add((new(rows.Text(0), DateTimeOffset.FromUnixTimeSeconds(rows.Integer(1)), rows.Text(2), rows.Text(3)), rows.Integer(4)));
        }

        return commits;
    }

    /// <summary>Null if a branch's commits have yet to be read, and that is not allowed.</summary>
    private TaskCode? Read(Sqlite db, IReadOnlyList<string> names, bool mayWrite)
    {
        var (branches, mentions, unmerged) = (new List<BranchTip>(), new List<(CodeCommit Commit, long Place)>(), new List<CodeCommit>());
        foreach (var name in names)
        {
            mentions.AddRange(Commits(db, "mentions WHERE name = ?", name));
            using var rows = db.Query("SELECT ref, tip FROM branches WHERE name = ?", name);
            while (rows.Next())
            {
                branches.Add(new(rows.Text(0), rows.Text(1)));
            }
        }

        foreach (var tip in branches.Select(branch => branch.Commit).Distinct())
        {
            if (db.Integer("SELECT 1 FROM unmerged WHERE tip = ?", tip) is null)
            {
                if (!mayWrite)
                {
                    return null;
                }

                AddUnmerged(db, tip);
            }

            unmerged.AddRange(Commits(db, "unmerged WHERE tip = ? AND place > 0 ORDER BY place", tip).Select(row => row.Commit));
        }

        return new(
            [.. branches.Where(branch => branch.IsLocal || !branches.Exists(other => other.IsLocal && other.Name == branch.Name)).OrderBy(branch => branch.Ref, StringComparer.Ordinal).Select(branch => branch.Display).Distinct()],
            [.. unmerged.Concat(mentions.OrderByDescending(row => row.Place).Select(row => row.Commit)).DistinctBy(commit => commit.Id).OrderByDescending(commit => commit.Time)]);
    }

    /// <summary>The row at place 0 says that the branch has been read. With no default branch, its own commits can't be told from the rest.</summary>
    private void AddUnmerged(Sqlite db, string tip)
    {
        var bases = Meta(db, "bases").Split(' ', StringSplitOptions.RemoveEmptyEntries);
        var commits = bases.Length == 0 ? [] : CodeCommit.Walk(repository.Git, [tip, .. bases.Select(commit => "^" + commit)], "--no-merges", $"--max-count={MostUnmerged}");
        db.Execute("INSERT INTO unmerged (tip, place) VALUES (?, 0)", tip);
        foreach (var (i, commit) in commits.Where(commit => !commit.IsOfBoard).Index())
        {
            db.Execute("INSERT INTO unmerged VALUES (?, ?, ?, ?, ?, ?)", tip, i + 1, commit.Id, commit.Time.ToUnixTimeSeconds(), commit.Author, ChangeRecord.OneLine(commit.Subject, LongestSubject));
        }
    }

    private void CatchUp(Sqlite db, bool afresh, Func<DateTimeOffset> oldest)
    {
        var (tips, shallow) = (BranchTips.Read(repository, boardRef), Path.Combine(repository.CommonDirectory, "shallow"));
        var main = tips.DefaultBranch(settings);

        // Deepening a shallow clone brings history that no tip tells of.
        afresh |= SetMeta(db, "shallow", File.Exists(shallow) ? Digest(File.ReadLines(shallow)) : "");
        if (SetMeta(db, "bases", string.Join(' ', tips.All.Where(tip => tip.Name == main).Select(tip => tip.Commit))) || afresh)
        {
            db.Execute("DELETE FROM unmerged");
        }

        if (!SetMeta(db, "branches", Digest(tips.All.Select(tip => $"{tip.Commit} {tip.Ref}"))) && !afresh)
        {
            return;
        }

        db.Execute("DELETE FROM branches");
        foreach (var tip in tips.All)
        {
            foreach (var name in TaskBranch.NamesIn(tip.Name))
            {
                db.Execute("REPLACE INTO branches VALUES (?, ?, ?)", name, tip.Ref, tip.Commit);
            }
        }

        var now = tips.All.Select(tip => tip.Commit).ToHashSet();
        if (afresh || !TryMove(db, [.. db.Texts("SELECT id FROM tips")], now, oldest))
        {
            db.Script("DELETE FROM tips; DELETE FROM mentions; DELETE FROM meta WHERE key = 'since'");
            TryMove(db, [], now, oldest);
        }
    }

    /// <summary>Goes from one set of tips to another. False if what the old ones led to has been collected, so that it can't be told.</summary>
    private bool TryMove(Sqlite db, HashSet<string> before, HashSet<string> now, Func<DateTimeOffset> oldest)
    {
        var (came, went) = (now.Except(before).ToList(), before.Except(now).ToHashSet());
        came.ForEach(tip => db.Execute("INSERT INTO tips VALUES (?)", tip));
        went.ToList().ForEach(tip => db.Execute("DELETE FROM tips WHERE id = ?", tip));

        // Each reading's commits rank above those of the last, and within it in git's order.
        var round = Number(db, "round") + 1;
        SetMeta(db, "round", round.ToString());
        DateTimeOffset? since = null;
        foreach (var (i, commit) in (came.Count == 0 ? [] : CodeCommit.Walk(repository.Git, [.. came, .. before.Select(tip => "^" + tip)], "--ignore-missing")).Index())
        {
            if (i >= AlwaysRead && commit.Committed < (since ??= oldest()).AddDays(-1))
            {
                SetMeta(db, "since", Math.Max(Number(db, "since"), since.Value.ToUnixTimeSeconds()).ToString());
                break;
            }

            // A tip that was only built on has lost nothing.
            went.ExceptWith(commit.Parents);
            var merged = commit.IsMerge ? TaskBranch.MergedBy(commit.Subject).SelectMany(TaskBranch.NamesIn) : [];
            foreach (var name in commit.IsOfBoard ? [] : TaskMentions.In(commit.Message).Select(mention => mention.Name).Union(merged))
            {
                db.Execute("REPLACE INTO mentions VALUES (?, ?, ?, ?, ?, ?)", name, commit.Id, commit.Time.ToUnixTimeSeconds(), commit.Author, ChangeRecord.OneLine(commit.Subject, LongestSubject), (round << 32) - i);
            }
        }

        var lost = went.Count == 0 ? null : repository.Git.Run(["rev-list", "--stdin", "--"], string.Concat(went.Concat(now.Select(tip => "^" + tip)).Select(line => line + "\n")));
        Array.ForEach(lost?.Lines ?? [], commit => db.Execute("DELETE FROM mentions WHERE id = ?", commit));
        return lost?.Succeeded != false;
    }

    /// <summary>A damaged file is made anew. One that can't be written is copied to a temporary file, or built in memory.</summary>
    private TaskCode Recovering(Func<Sqlite, TaskCode> work)
    {
        for (var attempt = 0; ; attempt++)
        {
            try
            {
                using var db = new Sqlite(attempt < 2 ? FilePath : attempt == 2 ? "" : ":memory:");
                if (attempt == 2)
                {
                    db.TryCopyFrom(FilePath);
                }

                return work(db);
            }
            catch (IndexException error) when (attempt < 3)
            {
                if (attempt == 0 && error.IsDamage)
                {
                    Erase();
                }
            }
            catch (IndexException error)
            {
                throw new LaneException(ErrorKind.Failed, "index_failed", $"The commits could not be indexed: {error.Message}", "Check that the machine has memory to spare.", error);
            }
        }
    }

    private void Erase()
    {
        try
        {
            File.Delete(FilePath + "-journal");
            File.Delete(FilePath);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // Then it is built elsewhere.
        }
    }
}
