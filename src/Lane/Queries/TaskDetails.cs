namespace Lane.Queries;

/// <summary>Reads all that belongs to one task.</summary>
internal static class TaskDetails
{
    public static TaskDetail Read(Snapshot board, string id)
    {
        var task = board.Find(id)!;
        var document = TaskDocument.Parse(id, board.ReadFile(BoardPaths.Task(id)));
        var fields = document.Fields;
        List<TaskItem> Items(IEnumerable<string> ids) => [.. ids.Select(board.Find).OfType<TaskItem>().OrderBy(other => other.Number ?? int.MaxValue)];
        var under = Items(board.Descendants(id));
        return new TaskDetail(task)
        {
            Body = document.Body,
            Resolution = task.Category.IsClosed() ? fields[TaskKeys.Resolution].Display : null,
            ApprovedBy = fields[TaskKeys.ApprovedBy].Display,
            FoundIn = fields[TaskKeys.FoundIn].Display,
            KnownGood = fields[TaskKeys.KnownGood].Strings,
            KnownBad = fields[TaskKeys.KnownBad].Strings,
            ClosingCommits = fields[TaskKeys.ClosingCommits].Strings,
            Aliases = document.Aliases,
            Comments = TaskContent.Comments(board.FilesIn(BoardPaths.Comments(id)), board.ReadFile),
            Attachments = TaskContent.Attachments(board.FilesIn(BoardPaths.Attachments(id))),
            Conflicts = task.ConflictCount == 0 ? [] : [.. ConflictsOf(task, document)],
            Parent = task.Parent is null ? null : board.Find(task.Parent),
            Children = Items(board.LinksTo(id, LinkKind.Parent)),
            Dependencies = Items(task.DependsOn),
            Dependents = Items(board.LinksTo(id, LinkKind.DependsOn)),
            Progress = under.Count > 0 || task.IsGrouping ? new Progress(task, under, board.Now) : null,
            Milestone = task.Milestone is null ? null : board.Find(task.Milestone),
            Members = Items(board.LinksTo(id, LinkKind.Milestone)),
            Linked = task.Links.Select(link => (Word: link.Kind, Id: link.Target))
                .Concat(Items(board.LinksTo(id, LinkKind.Other)).SelectMany(other => other.Links.Where(link => link.Target == id)
                    .Select(link => (Word: LinkKinds.Find(board.Config, link.Kind)?.Kind.Inverse ?? $"{link.Kind} (from)", other.Id))))
                .GroupBy(link => link.Word, link => link.Id)
                .Select(kind => (kind.Key, Tasks: Items(kind.Distinct())))
                .Where(kind => kind.Tasks.Count > 0)
                .ToDictionary(kind => kind.Key, IReadOnlyList<TaskItem> (kind) => kind.Tasks),
        };
    }

    /// <summary>Every conflict on the board: those in the settings, then those in tasks.</summary>
    public static List<Conflict> Conflicts(Snapshot board)
    {
        var settings = ConfigDocument.Parse(board.ReadFile(BoardPaths.Config)).Fields;
        return
        [
            .. StoredConflict.In(settings).Select(stored => new Conflict(null, stored.Field, settings.At(stored.Field), stored.Other) { Actor = stored.Actor }),
            .. board.Conflicted().SelectMany(task => ConflictsOf(task, TaskDocument.Parse(task.Id, board.ReadFile(BoardPaths.Task(task.Id))))),
        ];
    }

    private static IEnumerable<Conflict> ConflictsOf(TaskItem task, TaskDocument document) => StoredConflict.In(document.Fields).Select(stored =>
    {
        var kept = stored.Field switch
        {
            TaskKeys.Body => YamlValue.Of(document.Body),
            TaskKeys.Claim => YamlValue.Of(document.Claim?.Holder),
            TaskKeys.Deleted => new YamlScalar("false", isBare: true),
            _ => document.Fields.At(stored.Field),
        };
        return new Conflict(task, stored.Field, kept, stored.Other) { Actor = stored.Actor };
    });
}
