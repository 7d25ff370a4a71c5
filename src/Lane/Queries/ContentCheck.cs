namespace Lane.Queries;

/// <summary>Finds what hand edits and merges can break in comments, attachments, templates and recurrences.</summary>
internal static class ContentCheck
{
    /// <summary>The actor of a trial, which stores nothing.</summary>
    public static Actor Anyone { get; } = new("lane", IsDefault: true, () => "");

    public static IEnumerable<Problem> All(Snapshot board) => [.. Comments(board), .. Strays(board), .. Definitions(board)];

    /// <summary>Throws what would stop a recurrence's tasks from being made.</summary>
    public static void Recurrence(Draft draft, RecurrenceDocument recurrence)
    {
        _ = recurrence.Due(draft.Board);
        var values = TaskValues.Read(recurrence.Document, draft.Now, recurrence.Zone);
        var template = draft.Template(recurrence.Template);
        var author = Anyone with { Name = recurrence.Fields[TaskKeys.Author].Display ?? Anyone.Name };
        values = template is null ? values : TaskValues.Overlay(template.Values(draft.Config, draft.Now, recurrence.Zone), values);
        TaskValues.Try(draft.Board, author, values with { Title = recurrence.Title(template) });
    }

    public static LaneException? Failure(Action check)
    {
        try
        {
            check();
            return null;
        }
        catch (LaneException error) when (error.Kind != ErrorKind.Failed)
        {
            return error;
        }
    }

    private static IEnumerable<Problem> Comments(Snapshot board)
    {
        var suspects = board.Scan(FileKind.Comment, content => content.IndexOf("reply_to"u8) >= 0 || FrontMatter.TryParse(content.ToArray(), []) is null);
        foreach (var task in suspects.Where(id => board.Find(id) is not null).Order(StringComparer.Ordinal))
        {
            var (name, comments) = (board.NameOf(task), TaskContent.Comments(board.FilesIn(BoardPaths.Comments(task)), board.ReadFile).ToDictionary(comment => comment.Id));
            foreach (var comment in comments.Values.Where(comment => FrontMatter.TryParse(board.ReadFile(BoardPaths.Comment(task, comment.Id)), []) is null))
            {
                yield return new(
                    "unreadable_comment", $"Comment {comment.Position} on {name} has broken front matter, so it is shown whole.", $"Write it again with: lane comment {name} TEXT --edit {comment.Position} --force", canFix: false);
            }

            foreach (var cycle in Cycles.From(comments.Keys, id => comments.GetValueOrDefault(id)?.ReplyTo is { } parent ? [parent] : []))
            {
                yield return new(
                    "reply_cycle",
                    $"Comments on {name} answer each other in a cycle: {Cycles.Describe(cycle, id => $"{comments[id].Position}")}.",
                    $"All are still shown. Break it with: lane comment {name} --remove {comments[cycle[0]].Position} --force",
                    canFix: false);
            }
        }
    }

    /// <summary>Files that no command shows.</summary>
    private static IEnumerable<Problem> Strays(Snapshot board) =>
        from path in board.AllFiles()
        let reason = BoardPaths.Classify(path) switch
        {
            (FileKind.Comment or FileKind.Attachment, { } task) when !board.HasFile(BoardPaths.Task(task)) => "belongs to no task",
            (FileKind.Template or FileKind.Recurrence, _) when !TaskValues.IsName(BoardPaths.NameIn(path)) => "needs a name of lower-case letters, digits, - and _",
            (FileKind.TemplateFile, _) when !board.HasFile(BoardPaths.Template(BoardPaths.NameIn(path))) => "belongs to no template",
            _ => null,
        }
        where reason is not null && BoardPaths.IsSafe(path)
        select new Problem("stray_file", $"{path} {reason}, so lane doesn't use it.", board.Store is RefsStore ? $"Read it with: git show {Shell.Quote($"{board.Version}:{path}")}" : $"Move or remove {board.Store.NameOf(path)}.", canFix: false);

    private static IEnumerable<Problem> Definitions(Snapshot board)
    {
        foreach (var template in Templates.All(board))
        {
            if (Failure(() => template.Check(board, Anyone)) is { } error)
            {
                yield return new("bad_template", error.Message, $"Get it with 'lane template show {template.Name} > FILE', mend it, and run: lane template save {template.Name} FILE", canFix: false);
            }
        }

        foreach (var recurrence in Recurrences.All(board))
        {
            if (Failure(() => Recurrence(new Draft(board, Anyone, new()), recurrence)) is { } error)
            {
                yield return new("bad_recurrence", $"The recurrence '{recurrence.Name}' can't make its tasks. {error.Message}", $"{error.Hint} See: lane recur show {recurrence.Name}", canFix: false);
            }
        }
    }
}
