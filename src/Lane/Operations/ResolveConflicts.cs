namespace Lane;

/// <summary>Settles the conflicts that merges left on a task, or in the board's settings.</summary>
/// <param name="task">The task, or null for the settings.</param>
/// <param name="takeOther">True to take the value that lost; false to keep the one in force.</param>
public sealed class ResolveConflicts(string? task, bool takeOther) : Operation
{
    /// <summary>The one field to settle, or null for all.</summary>
    public string? Field { get; init; }

    internal override string Name => "resolve";

    private string Verb => takeOther ? "took the other" : "kept";

    internal override void Apply(Draft draft)
    {
        if (task is null)
        {
            draft.RequireRole(AgentAction.Configure);
            var config = draft.LoadConfig();
            var chosen = Choose(config.Fields, "The board's settings have");
            foreach (var conflict in takeOther ? chosen : [])
            {
                config.Fields.SetAt(conflict.Field, conflict.Other);
            }

            draft.SaveConfig(config);
            draft.Note(null, Name, $"{Verb} {string.Join(", ", chosen.Select(conflict => conflict.Field))}");
            return;
        }

        var edit = TaskEdit.Of(draft, draft.Resolve(task));
        var conflicts = Choose(edit.Task.Fields, $"{edit.Name} has");
        if (takeOther && conflicts.Exists(conflict => conflict.Field == TaskKeys.Deleted))
        {
            DeleteTasks.Delete(draft, edit.Task.Id);
            return;
        }

        if (takeOther)
        {
            edit.Authorize(isMove: conflicts is [{ Field: TaskKeys.Status }]);
            conflicts.ForEach(conflict => Take(draft, edit, conflict));
        }

        edit.Save(Name, $"{Verb} {string.Join(", ", conflicts.Select(conflict => conflict.Field))}");
    }

    private static void Take(Draft draft, TaskEdit edit, StoredConflict conflict)
    {
        switch (conflict.Field)
        {
            case TaskKeys.Number or TaskKeys.Claim or TaskKeys.Id:
                throw LaneException.Refused(
                    "cannot_take_other", $"The other {conflict.Field} of {edit.Name} can't be taken: it was given twice.", $"Accept that with: lane resolve {edit.Name} --field {conflict.Field} --keep");
            case TaskKeys.Status:
                new TaskChanges { Status = conflict.Other.Display }.ApplyTo(edit, draft);
                break;
            case TaskKeys.Parent:
                new TaskChanges { Parent = conflict.Other.Text ?? "" }.ApplyTo(edit, draft);
                break;
            case TaskKeys.Milestone:
                new TaskChanges { Milestone = conflict.Other.Text ?? "" }.ApplyTo(edit, draft);
                break;
            case TaskKeys.Body:
                edit.Task.Body = conflict.Other.Text ?? "";
                break;
            default:
                edit.Task.Fields.SetAt(conflict.Field, conflict.Other);
                break;
        }
    }

    /// <summary>Removes the conflicts to settle from the file, and returns the newest of each field.</summary>
    private List<StoredConflict> Choose(YamlFields fields, string owner)
    {
        var all = StoredConflict.In(fields);
        var chosen = all.Where(conflict => Field is null || Names.Same(conflict.Field, Field)).GroupBy(conflict => conflict.Field).Select(same => same.MaxBy(conflict => conflict.Time)!).ToList();
        if (chosen.Count == 0)
        {
            throw LaneException.NotFound(
                "no_conflict", $"{owner} no conflict{(Field is null ? "" : $" on '{Field}'")}.", $"{Names.Suggest(all.Select(conflict => conflict.Field), Field ?? "")}See them all with: lane conflicts");
        }

        chosen.ForEach(conflict => StoredConflict.Clear(fields, conflict.Field));
        return chosen;
    }
}
