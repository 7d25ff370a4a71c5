namespace Lane.Operations;

/// <summary>Puts imported tasks on the board: a new one as it is, and a known one merged with what was done to it in lane.</summary>
internal sealed class ImportWriter(Draft draft, ImportIds ids, ImportMapping mapping, ImportReport report, HashSet<string>? covered)
{
    private const string Action = "import";

    private readonly HashSet<string> deleted = [.. draft.Board.IdsIn(TaskState.Deleted).Except(ids.All.Where(id => ids.StateOf(id) is null))];
    private readonly int lastNumber = draft.LastNumber;

    /// <summary>Brings one task in. <paramref name="now"/> stands in for the times that it lacks.</summary>
    public void Bring(ImportedTask task, string id, DateTimeOffset now)
    {
        var state = ids.StateOf(id);
        if (state is TaskState.Deleted or TaskState.Unreadable)
        {
            report.Skipped.Add((task.Source, state == TaskState.Deleted ? "it was deleted in lane" : "its task in lane can't be read; run lane doctor"));
            return;
        }

        var (fresh, files) = mapping.ToDocument(task, id);
        var claim = fresh.Claim;
        fresh.Claim = null;
        var revisions = files.Revisions;
        if (state is not null && covered is not null && ImportBase.Read(draft.Board, id) is { } last)
        {
            ImportBase.KeepUncovered(last, fresh, covered, mapping.Workflow);
            revisions = revisions.IsNull ? last.Fields[ImportBase.FilesKey] : revisions;
        }

        var content = AsBase(fresh, revisions, task.Native is not null);
        try
        {
            if (state is null)
            {
                Create(task, fresh, files, claim, now);
                draft.Write(BoardPaths.Source(id), content);
            }
            else if (Update(fresh, files, content, task.Native is not null))
            {
                draft.Note(id, Action, $"updated from {report.Qualifier}");
                report.Updated++;
            }
            else
            {
                report.Unchanged++;
            }
        }
        catch (LaneException error) when (error.Kind == ErrorKind.Invalid)
        {
            report.Skipped.Add((task.Source, error.Message));
        }
    }

    private static byte[] AsBase(TaskDocument task, YamlValue revisions, bool isNative)
    {
        (task.Fields[ImportBase.FilesKey], task.Fields[ImportBase.NativeKey]) = (revisions, YamlValue.Flag(isNative));
        var content = task.ToBytes();
        task.Fields[ImportBase.FilesKey] = task.Fields[ImportBase.NativeKey] = YamlValue.Null;
        return content;
    }

    private void Create(ImportedTask task, TaskDocument fresh, ImportFiles files, Claim? claim, DateTimeOffset now)
    {
        if (draft.Read(BoardPaths.Tombstone(fresh.Id)) is not null)
        {
            fresh.Number = draft.Board.NumberOf(fresh.Id);
            draft.Write(BoardPaths.Tombstone(fresh.Id), null);
        }

        fresh.RequestedNumber = fresh.Number is null ? task.Number : null;
        if (task.Native is not null && fresh.RequestedNumber <= lastNumber)
        {
            fresh.Aliases = [.. fresh.Aliases, $"{report.Qualifier}:{task.Number}"];
        }

        claim ??= task.Claim is var (holder, since, expires) ? new Claim(holder, Ids.Derive($"{fresh.Id}\n{holder}"), since, expires) : null;
        if (claim is not null && !mapping.Workflow.CategoryOf(fresh.Status).IsClosed())
        {
            fresh.Claim = claim with { IsProvisional = true };
        }

        if (fresh.Fields[TaskKeys.Created].IsNull)
        {
            fresh.Fields[TaskKeys.Created] = fresh.Fields[TaskKeys.Updated] = YamlValue.Of(now);
        }

        Save(fresh);
        files.WriteTo(draft, YamlValue.Null, Warner(fresh.Id));
        draft.Note(fresh.Id, Action, fresh.Title);
        report.Created++;
    }

    /// <summary>Returns whether the task changed.</summary>
    private bool Update(TaskDocument fresh, ImportFiles files, byte[] content, bool isNative)
    {
        var id = fresh.Id;
        var stored = draft.Read(BoardPaths.Source(id));
        if (content.AsSpan().SequenceEqual(stored))
        {
            return false;
        }

        // A task can come both from its old tracker and from an export of lane's, and the base of one is none for the other.
        var last = TaskDocument.TryParse(id, stored) is { } known && !ids.IsOwnExport && known.Fields[ImportBase.NativeKey].IsTrue == isNative ? known : null;
        var (hasBase, revisions) = (last is not null, last?.Fields[ImportBase.FilesKey] ?? YamlValue.Null);

        // With no version in common, two bodies that differ must conflict rather than be joined.
        last ??= (isNative ? TaskDocument.TryParse(id, ImportBase.Exported(draft.Board, fresh)) : null) ?? new TaskDocument(id) { Body = "\0" };

        // A status that was renamed in lane, and a number or a claim that lane gave, are no changes of the source's.
        last.SetText(TaskKeys.Status, mapping.Workflow.Find(last.Status)?.Name ?? last.Fields[TaskKeys.Status].Text);
        Array.ForEach([TaskKeys.Number, TaskKeys.RequestedNumber, TaskKeys.Claim], last.Fields.Remove);
        if (content.AsSpan().SequenceEqual(AsBase(last, revisions, isNative)) && hasBase)
        {
            return false;
        }

        // An export spells out the priority that a task has by default.
        if (isNative && !hasBase && last.Fields[TaskKeys.Priority].IsNull && fresh.Fields[TaskKeys.Priority].Text == draft.Config.DefaultPriority)
        {
            fresh.Fields.Remove(TaskKeys.Priority);
        }

        // What was edited in lane stands, and the source's value is kept as a conflict.
        var (original, current) = (last.ToBytes(), draft.Read(BoardPaths.Task(id))!);
        var ours = new FileVersion(current, [new(new Stamp(DateTimeOffset.MaxValue, "", null), original, current)]);
        var merged = TaskMerge.Merge(id, original, ours, new FileVersion(fresh.ToBytes(), []), mapping.Workflow)!;
        report.Warnings.AddRange(merged.Conflicts.Select(field => $"{draft.NameOf(id)}: {field} changed both in {report.Qualifier} and in lane. See: lane conflicts"));

        // Only values are taken from the merge, so that the task keeps its layout.
        var task = TaskDocument.Parse(id, current);
        foreach (var key in task.Fields.All.Concat(merged.Task.Fields.All).Select(field => field.Key).Distinct().ToList())
        {
            task.Fields[key] = key is TaskKeys.Created or TaskKeys.Updated && merged.Task.Fields[key].IsNull ? task.Fields[key] : merged.Task.Fields[key];
        }

        task.Body = merged.Task.Body;
        Save(task);
        var hasChanged = files.WriteTo(draft, revisions, Warner(id)) | draft.Files.ContainsKey(BoardPaths.Task(id));
        if (hasBase || (hasChanged && !ids.IsOwnExport && (stored is null || !isNative)))
        {
            draft.Write(BoardPaths.Source(id), content);
        }

        return hasChanged;
    }

    private Action<string> Warner(string id) => text => report.Warnings.Add($"{draft.NameOf(id)}: {text}");

    private void Save(TaskDocument task)
    {
        if (deleted.Count > 0)
        {
            ImportLinks.Prune(task, deleted.Contains);
        }

        draft.Save(task);
        mapping.NoteStored(task);
    }
}
