namespace Lane;

/// <summary>
/// Folds duplicates into the task that survives. It gets their labels, gates, links, children and attachments, and a thread
/// with each one's body and comments. Each duplicate is cancelled, with a <c>duplicates</c> link to it. The survivor is first in the result.
/// </summary>
/// <param name="duplicates">The duplicates.</param>
/// <param name="into">The task that survives.</param>
public sealed class MergeTasks(IEnumerable<string> duplicates, string into) : TasksOperation(duplicates)
{
    internal override string Name => "merge-tasks";

    // Links that other clones have made to a duplicate should go to the survivor too.
    internal override bool WantsFreshState => true;

    private protected override void Apply(Draft draft, string id)
    {
        var (survivor, duplicate) = (TaskEdit.Of(draft, draft.Resolve(into)), TaskEdit.Of(draft, id));
        if (survivor.Task.Id == id)
        {
            if (Where is null)
            {
                throw LaneException.Refused("self_merge", $"{survivor.Name} can't be merged into itself.", "Name the duplicates first, and the task that survives after --into.");
            }

            return;
        }

        // An open task that is marked as a duplicate of this very one only has the link the wrong way round.
        var original = survivor.Task.Links.FirstOrDefault(link => link.Kind == LinkKinds.Duplicates.Name && draft.Exists(link.Target) && (link.Target != id || survivor.Category.IsClosed()));
        if (original is not null)
        {
            var name = draft.NameOf(original.Target);
            throw LaneException.Refused(
                "survivor_is_duplicate", $"{survivor.Name} is itself a duplicate of {name}.", $"Merge into {name}, or first run: lane unlink {survivor.Name} duplicates {name}");
        }

        survivor.Authorize();
        duplicate.Authorize();
        var isCopied = CopyContent(draft, duplicate, survivor.Task.Id);
        var config = draft.Config;
        foreach (var label in duplicate.Task.Labels.Where(label => Names.IndexOf(survivor.Task.Labels, label) < 0))
        {
            var hasRival = config.FindLabel(label)?.Group is { } group && survivor.Task.Labels.Any(own => Names.Same(config.FindLabel(own)?.Group, group));
            survivor.Task.Labels = hasRival ? survivor.Task.Labels : TaskValueRules.Counted<string>([.. survivor.Task.Labels, label], "label");
            draft.Notices.AddRange(hasRival ? [$"{survivor.Name} doesn't get the label '{label}': it has another of that group."] : []);
        }

        TakeValues(draft, duplicate, survivor);
        var links = new LinkTransfer(draft, duplicate.Task, survivor.Task);
        links.Run();
        survivor.Save(Name, isCopied ? $"took in {duplicate.Name}" : null);
        if (!duplicate.Category.IsClosed())
        {
            duplicate.SetStatus(config.Workflow.Toward(duplicate.Task.Status, Category.Cancelled) ?? draft.EnsureStatus(Category.Cancelled));
            duplicate.Task.SetText(TaskKeys.Resolution, "duplicate");
        }

        duplicate.Save(Name);
    }

    /// <summary>A gate must not be lost by a merge. Which other value is right, only a person knows.</summary>
    private static void TakeValues(Draft draft, TaskEdit duplicate, TaskEdit survivor)
    {
        var (theirs, ours) = (duplicate.Task.Fields, survivor.Task.Fields);
        ours[TaskKeys.Requires] = YamlValue.List(ours[TaskKeys.Requires].Strings.Union(theirs[TaskKeys.Requires].Strings, Names.Comparer));
        var left = new[] { TaskKeys.Priority, TaskKeys.Class, TaskKeys.Due, TaskKeys.Assignees, TaskKeys.Estimate, TaskKeys.Fields }
            .Where(key => !theirs[key].IsNull && !theirs[key].Same(ours[key]) && theirs[key].Text != draft.Config.DefaultPriority).Select(key => $"{key} {theirs[key].Display}").ToList();
        if (left.Count > 0)
        {
            draft.Notices.Add($"{survivor.Name} keeps its own values. {duplicate.Name} had: {ChangeRecord.OneLine(string.Join(", ", left), 200)}.");
        }

        if (survivor.Category.IsClosed() && !duplicate.Category.IsClosed())
        {
            draft.Notices.Add($"{survivor.Name} is {survivor.Task.Status}, so this work is no longer open, and nothing waits for it. If it is still to do: lane reopen {survivor.Name}");
        }
    }

    /// <summary>The copies have derived ids, so merging again, here or in another clone, repeats nothing. True if any is new.</summary>
    private static bool CopyContent(Draft draft, TaskEdit duplicate, string survivor)
    {
        var (task, files) = (duplicate.Task, draft.FilesOf(duplicate.Task.Id));
        var comments = TaskContent.Comments(files, draft.Read);
        var ids = comments.Select(comment => comment.Id).ToHashSet();
        string CopyOf(string? comment) => Ids.Derive($"merge\n{task.Id}\n{comment}");
        var head = new Comment { Id = CopyOf(null), Author = draft.Actor.Name, Created = draft.Now, Body = $"Merged from {duplicate.Name}: {task.Title}{(task.Body.Length == 0 ? "" : "\n\n")}{task.Body}" };
        var copies = comments.Select(comment => comment with { Id = CopyOf(comment.Id), ReplyTo = CopyOf(ids.Contains(comment.ReplyTo ?? "") ? comment.ReplyTo : null) }).Prepend(head)
            .Select(comment => (Path: BoardPaths.Comment(survivor, comment.Id), Read: (Func<byte[]?>)(() => CommentDocument.Write(comment))))
            .Concat(TaskContent.Attachments(files).Select(file => (Path: BoardPaths.Attachments(survivor) + file.Path[BoardPaths.Attachments(task.Id).Length..], Read: (Func<byte[]?>)(() => draft.Read(file.Path)))))
            .Where(copy => !draft.Has(copy.Path))
            .ToList();
        copies.ForEach(copy => draft.Write(copy.Path, copy.Read()));
        return copies.Count > 0;
    }
}
