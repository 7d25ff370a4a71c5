using System.Text;
using Lane.Documents;
using Lane.Indexing;
using Lane.Operations;

namespace Lane.Interop.Folder;

/// <summary>Works out what a person has done to a view's files since they were written.</summary>
internal sealed class ViewReader
{
    private readonly Snapshot board;
    private readonly ViewState state;

    public ViewReader(Snapshot board, ViewState state, List<ViewFile> files)
    {
        (this.board, this.state) = (board, state);
        var byTask = files.ToLookup(file => file.Id is { } id && board.StateOf(id) is not null ? id : null);
        foreach (var file in byTask[null].Where(file => file.Content is { Length: > 0 }))
        {
            Read(file, New);
        }

        foreach (var copies in byTask.Where(group => group.Key is not null))
        {
            // An editor that still had the file open saves it under its old name, beside the untouched new one.
            switch (copies.Where(file => !IsUntouched(file)).ToList())
            {
                case [var only]:
                    Read(only, Edit);
                    break;
                case var several:
                    Refused.AddRange(several.Select(file => (file.Path, LaneException.Invalid(
                        "repeated_task", $"{several.Count} changed files stand for {board.NameOf(copies.Key!)}.", "Keep one. To make a new task of a copy, rename it and remove its 'id' line."))));
                    break;
            }
        }

        Missing =
        [
            .. state.Entries.Where(pair => !byTask.Contains(pair.Key) && board.Find(pair.Key) is not null && !Deeds.Exists(deed => deed.IsHandMade && deed.Id == pair.Key))
                .Select(pair => new FileDeed(pair.Value.File, pair.Key, null, null) { LastRev = pair.Value.Rev })
                .OrderBy(deed => deed.File, StringComparer.Ordinal),
        ];
    }

    public List<FileDeed> Deeds { get; } = [];

    public List<(string File, LaneException Error)> Refused { get; } = [];

    /// <summary>The tasks whose file is gone, each as the deed that would delete it.</summary>
    public List<FileDeed> Missing { get; }

    private static LaneException TwoStatuses(string folder, string typed) =>
        LaneException.Invalid("two_statuses", $"It was put in {folder}, but its status was set to {typed}.", "Make the folder and the 'status' line agree.");

    private bool IsUntouched(ViewFile file) => file.Content is null
        || (state.Entries.GetValueOrDefault(file.Id!) is { } entry && entry.Rev == file.Rev && entry.File.StartsWith(file.Folder + "/", StringComparison.Ordinal))
        || (board.Find(file.Id!) is { } task && task.Rev == file.Rev && ViewNames.Folder(task.Status) == file.Folder);

    private void Read(ViewFile file, Func<ViewFile, FileDeed> read)
    {
        try
        {
            Deeds.Add(read(file));
        }
        catch (DocumentException error)
        {
            Refused.Add((file.Path, LaneException.Invalid("unreadable_task", $"It can't be read: {error.Message}.", "Mend the lines between the two '---' lines.")));
        }
        catch (LaneException error)
        {
            Refused.Add((file.Path, error));
        }
    }

    private string StatusOf(ViewFile file) =>
        board.Config.Workflow.Statuses.SelectMany(status => status.FormerNames.Prepend(status.Name)).Concat(board.StrayStatuses()).FirstOrDefault(name => ViewNames.Folder(name) == file.Folder) ?? file.Folder;

    private FileDeed Edit(ViewFile file)
    {
        var id = board.StateOf(file.Id!) != TaskState.Deleted ? Queries.TaskNames.Resolve(board, file.Id!) : throw LaneException.NotFound(
            "task_deleted", $"{board.NameOf(file.Id!)} was deleted.", "Remove the file. Or, to make a new task of it, rename it and remove its 'id' line.");
        var opened = Opened(id, TaskDocument.Parse(id, file.Content));
        var (before, typed) = (TaskDocument.Parse(id, opened), TaskDocument.Parse(id, ViewFiles.Clean(file.Content!, keepsReturns: opened.Contains((byte)'\r'))));
        if (state.Entries.GetValueOrDefault(id) is { } entry && entry.Rev != Ids.Revision(opened))
        {
            // The version that was found may differ from the one that was opened in what only lane sets.
            Array.ForEach(RewriteTask.Reserved, key => typed.Fields[key] = before.Fields[key]);
        }

        var (workflow, status) = (board.Config.Workflow, StatusOf(file));
        bool Is(string a, string b) => Names.Same(workflow.Find(a)?.Name ?? a, workflow.Find(b)?.Name ?? b);
        if (!Is(status, before.Status) && !Is(status, typed.Status))
        {
            typed.Status = Is(typed.Status, before.Status)
                ? status
                : throw TwoStatuses(status, typed.Status);
        }

        return new(file.Path, id, opened, typed.ToBytes());
    }

