namespace Lane.Merge;

/// <summary>
/// Three-way merge of two boards. It looks only at what the sides changed, never stops for a conflict, and gives
/// the same tree whichever side is called ours.
/// </summary>
/// <param name="ours">One side.</param>
/// <param name="theirs">The side to which <see cref="Run"/>'s edits apply.</param>
/// <param name="read">Reads a blob.</param>
/// <param name="readUnchanged">Reads a file that neither side changed.</param>
internal sealed partial class TreeMerge(IMergeSide ours, IMergeSide theirs, Func<Blob, byte[]> read, Func<string, byte[]?> readUnchanged)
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

        KeepRemovalsFromTwins();
        KeepAnsweredComments();
        KeepChangedTemplates();
        Relink();

        // Both sides raise the last number only if the remote lost numbers that it had given.
        if (ours.Changes.ContainsKey(BoardPaths.Header) && theirs.Changes.ContainsKey(BoardPaths.Header))
        {
            TakeBackRepeatedNumbers();
        }

        return edits.Values;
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

    /// <summary>Null if a side can't be read, or if the conflicts would take the result past a limit so that it couldn't be.</summary>
    private byte[]? MergeTask(string id, byte[]? original, FileVersion a, FileVersion b)
    {
        if (TaskMerge.Merge(id, original, a, b, Workflow, ours.HasReferee) is not { } merged || merged.Task.ToBytes() is var content && TaskDocument.TryParse(id, content) is null)
        {
            return null;
        }

        Report.Conflicts.AddRange(merged.Conflicts.Select(field => ((string?)id, field)));
        Report.LostClaims.AddRange(merged.LostClaim is null ? [] : [(id, merged.LostClaim.Holder)]);
        return content;
    }

    private static bool IsAddition(string path) => BoardPaths.Classify(path).Kind is FileKind.Comment or FileKind.Attachment;

    private static ILookup<string?, TreeChange> ByTask(IMergeSide side) => side.Changes.Values.ToLookup(change => BoardPaths.Classify(change.Path).Task);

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

        var (a, b) = FileVersion.Ordered(new(Read(our.New) ?? [], ours.EditsOf(path)), new(Read(their.New) ?? [], theirs.EditsOf(path)));
        var original = our.Old is not null ? Read(our.Old) : kind switch
        {
            // What came back on both sides has its common version before the base.
            FileKind.Task when ours.Changes.GetValueOrDefault(BoardPaths.Tombstone(id!))?.Old is not null => ours.LastBeforeBase(path),
            FileKind.Comment => ours.LastBeforeBase(path) ?? Twins.FirstBirth(a, b),
            FileKind.Template or FileKind.Recurrence => ours.LastBeforeBase(path),
            _ => null,
        };
        if (kind == FileKind.Task && our.Old is null && original is null)
        {
            (original, a, b) = Twins.Rebase(id!, a, b, IsImported(id!));
        }

        if (kind == FileKind.Task && MergeTask(id!, original, a, b) is { } merged)
        {
            Write(path, merged);
        }
        else if (kind is FileKind.Comment or FileKind.Template or FileKind.Recurrence)
        {
            MergeDocument(path, original, a, b);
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
            FileKind.Comment or FileKind.Template or FileKind.Recurrence => FrontMatter.TryParse(version.Content, []) is not null,
            _ => true,
        };
        static Stamp When(FileVersion version) => version.When(content => content is null ? null : Ids.Revision(content));

        var (kept, lost) = (IsReadable(a) != IsReadable(b) ? IsReadable(b) : When(b).IsAfter(When(a))) ? (b, a) : (a, b);
        if (kind is not (FileKind.Source or FileKind.Lost) && !lost.Content.AsSpan().SequenceEqual(kept.Content))
        {
            SetAside(BoardPaths.Lost(path, lost.Content), lost.Content);
        }

        return kept.Content;
    }

    private void SetAside(string path, byte[] content)
    {
        Report.LostFiles.Add(path);
        Write(path, content);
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
