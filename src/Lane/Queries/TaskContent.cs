namespace Lane.Queries;

/// <summary>A task's comments and attachments, and how people name one.</summary>
internal static class TaskContent
{
    /// <summary>The comments among some paths, oldest first.</summary>
    public static List<Comment> Comments(IEnumerable<string> paths, Func<string, byte[]?> read) =>
    [
        .. paths.Where(path => BoardPaths.Classify(path).Kind == FileKind.Comment)
            .Select(path => CommentDocument.Read(path, read(path) ?? []))
            .OrderBy(comment => comment.Created.UtcTicks).ThenBy(comment => comment.Id, StringComparer.Ordinal)
            .Select((comment, i) => comment with { Position = i + 1 }),
    ];

    public static List<Attachment> Attachments(IEnumerable<string> paths) =>
    [
        .. paths.Where(path => BoardPaths.Classify(path).Kind == FileKind.Attachment && BoardPaths.IsSafe(path))
            .Select(path => new Attachment(path))
            .OrderBy(file => file.Name, StringComparer.Ordinal).ThenBy(file => file.Rev, StringComparer.Ordinal),
    ];

    /// <summary>The comment with a position, an id or the start of one.</summary>
    public static Comment FindComment(List<Comment> comments, string name, string task)
    {
        var word = name.Trim().TrimStart('#');
        var found = int.TryParse(word, NumberStyles.None, CultureInfo.InvariantCulture, out var position) ? comments.FindAll(comment => comment.Position == position)
            : comments.FindAll(comment => Names.Same(comment.Id, word)) is { Count: > 0 } same ? same
            : comments.FindAll(comment => word.Length > 0 && comment.Id.StartsWith(word, StringComparison.OrdinalIgnoreCase));
        return found switch
        {
            [var only] => only,
            [] => throw LaneException.NotFound("comment_not_found", $"{task} has no comment '{name}'.", $"It has {Words.Count(comments.Count, "comment")}. See their positions with: lane show {task}"),
            _ => throw LaneException.Invalid(
                "ambiguous_comment", $"'{name}' could be more than one of {task}'s comments: {string.Join(", ", found.Take(10).Select(comment => comment.Id))}.", "Give more of its id, or its position."),
        };
    }

    /// <summary>The attachment with a name, or with <c>REV/NAME</c>.</summary>
    public static Attachment FindAttachment(List<Attachment> files, string name, string task)
    {
        var found = files.FindAll(file => file.Name == name || file.FullName == name) is { Count: > 0 } same ? same : files.FindAll(file => Names.Same(file.Name, name));
        return found switch
        {
            [var only] => only,
            [] => throw LaneException.NotFound(
                "attachment_not_found", $"{task} has no attachment '{name}'.", $"{Names.Suggest(files.Select(file => file.Name), name)}See its files with: lane attachments {task}"),
            _ => throw LaneException.Invalid(
                "ambiguous_attachment", $"{task} has {found.Count} attachments called '{name}'.", $"Name one in full: {string.Join(", ", found.Take(10).Select(file => Shell.Quote(file.FullName)))}"),
        };
    }

    /// <summary>The comments with each reply after what it answers, and how deep each lies. A cycle, which only a hand edit makes, starts at its oldest.</summary>
    public static IEnumerable<(Comment Comment, int Depth)> Threads(IReadOnlyList<Comment> comments)
    {
        var replies = comments.ToLookup(comment => comment.ReplyTo);
        var (ids, shown) = (comments.Select(comment => comment.Id).ToHashSet(), new HashSet<string>());
        var pending = new Stack<(Comment Comment, int Depth)>();
        foreach (var root in comments.Where(comment => comment.ReplyTo is null || !ids.Contains(comment.ReplyTo)).Concat(comments))
        {
            for (pending.Push((root, 0)); pending.TryPop(out var next);)
            {
                if (shown.Add(next.Comment.Id))
                {
                    yield return next;
                    foreach (var reply in replies[next.Comment.Id].Reverse())
                    {
                        pending.Push((reply, next.Depth + 1));
                    }
                }
            }
        }
    }
}
