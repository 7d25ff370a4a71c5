namespace Lane;

/// <summary>Replaces a comment's text. Someone else's comment needs <see cref="WriteOptions.Force"/>.</summary>
/// <param name="task">The task.</param>
/// <param name="comment">The comment, by position, id or unique start of an id.</param>
/// <param name="body">The new text, in Markdown.</param>
public sealed class EditComment(string task, string comment, string body) : Operation
{
    internal override string Name => "edit-comment";

    internal override void Apply(Draft draft)
    {
        var edit = TaskEdit.Of(draft, draft.Resolve(task));
        var (text, old) = (CommentRules.Text(body, edit), CommentRules.FindOwn(draft, edit, comment));
        var path = BoardPaths.Comment(edit.Task.Id, old.Id);
        var document = CommentDocument.Open(draft.Read(path)!);
        document.Body = text;
        if (text == old.Body && document.ToBytes().AsSpan().SequenceEqual(draft.Read(path)))
        {
            edit.Save(Name);
            return;
        }

        document.Fields[CommentDocument.Edited] = YamlValue.Of(draft.Now);
        document.Fields[CommentDocument.EditedBy] = YamlValue.Of(draft.Actor.Name);
        draft.Write(path, document.ToBytes());
        edit.Save(Name, body.Trim());
    }
}
