namespace Lane.Merge;

/// <summary>
/// Three-way merge of two boards. It looks only at what the sides changed, never stops for a conflict, and gives
/// the same tree whichever side is called ours.
/// </summary>
/// <param name="ours">One side.</param>
/// <param name="theirs">The side to which <see cref="Run"/>'s edits apply.</param>
/// <param name="read">Reads a blob.</param>
/// <param name="readUnchanged">Reads a file that neither side changed.</param>
internal sealed class TreeMerge(IMergeSide ours, IMergeSide theirs, Func<Blob, byte[]> read, Func<string, byte[]?> readUnchanged)
{
    private readonly Dictionary<string, FileEdit> edits = [];
    private readonly HashSet<string> decided = [];

    public MergeReport Report { get; } = new();

    private Workflow Workflow => field ??= ConfigDocument.Read(Result(BoardPaths.Config), out _).Workflow;

    /// <summary>The edits that turn their tree into the merged one.</summary>
    public IReadOnlyCollection<FileEdit> Run()
    {
        // The settings go first, because merging a task asks for the merged workflow.
        if (ours.Changes.TryGetValue(BoardPaths.Config, out var settings))
        {
            Take(settings);
        }

        Revive(deleter: ours, editor: theirs);
        Revive(deleter: theirs, editor: ours);
        foreach (var change in ours.Changes.Values)
        {
            Take(change);
            if (BoardPaths.Classify(change.Path) is (FileKind.Task, { } task))
            {
                Report.Changed.Add(task);
            }
        }

        // Both sides raise the last number only if the remote lost numbers that it had given.
        if (ours.Changes.ContainsKey(BoardPaths.Header) && theirs.Changes.ContainsKey(BoardPaths.Header))
        {
            TakeBackRepeatedNumbers();
        }

        return edits.Values;
    }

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

    private void Take(TreeChange change)
    {
        if (!decided.Add(change.Path))
        {
            return;
        }

        if (!theirs.Changes.TryGetValue(change.Path, out var other))
        {
            edits[change.Path] = new FileEdit(change.Path, null, change.New);
        }
        else if (change.New != other.New)
        {
            MergeFile(change, other);
        }
    }

    private byte[]? Read(Blob? blob) => blob is { IsFile: true } ? read(blob) : null;

    private void Write(string path, byte[]? content) => edits[path] = new FileEdit(path, content);

    /// <summary>A file as it stands in the result so far.</summary>
    private byte[]? Result(string path) =>
        edits.TryGetValue(path, out var edit) ? edit.Content ?? Read(edit.Blob) : theirs.Changes.TryGetValue(path, out var change) ? Read(change.New) : readUnchanged(path);

    /// <summary>An edit, a comment or an attachment beats a delete: the task comes back with all that went with it.</summary>
    private void Revive(IMergeSide deleter, IMergeSide editor)
    {
        var deleted = deleter.Changes.Values.Where(change => change.New is null && BoardPaths.Classify(change.Path).Kind == FileKind.Task).ToList();
        if (deleted.Count == 0)
        {
            return;
        }

        var (deleters, editors) = (ByTask(deleter), ByTask(editor));
        ILookup<string?, string>? passing = null;
        foreach (var (path, old, _) in deleted)
        {
            var id = BoardPaths.Classify(path).Task!;
            var kept = editor.Changes.TryGetValue(path, out var edited) ? edited.New : old;
            if (kept is null || !editors.Contains(id))
            {
                continue;
            }

            var content = Read(kept);
            var task = TaskDocument.TryParse(id, content);
            var added = editors[id].Any(change => change.New is not null && IsAddition(change.Path));
            if (!added && Substance(id, content) == Substance(id, Read(old)))
            {
                StayDeleted(id, deleter, task?.Number);
                continue;
            }

            foreach (var change in deleters[id])
            {
                decided.Add(change.Path);
                edits[change.Path] = new FileEdit(change.Path, null, editor.Changes.TryGetValue(change.Path, out var theirOwn) ? theirOwn.New : change.Old);
            }

            // What the deleter's side added before the delete is in neither tree, only in its history.
            passing ??= deleter.EditedPaths.Where(file => !deleter.Changes.ContainsKey(file) && IsAddition(file)).ToLookup(file => BoardPaths.Classify(file).Task);
            foreach (var file in passing[id].Where(file => !editor.Changes.ContainsKey(file)))
            {
                if (deleter.EditsOf(file).FirstOrDefault() is { After: null, Before: { } last })
                {
                    Write(file, last);
                }
            }

            if (task is not null)
            {
                Restore(task, Read(old), new(content!, editor.EditsOf(path)), deleter);
            }
        }
    }

