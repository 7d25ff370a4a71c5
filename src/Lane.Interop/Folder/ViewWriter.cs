using Lane.Documents;
using Lane.Indexing;
using Lane.Queries;

namespace Lane.Interop.Folder;

/// <summary>Brings a view's files into line with the board. It replaces or removes only a file whose content the board has.</summary>
/// <param name="root">The view's folder.</param>
/// <param name="state">What the view remembers, which this updates.</param>
/// <param name="isDryRun">Whether only to count.</param>
internal sealed class ViewWriter(string root, ViewState state, bool isDryRun)
{
    public int Written { get; private set; }

    public int Removed { get; private set; }

    public int Total { get; private set; }

    /// <summary>Writes the tasks that differ.</summary>
    /// <param name="board">The board.</param>
    /// <param name="filter">The tasks to show.</param>
    /// <param name="files">The view's files, each new one with the task that it has become.</param>
    /// <param name="kept">The paths of files with edits that the board lacks.</param>
    /// <param name="restores">Whether a file that someone removed comes back.</param>
    public void Write(Snapshot board, TaskFilter filter, List<ViewFile> files, HashSet<string> kept, bool restores)
    {
        var byTask = files.Where(file => file.Id is not null).ToLookup(file => file.Id!);
        var folders = board.Config.Workflow.Statuses.Select(status => status.Name).Concat(board.StrayStatuses()).Select(ViewNames.Folder).ToHashSet();
        Do(() => folders.ToList().ForEach(name => ViewFiles.MakeFolder(root, name)));
        var shown = new HashSet<string>();
        foreach (var task in TaskLists.Matching(board, filter))
        {
            shown.Add(task.Id);
            if (!byTask[task.Id].Any(file => kept.Contains(file.Path)) && (restores || byTask.Contains(task.Id) || !state.Entries.ContainsKey(task.Id)))
            {
                Place(board, task, [.. byTask[task.Id]]);
            }
        }

        Total = shown.Count;
        foreach (var id in state.Entries.Keys.Union(byTask.Select(copies => copies.Key)).Where(id => !shown.Contains(id) && board.StateOf(id) != TaskState.Unreadable).ToList())
        {
            if (!byTask[id].Any(file => kept.Contains(file.Path)) && byTask[id].All(Remove))
            {
                Removed += state.Entries.Remove(id) && byTask.Contains(id) ? 1 : 0;
            }
        }

        // The folder of a status that is gone goes with its last file.
        foreach (var name in files.Select(file => file.Folder).Distinct().Where(name => !folders.Contains(name) && !Directory.EnumerateFileSystemEntries(Path.Combine(root, name)).Any()))
        {
            Do(() => Directory.Delete(Path.Combine(root, name)));
        }
    }

    private void Do(Action change)
    {
        if (!isDryRun)
        {
            change();
        }
    }

    private bool Remove(ViewFile file)
    {
        var isStill = ViewFiles.IsStill(root, file);
        if (isStill)
        {
            Do(() => File.Delete(Path.Combine(root, file.Path)));
        }

        return isStill;
    }

    private void Place(Snapshot board, TaskItem task, List<ViewFile> own)
    {
        var path = ViewNames.File(task);
        path = own.Exists(file => file.Path == path) || !Path.Exists(Path.Combine(root, path)) ? path : $"{path[..^".md".Length]}-{task.Id}.md";
        var there = own.Find(file => file.Path == path);
        if (there?.Rev != task.Rev)
        {
            if (!own.TrueForAll(file => ViewFiles.IsStill(root, file)) || (there is null && Path.Exists(Path.Combine(root, path))))
            {
                return;
            }

            // The new file comes before the old one goes, so that a kill leaves the task with a file.
            Do(() => ViewFiles.Replace(root, path, board.ReadFile(BoardPaths.Task(task.Id))!));
            Written++;
        }

        own.FindAll(file => file != there).ForEach(file => Remove(file));
        state.Entries[task.Id] = new(path, task.Rev);
    }
}
