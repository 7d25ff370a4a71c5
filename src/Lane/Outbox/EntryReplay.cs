namespace Lane.Outbox;

/// <summary>Makes an entry's changes in a draft. No byte of it is stored as it came: each change goes through the operations' own rules.</summary>
/// <param name="draft">The draft, whose actor the rules see.</param>
/// <param name="entry">The entry.</param>
/// <param name="takesClaims">Whether the actor is the entry's own, and so gets its claims.</param>
internal sealed class EntryReplay(Draft draft, OutboxEntry entry, bool takesClaims = true)
{
    private readonly TaskReplay tasks = new(draft, entry, takesClaims);

    public void Run()
    {
        var changes = entry.Changes.ToLookup(change => change.Kind);
        var deleted = changes[FileKind.Task].Where(change => change.After is null).Select(change => change.Task).ToHashSet();
        tasks.Run([.. changes[FileKind.Task]]);
        foreach (var change in changes[FileKind.Comment].Where(change => !deleted.Contains(change.Task)))
        {
            Comment(change);
        }

        foreach (var files in changes[FileKind.Attachment].Where(change => !deleted.Contains(change.Task)).GroupBy(change => change.Task))
        {
            Attach(files.Key, [.. files]);
        }
    }

    private void Comment(OutboxChange change)
    {
        var id = Path.GetFileNameWithoutExtension(change.Path);
        var comment = change.After is null ? null : CommentDocument.Read(change.Path, change.After);
        switch (change.Before, comment, draft.Has(change.Path))
        {
            case (null, { } added, false):
                Add(change.Task, added);
                break;
            case (not null, { } edited, _):
                new EditComment(change.Task, id, edited.Body).Apply(draft);
                break;
            case (not null, null, true):
                new RemoveComment(change.Task, id).Apply(draft);
                break;
        }
    }

    private void Add(string task, Comment comment)
    {
        var edit = TaskEdit.Of(draft, draft.Resolve(task));
        if (!Ids.IsId(comment.Id) || comment.Author != entry.Actor)
        {
            throw OutboxEntry.Unsuited("hold a comment of someone else's");
        }

        var own = new Comment { Id = comment.Id, Author = entry.Actor, Created = tasks.Time, Body = CommentRules.Text(comment.Body, edit), ReplyTo = Ids.IsId(comment.ReplyTo) ? comment.ReplyTo : null };
        draft.Write(BoardPaths.Comment(task, own.Id), CommentDocument.Write(own));
        edit.Save("comment", own.Body.Trim());
    }

    private void Attach(string task, List<OutboxChange> changes)
    {
        var added = changes.Where(change => change.After is not null).DistinctBy(change => Path.GetFileName(change.Path)).ToDictionary(change => Path.GetFileName(change.Path), change => change.After!);
        var removed = changes.Where(change => change.After is null && draft.Has(change.Path) && !added.ContainsKey(Path.GetFileName(change.Path))).Select(change => change.Path[BoardPaths.Attachments(task).Length..]).ToList();
        if (removed.Count > 0)
        {
            new DetachFiles(task, removed).Apply(draft);
        }

        if (added.Count > 0)
        {
            new AttachFiles(task, added).Apply(draft);
        }
    }
}
