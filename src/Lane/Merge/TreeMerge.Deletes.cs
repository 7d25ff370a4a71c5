namespace Lane.Merge;

// A task that one side deleted, while the other side still has it.
internal sealed partial class TreeMerge
{
    /// <summary>The tasks that beat a delete, each with the operations that had deleted it.</summary>
    private readonly List<(string Id, IMergeSide Deleter, HashSet<string> Operations)> revived = [];

    /// <summary>A task apart from what being published changes in it. That alone is no reason to undo a delete.</summary>
    private static string? Substance(string id, byte[]? content)
    {
        if (TaskDocument.TryParse(id, content) is not { } task)
        {
            return content is null ? null : Ids.Revision(content);
        }

        var tenure = $"{task.Claim?.Token} {task.Claim?.Renewal ?? task.Claim?.Expires:O} ";
        Array.ForEach([TaskKeys.Number, TaskKeys.RequestedNumber, TaskKeys.Claim], task.Fields.Remove);
        return tenure + Ids.Revision(task.ToBytes());
    }

    /// <summary>An edit, a comment or an attachment beats a delete: the task comes back with all that went with it.</summary>
    private void Revive(IMergeSide deleter, IMergeSide editor)
    {
        // A task that both sides made and one deleted shows on that side only as a new tombstone.
        bool IsDelete(TreeChange change) => BoardPaths.Classify(change.Path) switch
        {
            (FileKind.Task, _) => change.New is null,
            (FileKind.Tombstone, { } id) => change.Old is null && !deleter.Changes.ContainsKey(BoardPaths.Task(id)) && editor.Changes.GetValueOrDefault(BoardPaths.Task(id)) is { Old: null },
            _ => false,
        };
        var deleted = deleter.Changes.Values.Where(IsDelete).Select(change => BoardPaths.Classify(change.Path).Task!).ToList();
        if (deleted.Count == 0)
        {
            return;
        }

        var (deleters, editors) = (ByTask(deleter), ByTask(editor));
        ILookup<string?, string>? passing = null;
        foreach (var id in deleted)
        {
            var path = BoardPaths.Task(id);
            var old = deleter.Changes.GetValueOrDefault(path)?.Old;
            var kept = editor.Changes.TryGetValue(path, out var edited) ? edited.New : old;
            if (kept is null || !editors.Contains(id))
            {
                continue;
            }

            // Making a task is no edit of it.
            var content = Read(kept);
            var task = TaskDocument.TryParse(id, content);
            var births = old is null ? Twins.Births(editor.EditsOf(path)) : [];
            var added = editors[id].Where(change => change.New is not null && IsAddition(change.Path)).Select(change => change.Path).ToList();
            if (added.TrueForAll(file => CameWith(births, editor, file)) && births.Select(birth => birth.After).DefaultIfEmpty(Read(old)).Any(start => Substance(id, start) == Substance(id, content)))
            {
                StayDeleted(id, deleter, task?.Number, added);
                continue;
            }

            foreach (var change in deleters[id].Where(change => !IsAddition(change.Path)))
            {
                decided.Add(change.Path);
                edits[change.Path] = new FileEdit(change.Path, null, editor.Changes.TryGetValue(change.Path, out var theirOwn) ? theirOwn.New : change.Old);
            }

            // What the deleter's side added before the delete is in neither tree, only in its history.
            var operations = deleter.EditsOf(path).Where(edit => edit.After is null).Select(edit => edit.Stamp.OperationId).ToHashSet();
            passing ??= deleter.EditedPaths.Where(file => !deleter.Changes.ContainsKey(file)).ToLookup(file => BoardPaths.Classify(file).Task);
            foreach (var file in deleters[id].Where(change => change.New is null).Select(change => change.Path).Concat(passing[id]).Where(IsAddition))
            {
                BringBack(file, deleter, editor, operations);
            }

            revived.Add((id, deleter, operations));
            if (task is not null)
            {
                Restore(task, Read(old), new(content!, editor.EditsOf(path)), deleter);
            }
        }
    }

    /// <summary>Brings back a comment or an attachment as it was when its task was deleted. One that had been removed by itself stays so.</summary>
    private void BringBack(string path, IMergeSide deleter, IMergeSide editor, HashSet<string> deletes)
    {
        var removals = deleter.EditsOf(path).Where(edit => edit.After is null).ToList();
        var removal = removals.Find(edit => deletes.Contains(edit.Stamp.OperationId));
        if (removal is null && removals.Count > 0)
        {
            return;
        }

        var original = Read(deleter.Changes.GetValueOrDefault(path)?.Old);
        var last = (deletes.Count == 1 || original is null ? removal?.Before : null) ?? original;
        var other = editor.Changes.TryGetValue(path, out var change) ? Read(change.New) : original;
        var isChanged = last is not null && (original is null || !last.AsSpan().SequenceEqual(original));
        decided.Add(path);
        if (isChanged && other is not null && !other.AsSpan().SequenceEqual(last) && BoardPaths.Classify(path).Kind == FileKind.Comment)
        {
            var (a, b) = FileVersion.Ordered(new(last!, deleter.EditsOf(path).Where(edit => edit.After is not null)), new(other, editor.EditsOf(path)));
            MergeDocument(path, original ?? Twins.FirstBirth(a, b), a, b);
        }
        else
        {
            Write(path, isChanged ? last : other);
        }
    }

