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
            if (draft.Config.Workflow.Statuses.FirstOrDefault(known => Letters(known.Name) is { Length: > 0 } letters && letters == Letters(status)) is { } meant)
            {
                Respell(draft, status, meant.Name);
                continue;
            }

            draft.Note(null, Name, $"added the status {draft.AddStatus(status, Categories.Guess(status) ?? Category.Active).Name}");
        }

        foreach (var task in board.Tasks(includeClosed: true))
        {
            if (BoardCheck.DanglingLinks(board, task).Where(target => !Relink(draft, task, target)).ToList() is { Count: > 0 } gone)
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

    private static string Letters(string name) => string.Concat(name.ToLowerInvariant().Where(char.IsLetterOrDigit));

    private static void Respell(Draft draft, string typed, string status)
    {
        foreach (var task in draft.Board.Tasks(includeClosed: true).Where(task => task.Status == typed).Select(task => draft.Load(task.Id)).ToList())
        {
            task.Status = status;
            draft.Save(task);
            Fixed(draft, task.Id, $"Took the status '{typed}' of {draft.NameOf(task.Id)} for {status}.");
        }
    }

    /// <summary>Turns a link that was typed as a number or another name into the id. False if it names no task.</summary>
    private static bool Relink(Draft draft, TaskItem source, string typed)
    {
        if (BoardCheck.Meant(draft.Board, source, typed) is not { } id)
        {
            return false;
        }

        string? Swap(string? target) => target == typed ? id : target;
        var task = draft.Load(source.Id);
        (task.Parent, task.Milestone, task.DependsOn) = (Swap(task.Parent), Swap(task.Milestone), [.. task.DependsOn.Select(Swap).OfType<string>().Distinct()]);
        task.Links = [.. task.Links.Select(link => new TaskLink(link.Kind, Swap(link.Target)!))];
        draft.Save(task);
        Fixed(draft, source.Id, $"{source.Name}'s link to '{typed}' now has that task's id.");
        return true;
    }

    /// <summary>Brings back the last readable version, and keeps the broken text as a comment so that no edit in it is lost.</summary>
    private static void Recover(Draft draft, string id)
    {
        var (board, path) = (draft.Board, BoardPaths.Task(id));
        if (board.Store is FilesStore && HandWriting.WithQuotedTitle(id, board.ReadFile(path) ?? []) is { } mended)
        {
            draft.Save(mended);
            Fixed(draft, id, $"Put the title in {board.Store.NameOf(path)} in quotes.");
            return;
        }

        var last = board.ReadEarlierContent(path).Select(content => TaskDocument.TryParse(id, content)).FirstOrDefault(earlier => earlier is not null);
        var task = last ?? new TaskDocument(id) { Title = "Recovered task", Status = draft.Config.DefaultStatus };
        task.Number ??= board.NumberOf(id);
        if (board.ReadFile(path) is { Length: <= Limits.TextBytes / 2 } broken)
        {
            var quoted = string.Join('\n', TextDecoder.Decode(broken).TrimEnd().Split('\n').Select(line => "    " + line));
            var comment = new Comment { Id = draft.NewId(), Author = draft.Actor.Name, Created = draft.Now, Body = $"This version of the task could not be read:\n\n{quoted}\n" };
            draft.Write(BoardPaths.Comment(id, comment.Id), CommentDocument.Write(comment));
        }

        draft.Save(task);
        Fixed(draft, id, last is null ? $"{board.NameOf(id)} had no readable version, and begins anew." : $"Brought back the last readable version of {board.NameOf(id)}.");
        draft.Notices.AddRange(draft.FilesOf(id).Any(file => !board.HasFile(file)) ? [$"The text that could not be read is in a comment. See: lane show {board.NameOf(id)}"] : []);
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
