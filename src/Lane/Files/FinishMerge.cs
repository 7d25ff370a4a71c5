namespace Lane.Files;

/// <summary>Merges by field what version control could not merge by line. What a person has already settled in a file stays as they left it.</summary>
/// <param name="marked">The files with conflict markers.</param>
/// <param name="bases">What some of them held where the sides parted.</param>
/// <param name="kept">The tasks that one side deleted and the other changed, each with that side's files.</param>
/// <param name="folder">Where they are.</param>
internal sealed class FinishMerge(List<DiskFile> marked, Dictionary<string, byte[]> bases, Dictionary<string, List<(string Path, byte[] Content)>> kept, BoardFolder folder) : Operation
{
    internal override string Name => "merge";

    internal override bool CanRepair => true;

    internal override void Apply(Draft draft)
    {
        // The settings go first, because merging a task asks for the merged workflow.
        foreach (var file in marked.OrderBy(file => file.Path != BoardPaths.Config))
        {
            if (draft.Read(file.StandsFor) is { } content && ConflictMarkers.Split(content) is var (shared, ours, theirs, showsBase))
            {
                Merge(draft, file, showsBase ? shared : bases.GetValueOrDefault(file.Path, shared), ours, theirs);
            }
        }

        foreach (var (id, files) in kept.Where(task => draft.Has(BoardPaths.Tombstone(task.Key))))
        {
            files.FindAll(file => !draft.Has(file.Path)).ForEach(file => draft.Write(file.Path, file.Content));
            Revive(draft, id, draft.Read(BoardPaths.Task(id)));
        }
    }

    /// <summary>An edit beats a delete.</summary>
    private void Revive(Draft draft, string id, byte[]? content)
    {
        if (TaskDocument.TryParse(id, content) is { } task)
        {
            var tombstone = TaskDocument.TryParse(id, draft.Read(BoardPaths.Tombstone(id)))?.Fields;
            new StoredConflict(TaskKeys.Deleted, YamlValue.Flag(true), tombstone?[TaskKeys.DeletedBy].Text, tombstone?[TaskKeys.Deleted].Instant).AddTo(task.Fields);
            draft.Write(BoardPaths.Tombstone(id), null);
            draft.Save(task);
            draft.Note(id, Name, "kept, though one side deleted it");
            draft.Notices.Add($"{draft.NameOf(id)} was deleted on one side and changed on the other, so it stays. See: lane conflicts");
        }
    }

    private void Merge(Draft draft, DiskFile file, byte[] original, byte[] ours, byte[] theirs)
    {
        var (kind, task) = BoardPaths.Classify(file.StandsFor);
        if (kind is FileKind.Task or FileKind.Tombstone && HandWriting.StatedId(ours) is { } our && HandWriting.StatedId(theirs) is { } their && our != their)
        {
            // Git took one task for another's new name.
            var (own, other) = our == task ? (ours, theirs) : (theirs, ours);
            draft.Write(file.StandsFor, own);
            Revive(draft, our == task ? their : our, other);
        }
        else if (kind == FileKind.Tombstone && Array.Find([ours, theirs], side => TaskDocument.TryParse(task!, side)?.Title.Length > 0) is { } live)
        {
            // Or it took the tombstone for that.
            draft.Write(file.StandsFor, live == ours ? theirs : ours);
            Revive(draft, task!, live);
        }
        else
        {
            FileMerge.Edits(file.Path, file.StandsFor, original, ours, theirs, draft.Read(BoardPaths.Config)).ForEach(edit => draft.Write(edit.Path, edit.Content));
        }

        draft.Header = kind == FileKind.Header ? BoardHeader.TryParse(draft.Read(BoardPaths.Header)) ?? draft.Header : draft.Header;
        draft.Note(kind == FileKind.Task ? task : null, Name, kind == FileKind.Task ? "" : file.Path);
        var lost = kind is FileKind.Task or FileKind.Config && (FrontMatter.TryParse(draft.Read(file.StandsFor), [])?.Fields is { } fields ? StoredConflict.In(fields).Count : 0) > 0;
        draft.Notices.Add($"Merged {folder.Shown(file.Path)}.{(lost ? " A value that lost is kept. See: lane conflicts" : "")}");
    }
}
