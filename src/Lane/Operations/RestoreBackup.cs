namespace Lane;

/// <summary>
/// Makes the board what a backup holds, as an ordinary change that history keeps. It never frees a number or
/// revives a claim.
/// </summary>
public sealed class RestoreBackup : Operation
{
    private readonly Dictionary<string, byte[]> files;
    private readonly BoardHeader header;
    private readonly string? notice;

    /// <summary>Reads a backup that <see cref="Board.Backup(Stream)"/> wrote.</summary>
    /// <param name="backup">The backup.</param>
    /// <exception cref="LaneException">It is not a whole backup.</exception>
    public RestoreBackup(Stream backup)
    {
        var input = LargeInput.ReadText(backup, "backup");
        notice = input.Notice;
        files = BackupDocument.Read(input);
        header = (files.Remove(BoardPaths.Header, out var content) ? BoardHeader.TryParse(content) : null)
            ?? throw LaneException.Invalid("bad_backup", $"The backup has no readable {BoardPaths.Header}.", "Give the whole file that 'lane backup' wrote.");
        header.RequireWritable("The backup");
    }

    internal override string Name => "restore";

    internal override bool CanStartBoard => true;

    internal override bool CanRepair => true;

    internal override bool WantsFreshState => true;

    internal override void Apply(Draft draft)
    {
        draft.RequireRole(AgentAction.Delete);
        draft.RequireRole(AgentAction.Configure);
        if (!draft.Board.HasBoard || draft.Board.Header is null)
        {
            Begin(draft);
        }

        var workflow = ConfigDocument.Read(files.GetValueOrDefault(BoardPaths.Config), out _).Workflow;
        var tasks = files.Keys.Select(BoardPaths.Classify).Where(file => file.Kind == FileKind.Task).Select(file => file.Task!).ToHashSet();
        draft.Note(null, Name, $"{tasks.Count} {(tasks.Count == 1 ? "task" : "tasks")}");
        foreach (var path in draft.Board.AllFiles().Where(path => !files.ContainsKey(path) && path != BoardPaths.Header))
        {
            Remove(draft, path, tasks);
        }

        var (lastNumber, renumbered) = (draft.LastNumber, 0);
        foreach (var (path, content) in files)
        {
            var (kind, id) = BoardPaths.Classify(path);
            if (kind is FileKind.Task or FileKind.Tombstone && TaskDocument.TryParse(id!, content) is { } task)
            {
                var saved = task.Number;
                Restore(draft, task, kind, workflow);
                renumbered += kind == FileKind.Task && saved is not null && (task.RequestedNumber <= lastNumber || (task.Number ?? saved) != saved) ? 1 : 0;
            }
            else
            {
                draft.Write(path, content);
            }
        }

        if (renumbered > 0)
        {
            draft.Notices.Add($"{renumbered} of the backup's tasks {(renumbered == 1 ? "has" : "have")} another number here, because this board never gives a number twice. See: lane list --all");
        }

        draft.Notices.AddRange(notice is null ? [] : [notice]);
        draft.Report = tasks.Count;
    }

    private static void Remove(Draft draft, string path, HashSet<string> tasks)
    {
        var (kind, id) = BoardPaths.Classify(path);
        if (kind == FileKind.Task)
        {
            var task = TaskDocument.TryParse(id!, draft.Read(path)) ?? new TaskDocument(id!) { Number = draft.Board.NumberOf(id!) };
            draft.SaveTombstone(task.ToTombstone(draft.Actor.Name, draft.Now));
            draft.Note(id, "delete", $"not in the backup: {task.Title}");
        }

        // A tombstone keeps a number taken, so it goes only if its task comes back.
        if (kind != FileKind.Tombstone || tasks.Contains(id!))
        {
            draft.Write(path, null);
        }
    }

    /// <summary>The board takes the backup's identity, so that its clones know it again.</summary>
    private void Begin(Draft draft)
    {
        var old = draft.Board.Header;
        StartBoard.Begin(draft, header.Ref);
        draft.Header.Id = header.Id;
        draft.Header.Epoch = Math.Max(draft.Header.Epoch, header.Epoch);
        draft.Header.LastNumber = Math.Max(header.LastNumber, old?.Id == header.Id ? old.LastNumber : 0);
    }

    private void Restore(Draft draft, TaskDocument task, FileKind kind, Workflow workflow)
    {
        // A task keeps the number it has here. Otherwise it has the backup's, if this very board gave it, or asks for that.
        var (board, saved) = (draft.Board, task.Number ?? task.RequestedNumber);
        var isOwn = task.Number is { } number && draft.Header.Id == header.Id && number <= draft.Header.LastNumber && board.IdsWithNumber(number).Count == 0;
        task.Number = board.NumberOf(task.Id) ?? (isOwn ? saved : null);
        task.RequestedNumber = task.Number is null ? saved : null;
        if (kind == FileKind.Tombstone)
        {
            draft.SaveTombstone(task);
            return;
        }

        var path = BoardPaths.Task(task.Id);
        var claim = board.Find(task.Id)?.Claim is null || workflow.CategoryOf(task.Status).IsClosed() ? null : draft.Load(task.Id).Claim;
        if (claim != task.Claim)
        {
            task.Claim = claim;
        }

        draft.Save(task, likely: files[path]);
        if (board.HasBoard && draft.Files.ContainsKey(path))
        {
            draft.Note(task.Id, Name, task.Title);
        }
    }
}
