namespace Lane.Files;

/// <summary>Merges by field what version control could not merge by line.</summary>
/// <param name="marked">The files with conflict markers.</param>
/// <param name="unmerged">What version control knows of the files that it left in conflict.</param>
/// <param name="sideWith">Gives the files of the side that has not deleted a task.</param>
/// <param name="folder">Where they are.</param>
internal sealed class FinishMerge(List<DiskFile> marked, List<UnmergedFile> unmerged, Func<string, Dictionary<string, byte[]>> sideWith, BoardFolder folder) : Operation
{
    internal override string Name => "merge";

    internal override bool CanRepair => true;

    internal override void Apply(Draft draft)
    {
        // The settings go first, because merging a task asks for the merged workflow.
        foreach (var file in marked.OrderBy(file => file.Path != BoardPaths.Config))
        {
            if (draft.Read(file.StandsFor) is { } content && Sides(file, content) is var (original, ours, theirs))
            {
                Merge(draft, file, original, ours, theirs);
            }
        }

        foreach (var file in unmerged.Where(file => file.Ours is null != file.Theirs is null))
        {
            if (BoardPaths.Classify(file.Path) is (FileKind.Task, { } id) && draft.Has(BoardPaths.Tombstone(id)))
            {
                Revive(draft, id, draft.Read(file.Path));
            }
        }
    }

    /// <summary>Gives a task back the links that the deleting of another took.</summary>
    private static void Relink(Draft draft, TaskDocument before, string target)
    {
        if (TaskDocument.TryParse(before.Id, draft.Read(BoardPaths.Task(before.Id))) is { } task)
        {
            task.DependsOn = [.. task.DependsOn.Union(before.DependsOn.Where(id => id == target))];
            task.Links = [.. task.Links.Union(before.Links.Where(link => link.Target == target))];
            (task.Parent, task.Milestone) = (task.Parent ?? (before.Parent == target ? target : null), task.Milestone ?? (before.Milestone == target ? target : null));
            draft.Save(task);
        }
    }

    /// <summary>
    /// The lines outside the markers are already a mix of both sides, so version control's own versions are the truer.
    /// But a person who has begun on the file may have written what none of those has. Null if no side can be read.
    /// </summary>
    private (byte[] Base, byte[] Ours, byte[] Theirs)? Sides(DiskFile file, byte[] content)
    {
        static string[] Lines(byte[] text) => TextDecoder.Decode(text).Split('\n');
        bool IsReadable(byte[] side) => !HandWriting.HasFrontMatter(side) || FrontMatter.TryParse(side, []) is not null;
        if (ConflictMarkers.Split(content) is not var (shared, ours, theirs, showsBase))
        {
            return null;
        }

        var known = unmerged.Find(other => other.Path == file.Path);
        if (known is { Ours: { } our, Theirs: { } their } && Array.ConvertAll([known.Base ?? [], our, their], HandWriting.Clean) is var sides
            && !Lines(ours).Union(Lines(theirs)).Except(sides.SelectMany(Lines)).Any())
        {
            return (sides[0], sides[1], sides[2]);
        }

        (ours, theirs) = (ConflictMarkers.Untangle(ours, keep: 0), ConflictMarkers.Untangle(theirs, keep: 1));
        return IsReadable(ours) && IsReadable(theirs) ? (!showsBase && known?.Base is { } original ? HandWriting.Clean(original) : ConflictMarkers.Untangle(shared, keep: null), ours, theirs) : null;
    }

    /// <summary>An edit beats a delete.</summary>
    private void Revive(Draft draft, string id, byte[]? content)
    {
        if (TaskDocument.TryParse(id, content) is { } task)
        {
            var tombstone = TaskDocument.TryParse(id, draft.Read(BoardPaths.Tombstone(id)))?.Fields;
            new StoredConflict(TaskKeys.Deleted, YamlValue.Flag(true), tombstone?[TaskKeys.DeletedBy].Text, tombstone?[TaskKeys.Deleted].Instant).AddTo(task.Fields);
            foreach (var (path, saved) in sideWith(id))
            {
                var (kind, owner) = BoardPaths.Classify(path);
                if (owner == id && !draft.Has(path))
                {
                    draft.Write(path, saved);
                }
                else if (kind == FileKind.Task && owner != id && TaskDocument.TryParse(owner!, saved) is { } linked && linked.Targets.Contains(id))
                {
                    Relink(draft, linked, id);
                }
            }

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