    /// <summary>Writes a task that beat a delete, with the edits and the number that it had gained on the deleter's side.</summary>
    private void Restore(TaskDocument task, byte[]? original, FileVersion edited, IMergeSide deleter)
    {
        var (id, path) = (task.Id, BoardPaths.Task(task.Id));
        var deletes = deleter.EditsOf(path).Where(edit => edit.After is null).ToList();

        // Of several deletes, one may have been made on a version older than the base, and would bring old values back.
        if (deletes is [{ Before: { } last }])
        {
            var other = new FileVersion(last, deleter.EditsOf(path).Where(edit => edit.After is not null));
            (original, edited, other) = original is null ? Twins.Rebase(id, edited, other, IsImported(id)) : (original, edited, other);
            task = MergeTask(id, original, edited, other) is { } merged ? TaskDocument.Parse(id, merged) : task;
        }

        if (task.Number is null && TaskDocument.TryParse(id, Read(deleter.Changes.GetValueOrDefault(BoardPaths.Tombstone(id))?.New))?.Number is { } number)
        {
            (task.Number, task.RequestedNumber) = (number, null);
        }

        var stamp = deletes.FirstOrDefault()?.Stamp;
        new StoredConflict(TaskKeys.Deleted, YamlValue.Flag(true), stamp?.Actor, stamp?.Time).AddTo(task.Fields);
        decided.Add(path);
        Write(path, task.ToBytes());
        Report.Conflicts.Add((id, TaskKeys.Deleted));
    }

    /// <summary>The delete stands, but a number that the task was given meanwhile must stay taken.</summary>
    private void StayDeleted(string id, IMergeSide deleter, int? number, List<string> files)
    {
        var path = BoardPaths.Tombstone(id);
        var tombstone = TaskDocument.TryParse(id, Read(deleter.Changes.GetValueOrDefault(path)?.New)) ?? new TaskDocument(id);
        tombstone.Number ??= number;
        decided.UnionWith([path, BoardPaths.Task(id), .. files]);
        Write(path, tombstone.ToBytes());
        Write(BoardPaths.Task(id), null);
        files.ForEach(file => Write(file, null));
    }

    /// <summary>Gives the tasks that beat a delete the links that the delete took from other tasks.</summary>
    private void Relink()
    {
        var cuts =
            from side in revived.GroupBy(task => task.Deleter)
            from path in side.Key.EditedPaths
            where BoardPaths.Classify(path).Kind == FileKind.Task
            let history = side.Key.EditsOf(path).ToList()
            from step in history.Index()
            from task in side
            where task.Operations.Contains(step.Item.Stamp.OperationId)
            select (Path: path, Target: task.Id, Cut: step.Item, Later: history.Take(step.Index), Editor: side.Key == ours ? theirs : ours);
        foreach (var (path, target, cut, later, editor) in cuts.OrderBy(cut => cut.Target + cut.Cut.Stamp.OperationId, StringComparer.Ordinal).ToList())
        {
            var id = BoardPaths.Classify(path).Task!;
            TaskDocument? Parse(byte[]? content) => TaskDocument.TryParse(id, content);
            if (Parse(cut.Before) is not { } before || Parse(cut.After) is not { } after || !before.Targets.Contains(target) || Parse(Result(path)) is not { } task)
            {
                continue;
            }

            // The other side may have changed the link itself, and that stands.
            var (old, other) = editor.Changes.TryGetValue(path, out var change) && Parse(Read(change.New)) is { } changed ? (Parse(Read(change.Old)), changed) : (null, null);
            bool WasCut(Func<TaskDocument, bool> has) => has(before) && !has(after) && !has(task) && (old is null || !has(old) || has(other!));
            bool IsUnset(string key) => task.Fields[key].IsNull && later.All(edit => Parse(edit.After)?.Fields[key].IsNull != false);
            foreach (var key in new[] { TaskKeys.Parent, TaskKeys.Milestone }.Where(key => WasCut(version => version.Fields[key].Text == target) && IsUnset(key)))
            {
                task.SetText(key, target);
            }

            task.DependsOn = WasCut(version => version.DependsOn.Contains(target)) ? [.. task.DependsOn, target] : task.DependsOn;
            task.Links = [.. task.Links, .. before.Links.Where(link => link.Target == target && WasCut(version => version.Links.Contains(link)))];
            Write(path, task.ToBytes());
            Report.Changed.Add(id);
        }
    }
}