    /// <summary>Writes a task that beat a delete, with the edits and the number that it had gained on the deleter's side.</summary>
    private void Restore(TaskDocument task, byte[]? original, FileVersion edited, IMergeSide deleter)
    {
        var (id, path) = (task.Id, BoardPaths.Task(task.Id));
        var deletes = deleter.EditsOf(path).Where(edit => edit.After is null).ToList();

        // Of several deletes, one may have been made on a version older than the base, and would bring old values back.
        if (deletes is [{ Before: { } last }] && MergeTask(id, original, edited, new(last, deleter.EditsOf(path).Where(edit => edit.After is not null))) is { } merged)
        {
            task = TaskDocument.Parse(id, merged);
        }

        if (task.Number is null && TaskDocument.TryParse(id, Read(deleter.Changes.GetValueOrDefault(BoardPaths.Tombstone(id))?.New))?.Number is { } number)
        {
            (task.Number, task.RequestedNumber) = (number, null);
        }

        var stamp = deletes.FirstOrDefault()?.Stamp;
        new StoredConflict(TaskKeys.Deleted, YamlValue.Flag(true), stamp?.Actor, stamp?.Time).AddTo(task.Fields);
        Write(path, task.ToBytes());
        Report.Conflicts.Add((id, TaskKeys.Deleted));
    }

    /// <summary>Null if a side can't be read, or if the conflicts would take the result past a limit so that it couldn't be.</summary>
    private byte[]? MergeTask(string id, byte[]? original, FileVersion a, FileVersion b)
    {
        if (TaskMerge.Merge(id, original, a, b, Workflow) is not { } merged || merged.Task.ToBytes() is var content && TaskDocument.TryParse(id, content) is null)
        {
            return null;
        }

        Report.Conflicts.AddRange(merged.Conflicts.Select(field => ((string?)id, field)));
        Report.LostClaims.AddRange(merged.LostClaim is null ? [] : [(id, merged.LostClaim.Holder)]);
        return content;
    }

    private static bool IsAddition(string path) => BoardPaths.Classify(path).Kind is FileKind.Comment or FileKind.Attachment;

    private static ILookup<string?, TreeChange> ByTask(IMergeSide side) => side.Changes.Values.ToLookup(change => BoardPaths.Classify(change.Path).Task);

    /// <summary>The delete stands, but a number that the task was given meanwhile must stay taken.</summary>
    private void StayDeleted(string id, IMergeSide deleter, int? number)
    {
        var path = BoardPaths.Tombstone(id);
        var tombstone = TaskDocument.TryParse(id, Read(deleter.Changes.GetValueOrDefault(path)?.New)) ?? new TaskDocument(id);
        tombstone.Number ??= number;
        decided.UnionWith([path, BoardPaths.Task(id)]);
        Write(path, tombstone.ToBytes());
        Write(BoardPaths.Task(id), null);
    }