    /// <summary>
    /// The version that an edit started from. That is usually the one last written, but an editor may have held an earlier
    /// one, and taking the newer for it would undo what others did between. The file's own <c>updated</c> tells which.
    /// </summary>
    private byte[] Opened(string id, TaskDocument typed)
    {
        var (path, rev) = (BoardPaths.Task(id), state.Entries.GetValueOrDefault(id)?.Rev);
        byte[]? sameTime = null, written = null;
        foreach (var version in Versions(path))
        {
            var (isWritten, isSameTime) = (Ids.Revision(version) == rev, TaskDocument.TryParse(id, version)?.Fields[TaskKeys.Updated].Instant == typed.Fields[TaskKeys.Updated].Instant);
            if (isSameTime && (isWritten || rev is null))
            {
                return version;
            }

            (sameTime, written) = (sameTime ?? (isSameTime ? version : null), written ?? (isWritten ? version : null));
        }

        return sameTime ?? written ?? throw LaneException.Invalid(
            "unknown_version", $"It matches no version that {board.NameOf(id)} has had, so what was edited can't be told.", "Move it out of the view, run 'lane materialize' again, and redo the edit there.");
    }

    /// <summary>Newest first. Git is asked only if the newest won't do.</summary>
    private IEnumerable<byte[]> Versions(string path)
    {
        yield return board.ReadFile(path)!;
        foreach (var earlier in board.ReadEarlierContent(path))
        {
            yield return earlier;
        }
    }

    /// <summary>A new file needs no front matter. Its title is its first heading, or else its name.</summary>
    private FileDeed New(ViewFile file)
    {
        var id = Ids.Derive($"view\n{state.Token}\n{file.Path}\n{file.Rev}");
        var content = ViewFiles.Clean(file.Content!, keepsReturns: false);
        var text = Encoding.UTF8.GetString(content);
        var task = text.AsSpan().TrimStart().StartsWith("---\n") || content.Length > Limits.DocumentBytes ? TaskDocument.Parse(id, content) : new TaskDocument(id) { Body = text };
        if (task.Title.Length == 0)
        {
            var first = MarkdownLines.Of(task.Body).FirstOrDefault(line => !line.In(task.Body).IsWhiteSpace());
            (task.Title, task.Body) = first.Level > 0
                ? (first.In(task.Body).Trim().TrimStart('#').Trim().ToString(), task.Body[first.End..].TrimStart('\n'))
                : (Path.GetFileNameWithoutExtension(file.Path), task.Body);
        }

        var status = StatusOf(file);
        task.Status = task.Status.Length == 0 || Names.Alike(task.Status, status) ? status : throw TwoStatuses(status, task.Status);
        return (SavedAgain(file, task) ?? new(file.Path, id, null, task.ToBytes())) with { IsHandMade = true };
    }

    /// <summary>An editor goes on saving a new file under its first name after it has become a task. With the same title or opening, it is still that task.</summary>
    private FileDeed? SavedAgain(ViewFile file, TaskDocument typed)
    {
        if (state.Origins.GetValueOrDefault(file.Path) is not ({ } id, var rev) || board.Find(id) is null
            || Versions(BoardPaths.Task(id)).FirstOrDefault(version => Ids.Revision(version) == rev) is not { } opened)
        {
            return null;
        }

        var task = TaskDocument.Parse(id, opened);
        if (task.Title != typed.Title && (task.Body.Trim() is not { Length: > 0 } opening || !typed.Body.TrimStart().StartsWith(opening, StringComparison.Ordinal)))
        {
            return null;
        }

        foreach (var field in typed.Fields.All.Where(field => field.Key != TaskKeys.Status && !RewriteTask.Reserved.Contains(field.Key)))
        {
            task.Fields[field.Key] = field.Value;
        }

        task.Body = typed.Body;
        return new(file.Path, id, opened, task.ToBytes());
    }
}
