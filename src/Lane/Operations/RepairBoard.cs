namespace Lane;

/// <summary>Puts right each <see cref="Problem"/> that can be fixed without a person's choice. History keeps what it replaces.</summary>
public sealed class RepairBoard : Operation
{
    internal override string Name => "repair";

    internal override bool CanRepair => true;

    internal override bool WantsFreshState => true;

    internal override void Apply(Draft draft)
    {
        var board = draft.Board;
        if (board.Header is null)
        {
            draft.Header = board.ReadEarlierContent(BoardPaths.Header).Select(BoardHeader.TryParse).FirstOrDefault(header => header is not null) ?? draft.Header;
            Fixed(draft, null, $"Brought back the last readable {BoardPaths.Header}.");
        }

        if (board.ConfigProblem is not null)
        {
            var readable = board.ReadEarlierContent(BoardPaths.Config).FirstOrDefault(content => ConfigDocument.Read(content, out var problem) is not null && problem is null);
            draft.SaveConfig(ConfigDocument.Parse(readable));
            Fixed(draft, null, $"Brought back the last readable {BoardPaths.Config}.");
        }

        board.IdsIn(TaskState.Unreadable).ForEach(id => Recover(draft, id));
        foreach (var status in board.CountByStatus().Keys.Where(status => draft.Config.Workflow.Find(status) is null && status.Length <= Limits.NameCharacters && status == status.Trim()))
        {
            draft.Note(null, Name, $"added the status {draft.AddStatus(status, Categories.Guess(status) ?? Category.Active).Name}");
        }

        foreach (var task in board.Tasks(includeClosed: true))
        {
            if (BoardCheck.DanglingLinks(board, task).ToList() is { Count: > 0 } gone)
            {
                DeleteTasks.Unlink(draft, task.Id, gone);
                draft.Notices.Add($"Removed {task.Name}'s links to tasks that don't exist.");
            }
        }

        Renumber(draft);
        foreach (var path in board.AllFiles().Where(path => BoardPaths.Classify(path).Kind == FileKind.Lost || !BoardPaths.IsSafe(path)))
        {
            draft.Write(path, null);
            Fixed(draft, null, $"Removed {path}.");
        }
    }

    private static void Fixed(Draft draft, string? task, string what)
    {
        draft.Note(task, "repair", what);
        draft.Notices.Add(what);
    }

    /// <summary>Brings back the last readable version, and keeps the broken text as a comment so that no edit in it is lost.</summary>
    private static void Recover(Draft draft, string id)
    {
        var (board, path) = (draft.Board, BoardPaths.Task(id));
        var task = board.ReadEarlierContent(path).Select(content => TaskDocument.TryParse(id, content)).FirstOrDefault(earlier => earlier is not null)
            ?? new TaskDocument(id) { Title = "Recovered task", Status = draft.Config.DefaultStatus };
        task.Number ??= board.NumberOf(id);
        if (board.ReadFile(path) is { Length: <= Limits.TextBytes / 2 } broken)
        {
            var quoted = string.Join('\n', TextDecoder.Decode(broken).TrimEnd().Split('\n').Select(line => "    " + line));
            var comment = new Comment { Id = draft.NewId(), Author = draft.Actor.Name, Created = draft.Now, Body = $"This version of the task could not be read:\n\n{quoted}\n" };
            draft.Write(BoardPaths.Comment(id, comment.Id), CommentDocument.Write(comment));
        }

        draft.Save(task);
        Fixed(draft, id, $"Brought back the last readable version of {board.NameOf(id)}.");
    }

    /// <summary>Of the tasks that share a number, the oldest keeps it.</summary>
    private static void Renumber(Draft draft)
    {
        var board = draft.Board;
        foreach (var rivals in board.IdsSharingNumbers().GroupBy(board.NumberOf))
        {
            foreach (var id in rivals.OrderBy(id => board.Find(id)?.Created).Skip(1))
            {
                var isLive = draft.Exists(id);
                var task = isLive ? draft.Load(id) : TaskDocument.TryParse(id, draft.Read(BoardPaths.Tombstone(id))) ?? new TaskDocument(id);
                task.Number = null;
                draft.SaveEither(task);
                Fixed(draft, id, $"{id} shared the number {rivals.Key}, and gets a new one.");
            }
        }
    }
}
