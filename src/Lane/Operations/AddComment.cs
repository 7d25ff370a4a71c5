namespace Lane;

/// <summary>Comments on a task. Anyone may, whoever holds it.</summary>
/// <param name="task">The task.</param>
/// <param name="body">The text, in Markdown.</param>
public sealed class AddComment(string task, string body) : Operation
{
    internal override string Name => "comment";

    internal override void Apply(Draft draft)
    {
        var edit = TaskEdit.Of(draft, draft.Resolve(task));
        if (string.IsNullOrWhiteSpace(body))
        {
            throw LaneException.Invalid("empty_comment", "The comment is empty.", $"Give some text: lane comment {edit.Name} \"Looks good\"");
        }

        var comment = new Comment { Id = draft.NewId(), Author = draft.Actor.Name, Created = draft.Now, Body = Limits.Text(body, "comment") };
        draft.Write(BoardPaths.Comment(edit.Task.Id, comment.Id), CommentDocument.Write(comment));
        edit.Save(Name, body.Trim());
    }
}
