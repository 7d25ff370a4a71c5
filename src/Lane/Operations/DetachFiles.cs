namespace Lane;

/// <summary>Removes attachments from a task. History keeps them.</summary>
/// <param name="task">The task.</param>
/// <param name="names">Each by its name, or as <c>REV/NAME</c> where two have the same one.</param>
public sealed class DetachFiles(string task, IReadOnlyList<string> names) : Operation
{
    internal override string Name => "detach";

    internal override void Apply(Draft draft)
    {
        var edit = TaskEdit.Of(draft, draft.Resolve(task));
        draft.RequireRole(AgentAction.Delete);
        edit.Authorize();
        var all = TaskContent.Attachments(draft.FilesOf(edit.Task.Id));
        var files = names.Select(name => TaskContent.FindAttachment(all, name, edit.Name)).Distinct().ToList();
        files.ForEach(file => draft.Write(file.Path, null));
        edit.Save(Name, files.Count == 0 ? null : string.Join(", ", files.Select(file => file.Name)));
    }
}
