namespace Lane;

/// <summary>Comments on a task. Anyone may, whoever holds it.</summary>
/// <param name="task">The task.</param>
/// <param name="body">The text, in Markdown.</param>
public sealed class AddComment(string task, string body) : Operation
{
    /// <summary>The comment that it answers, by position, id or unique start of an id.</summary>
    public string? ReplyTo { get; init; }

    internal override string Name => "comment";

    internal override void Apply(Draft draft)
    {
        var edit = TaskEdit.Of(draft, draft.Resolve(task));
        var comment = new Comment
        {
            Body = CommentRules.Text(body, edit),
            ReplyTo = ReplyTo is null ? null : CommentRules.Find(draft, edit, ReplyTo).Id,
            Id = draft.NewId(),
            Author = draft.Actor.Name,
            Created = draft.Now,
        };
        draft.Write(BoardPaths.Comment(edit.Task.Id, comment.Id), CommentDocument.Write(comment));
        edit.Save(Name, body.Trim());
    }
}
