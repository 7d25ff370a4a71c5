namespace Lane.Code;

/// <summary>The task that a command means when it is given none. docs/code.md has the order in which the sources count.</summary>
internal sealed class CurrentTask(Board board)
{
    /// <summary>Names the current task in the environment.</summary>
    public const string Variable = "LANE_TASK";

    /// <summary>In the worktree's own git directory, so that it goes when the worktree does.</summary>
    private string UsualPath => In(board.Home.Repository is { } repository ? Path.Combine(repository.GitDirectory, "lane") : board.Home.Store.CacheDirectory);

    private string FilePath => field ??= board.SandboxNotes is { } folder ? In(folder) : UsualPath;

    private string? Branch => board.Home.Repository is { } repository ? GitHead.Branch(repository) : null;

    /// <summary>The task's id, or null. The board is read only if something points at a task.</summary>
    /// <param name="given">The value of <see cref="Variable"/>.</param>
    /// <param name="actor">The actor's name, if one was given.</param>
    /// <param name="isForCommit">Whether a commit is to name it. A task that was started on a branch of its own has no claim on commits elsewhere.</param>
    public string? Find(string? given, string? actor, bool isForCommit = false)
    {
        if (!string.IsNullOrWhiteSpace(given))
        {
            try
            {
                return board.Read(snapshot => TaskNames.Resolve(snapshot, given));
            }
            catch (LaneException error) when (error.Code is "task_not_found" or "task_deleted" or "ambiguous_task" or "usage")
            {
                throw error.At(Variable);
            }
        }

        // Agents that share a worktree each have their own, and may work on what the person there started.
        var notes = Read().Where(note => actor is null || !note.IsNamed || note.Holder == actor).OrderBy(note => note.IsNamed != (actor is not null)).ToList();
        var branch = Branch ?? "";
        return notes.Count == 0 && !TaskBranch.NamesIn(branch).Any() ? null : board.Read(snapshot =>
        {
            // Closing a task, releasing it and taking it over all end the claim, wherever that was done.
            var started = notes.Find(note => snapshot.Find(note.Task)?.Claim?.Holder == note.Holder);
            return started?.Branch == branch ? started.Task
                : TaskBranch.TaskOf(snapshot, branch) ?? (started is null || (isForCommit && TaskBranch.TaskOf(snapshot, started.Branch) == started.Task) ? null : started.Task);
        });
    }

    /// <summary>Makes a task that was just claimed the holder's current one in this worktree.</summary>
    public void Set(TaskItem task, bool isNamed) => board.Guard(() =>
    {
        if (task.Claim is { } claim)
        {
            using var turn = FileLock.Acquire(FilePath + ".lock", board.Home.Options.Cancellation);
            var others = Read().Where(note => note.Task != task.Id && (note.IsNamed ? note.Holder != claim.Holder : isNamed)).Take(100);
            File.WriteAllLines(FilePath + ".new", others.Prepend(new(task.Id, Branch ?? "", isNamed, claim.Holder)).Select(note => $"{note.Task}\t{note.Branch}\t{(note.IsNamed ? "named" : "user")}\t{note.Holder}"));
            File.Move(FilePath + ".new", FilePath, overwrite: true);
        }

        return true;
    });

    private string In(string folder) => Path.Combine(folder, board.Home.Name is { } name ? $"current-{name}" : "current");

    /// <summary>The latest first. A sandbox also sees what was started outside it.</summary>
    private List<Note> Read() =>
    [
        .. new[] { FilePath, UsualPath }.Distinct().Where(File.Exists).SelectMany(File.ReadLines).Distinct()
            .Select(line => line.Split('\t', 4)).Where(fields => fields.Length == 4).Select(fields => new Note(fields[0], fields[1], fields[2] == "named", fields[3])),
    ];

    /// <summary>A task that was started here, and on which branch.</summary>
    private sealed record Note(string Task, string Branch, bool IsNamed, string Holder);
}
