using Lane.Code;

namespace Lane.Operations;

/// <summary>
/// Closes the tasks whose work has reached the default branch. Every clone sees the same commits arrive, so a commit that has had
/// its effect, or that is older than the task's reopening, has none. A task that a rule keeps open doesn't hold up the others.
/// </summary>
/// <param name="closings">What arrived, oldest first.</param>
/// <param name="branch">The default branch's name.</param>
internal sealed class CloseByCommits(IReadOnlyList<Closing> closings, string branch) : Operation
{
    internal override string Name => "close";

    internal override bool WantsFreshState => true;

    internal override void Apply(Draft draft)
    {
        // Only the remote knows for sure that no one has reopened a task. A board that holds its writes back is not pushed for this.
        draft.NeedsReferee = draft.Config.SyncMode == SyncMode.Auto;
        foreach (var ofTask in closings.GroupBy(closing => TaskMentions.Resolve(draft.Board, closing.Name)))
        {
            if (ofTask.Key is not { } id)
            {
                draft.Notices.AddRange(
                    from closing in ofTask
                    let number = TaskMentions.NumberIn(draft.Board, closing.Name)
                    where number is not null
                    select $"{LogEntry.Short(closing.Commit.Id)} closes {draft.Config.Prefix}-{number}, but the board has no such task.");
                continue;
            }

            try
            {
                draft.AllOrNothing(id, () => Close(draft, TaskEdit.Of(draft, id), [.. ofTask]));
            }
            catch (LaneException error) when (error.Kind == ErrorKind.Refused)
            {
                draft.Notices.Add($"{draft.NameOf(id)} has reached {branch}, and stays open. {error.Message} {error.Hint}");
            }
        }
    }

    /// <summary>When the task last left a closed status, whether by a command, an undo or an edit. Null if it never has.</summary>
    private static DateTimeOffset? Reopened(Draft draft, TaskDocument task)
    {
        static DateTimeOffset Updated(TaskDocument version) => version.Fields[TaskKeys.Updated].Instant ?? version.Created;
        var after = task;
        foreach (var earlier in draft.Board.ReadEarlierContent(BoardPaths.Task(task.Id)).Select(content => TaskDocument.TryParse(task.Id, content)).OfType<TaskDocument>())
        {
            if (draft.Config.Workflow.CategoryOf(earlier.Status).IsClosed())
            {
                return Updated(after);
            }

            after = earlier;
        }

        // A store that keeps no history still has this sign of an earlier closing.
        return task.Fields[TaskKeys.ClosingCommits].IsNull ? null : Updated(task);
    }

    /// <summary>Work that is merged is finished whoever holds the task, so a claim is no obstacle.</summary>
    private void Close(Draft draft, TaskEdit edit, List<Closing> arrived)
    {
        var used = edit.Task.Fields[TaskKeys.ClosingCommits].Strings;
        var unused = arrived.FindAll(closing => !used.Contains(closing.Commit.Id));
        if (edit.Category.IsClosed() || unused.Count == 0)
        {
            return;
        }

        var reopened = Reopened(draft, edit.Task);
        if (unused.FindAll(closing => reopened is null || closing.Commit.Time > reopened) is not [.., var last] fresh)
        {
            draft.Notices.Add($"{edit.Name} stays open: it was reopened after {LogEntry.Short(unused[^1].Commit.Id)} was written. If it is finished: lane close {edit.Name}");
            return;
        }

        edit.SetStatus(draft.Config.Workflow.Toward(edit.Task.Status, Category.Done) ?? draft.EnsureStatus(Category.Done));
        edit.Task.Fields[TaskKeys.ClosingCommits] = YamlValue.List(used.Union(fresh.Select(closing => closing.Commit.Id)));
        edit.Task.SetText(TaskKeys.Resolution, $"{(last.Branch is null ? $"Commit {LogEntry.Short(last.Commit.Id)}" : $"Branch {last.Branch}")} reached {branch}");
        edit.Save(Name);
    }
}