    private void MergeFile(TreeChange our, TreeChange their)
    {
        var path = our.Path;
        var (kind, id) = BoardPaths.Classify(path);
        if (kind != FileKind.Config && (our.New is not { IsFile: true } || their.New is not { IsFile: true }))
        {
            // A change beats a removal, and a file beats a link. But a task that came back has no tombstone.
            var kept = new[] { our.New, their.New }.OfType<Blob>().OrderBy(blob => !blob.IsFile).ThenBy(blob => blob.Id + blob.Mode, StringComparer.Ordinal).First();
            edits[path] = new FileEdit(path, null, kind == FileKind.Tombstone && (our.New is null || their.New is null) ? null : kept);
            return;
        }

        // A task that came back on both sides has its common version before the base.
        var isRevived = kind == FileKind.Task && our.Old is null && ours.Changes.GetValueOrDefault(BoardPaths.Tombstone(id!))?.Old is not null;
        var original = isRevived ? ours.LastBeforeBase(path) : Read(our.Old);
        var (a, b) = FileVersion.Ordered(new(Read(our.New) ?? [], ours.EditsOf(path)), new(Read(their.New) ?? [], theirs.EditsOf(path)));
        if (kind == FileKind.Task && MergeTask(id!, original, a, b) is { } merged)
        {
            Write(path, merged);
        }
        else if (kind == FileKind.Config && SettingsMerge.Config(original, a, b) is var (content, conflicts))
        {
            Write(path, content);
            Report.Conflicts.AddRange(conflicts.Select(field => ((string?)null, field)));
        }
        else
        {
            Write(path, kind switch
            {
                FileKind.Header => SettingsMerge.Header(original, a, b),
                FileKind.History => HistoryDocument.Union(HistoryDocument.Lines(a.Content), HistoryDocument.Lines(b.Content)),
                FileKind.Tombstone => (TaskDocument.TryParse(id!, a.Content)?.Number is null ? b : a).Content,
                _ => TakeLater(path, kind, id, a, b),
            });
        }
    }

    /// <summary>For a file with no finer rule, the later version stands whole, unless only the other can be read.</summary>
    private byte[] TakeLater(string path, FileKind kind, string? id, FileVersion a, FileVersion b)
    {
        bool IsReadable(FileVersion version) => kind switch
        {
            FileKind.Task => TaskDocument.TryParse(id!, version.Content) is not null,
            FileKind.Config => ConfigDocument.Read(version.Content, out var problem) is not null && problem is null,
            _ => true,
        };
        static Stamp When(FileVersion version) => version.When(content => content is null ? null : Ids.Revision(content));

        var (kept, lost) = (IsReadable(a) != IsReadable(b) ? IsReadable(b) : When(b).IsAfter(When(a))) ? (b, a) : (a, b);
        if (kind is not (FileKind.Source or FileKind.Lost) && !lost.Content.AsSpan().SequenceEqual(kept.Content))
        {
            Report.LostFiles.Add(BoardPaths.Lost(path, lost.Content));
            Write(Report.LostFiles[^1], lost.Content);
        }

        return kept.Content;
    }

    /// <summary>Where two tasks have one number, the one that got it first keeps it. The other gets a new one when it is published.</summary>
    private void TakeBackRepeatedNumbers()
    {
        var numbered = new List<(int Number, string Id, string Path)>();
        foreach (var path in ours.Changes.Keys.Union(theirs.Changes.Keys))
        {
            if (BoardPaths.Classify(path) is (FileKind.Task or FileKind.Tombstone, { } id) && TaskDocument.TryParse(id, Result(path))?.Number is { } number)
            {
                numbered.Add((number, id, path));
            }
        }

        DateTimeOffset Given(string id, int number) => ours.EditsOf(BoardPaths.Task(id)).Concat(theirs.EditsOf(BoardPaths.Task(id)))
            .Where(edit => TaskDocument.TryParse(id, edit.After)?.Number == number && TaskDocument.TryParse(id, edit.Before)?.Number != number)
            .Min(edit => (DateTimeOffset?)edit.Stamp.Time) ?? DateTimeOffset.MinValue;

        foreach (var rivals in numbered.GroupBy(task => task.Number).Where(group => group.DistinctBy(task => task.Id).Count() > 1))
        {
            foreach (var (number, id, path) in rivals.OrderBy(task => Given(task.Id, task.Number)).ThenBy(task => task.Id, StringComparer.Ordinal).Skip(1))
            {
                var task = TaskDocument.Parse(id, Result(path));
                task.Number = null;
                if (path == BoardPaths.Task(id))
                {
                    new StoredConflict(TaskKeys.Number, YamlValue.Of(number)).AddTo(task.Fields);
                    Report.Conflicts.Add((id, TaskKeys.Number));
                }

                Write(path, task.ToBytes());
            }
        }
    }
}
