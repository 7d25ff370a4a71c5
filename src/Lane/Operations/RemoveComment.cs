namespace Lane;

/// <summary>Removes a comment. Its replies stay, and history keeps it. Someone else's comment needs <see cref="WriteOptions.Force"/>.</summary>
/// <param name="task">The task.</param>
/// <param name="comment">The comment, by position, id or unique start of an id.</param>
public sealed class RemoveComment(string task, string comment) : Operation
{
    internal override string Name => "remove-comment";

    internal override void Apply(Draft draft)
    {
        var edit = TaskEdit.Of(draft, draft.Resolve(task));
        var old = CommentRules.FindOwn(draft, edit, comment);
        if (!Names.Same(old.Author, draft.Actor.Name))
        {
            draft.RequireRole(AgentAction.Delete);
        }

        draft.Write(BoardPaths.Comment(edit.Task.Id, old.Id), null);
        edit.Save(Name, $"{old.Id}, by {old.Author}");
    }
}
