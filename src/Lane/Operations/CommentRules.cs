namespace Lane.Operations;

/// <summary>What the operations on comments share.</summary>
internal static class CommentRules
{
    public static string Text(string body, TaskEdit edit) => string.IsNullOrWhiteSpace(body)
        ? throw LaneException.Invalid("empty_comment", "The comment is empty.", $"Give some text: lane comment {edit.Name} \"Looks good\"")
        : Limits.Text(body, "comment");

    public static Comment Find(Draft draft, TaskEdit edit, string name) => TaskContent.FindComment(TaskContent.Comments(draft.FilesOf(edit.Task.Id), draft.Read), name, edit.Name);

    /// <summary>A comment that the actor may change: their own, or anyone's by force.</summary>
    public static Comment FindOwn(Draft draft, TaskEdit edit, string name)
    {
        var comment = Find(draft, edit, name);
        if (!Names.Same(comment.Author, draft.Actor.Name))
        {
            draft.Override(LaneException.Refused(
                "not_author",
                $"Comment {comment.Position} on {edit.Name} is by {(comment.Author.Length == 0 ? "someone unknown" : comment.Author)}, not {draft.Actor.Name}.",
                $"Answer it with 'lane comment {edit.Name} TEXT --reply-to {comment.Position}'{(draft.MayForce ? ", or override with --force" : "")}."));
        }

        return comment;
    }
}
