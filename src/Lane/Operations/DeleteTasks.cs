namespace Lane;

/// <summary>Deletes tasks, with their comments, attachments and the links to them. History keeps them, and their numbers stay taken.</summary>
/// <param name="tasks">The tasks.</param>
public sealed class DeleteTasks(IEnumerable<string> tasks) : TasksOperation(tasks)
{
    internal override string Name => "delete";

    internal static void Delete(Draft draft, string id)
    {
        var edit = TaskEdit.Of(draft, id);
        draft.RequireRole(AgentAction.Delete);
        edit.Authorize();
        draft.RecordMove(edit.Task.Status, null);
        var last = draft.Board.Find(id) ?? edit.Task.ToItem(draft.Config, edit.Task.ToBytes());
        (last.ClaimedBy, last.IsReady) = (null, false);
        draft.Results[id] = last;
        draft.Note(id, "delete", edit.Task.Title);
        draft.FilesOf(id).ForEach(path => draft.Write(path, null));
        draft.Write(BoardPaths.Task(id), null);
        draft.SaveTombstone(edit.Task.ToTombstone(draft.Actor.Name, draft.Now));
        foreach (var source in draft.Links.SourcesOf(id).Where(draft.Exists).ToList())
        {
            Unlink(draft, source, [id]);
        }
    }

    /// <summary>Removes a task's links to tasks that are gone. That is upkeep, so a claim doesn't stand in its way.</summary>
    internal static void Unlink(Draft draft, string id, IReadOnlyList<string> gone)
    {
        var task = draft.Load(id);
        if (!task.Targets.Intersect(gone).Any())
        {
            return;
        }

        task.DependsOn = [.. task.DependsOn.Except(gone)];
        task.Parent = gone.Contains(task.Parent) ? null : task.Parent;
        task.Milestone = gone.Contains(task.Milestone) ? null : task.Milestone;
        task.Links = [.. task.Links.Where(link => !gone.Contains(link.Target))];
        draft.Save(task);
        draft.Note(id, "unlink", string.Join(", ", gone.Select(draft.NameOf)));
    }

    private protected override void Apply(Draft draft, string id) => Delete(draft, id);
}
