namespace Lane.Queries;

/// <summary>Finds what hand edits and merges can break.</summary>
internal static class BoardCheck
{
    private const string FixHint = "Run: lane doctor --fix";

    public static List<Problem> All(Snapshot board)
    {
        var problems = new List<Problem>();
        if (board.Header is null)
        {
            problems.Add(new("unreadable_header", $"The board's {BoardPaths.Header} is missing or can't be read.", FixHint, canFix: true));
        }

        problems.AddRange(board.IdsIn(TaskState.Unreadable).Select(id => new Problem("unreadable_task", TaskNames.UnreadableMessage(board, id), board.Store is FilesStore ? "Mend the file in your editor. Or: lane doctor --fix" : FixHint, canFix: true)));
        if (board.ConfigProblem is not null)
        {
            // Without the settings, statuses and priorities can't be judged.
            return [.. problems, new("bad_config", ConfigMessage(board), FixHint, canFix: true)];
        }

        var linked = new List<string>();
        foreach (var task in board.Tasks(includeClosed: true))
        {
            problems.AddRange(Of(board, task));
            linked.AddRange(task.Parent is not null || task.Milestone is not null || task.Links.Count > 0 || task.DependsOn.Count > 0 ? [task.Id] : []);
        }

        problems.AddRange(UnknownStatuses(board));
        problems.AddRange(FullColumns(board));
        problems.AddRange(IdleSettings(board));
        problems.AddRange(ContentCheck.All(board));
        problems.AddRange(board.Store is FilesStore ? TypedValues.Problems(board) : []);
        problems.AddRange(Cycles(board, linked));
        problems.AddRange(board.IdsSharingNumbers().GroupBy(board.NameOf).Select(group =>
            new Problem("repeated_number", $"{group.Key} is the number of more than one task: {string.Join(", ", group)}.", FixHint, canFix: true)));
        problems.AddRange(board.FilesIn(BoardPaths.LostFolder).Select(path => new Problem(
            "lost_file",
            $"{board.Store.NameOf(path)} is a version that lost a merge.",
            $"Read it{(board.Store is RefsStore ? $" with 'git show {board.Version}:{path}'" : "")}. 'lane doctor --fix' removes it; history keeps it.",
            canFix: true)));
        problems.AddRange(board.AllFiles().Where(path => !BoardPaths.IsSafe(path)).Select(path =>
            new Problem("unsafe_path", $"The board holds a file with the unsafe path '{path}'.", "lane ignores it and leaves it out of backups. 'lane doctor --fix' removes it.", canFix: true)));
        return problems;
    }

    public static string ConfigMessage(Snapshot board) => $"The board's settings can't be read: {board.Store.NameOf(BoardPaths.Config)}: {board.ConfigProblem}.";

    /// <summary>The links of a task that lead to no task.</summary>
    public static IEnumerable<string> DanglingLinks(Snapshot board, TaskItem task) =>
        task.DependsOn.Concat(task.Links.Select(link => link.Target)).Append(task.Parent).Append(task.Milestone).OfType<string>().Where(id => board.StateOf(id) is null or TaskState.Deleted);

    /// <summary>The task that a link means, if it was typed as a number, a short id or an alias.</summary>
    public static string? Meant(Snapshot board, TaskItem source, string typed)
    {
        try
        {
            return !Ids.IsId(typed) && TaskNames.IsExact(board, typed) && TaskNames.Resolve(board, typed) is var id && id != source.Id ? id : null;
        }
        catch (LaneException)
        {
            return null;
        }
    }

    public static IEnumerable<Problem> UnknownStatuses(Snapshot board) => board.ConfigProblem is not null ? [] : board.CountByStatus()
        .Where(pair => board.Config.Workflow.Find(pair.Key) is null)
        .Select(pair => new Problem(
            "unknown_status",
            $"{(pair.Value == 1 ? "1 task has" : $"{pair.Value} tasks have")} the status '{pair.Key}', which the workflow lacks.",
            "Move them, or add the status with: lane doctor --fix",
            canFix: true));

    /// <summary>Two clones can each fill the last place in a column.</summary>
    public static IEnumerable<Problem> FullColumns(Snapshot board) =>
        from status in board.Config.Workflow.Statuses
        where status.Limit is not null && board.CountIn(status) > status.Limit && board.TasksIn(status).Count(task => !Admission.Passes(task.Class)) > status.Limit
        select new Problem("over_limit", $"{status.Name} holds {board.CountIn(status)} tasks, and its limit is {status.Limit}.", $"Move some on. See: lane list --status {Shell.Quote(status.Name)}", canFix: false);

    /// <summary>The labels of one group that a task has more than one of, if it does.</summary>
    public static IGrouping<string?, string>? RivalLabels(IReadOnlyList<string> labels, BoardConfig config) =>
        config.Labels.Count == 0 ? null : labels.GroupBy(label => config.FindLabel(label)?.Group, Names.Comparer!).FirstOrDefault(group => group.Key is not null && group.Count() > 1);

    public static IEnumerable<Problem> Cycles(Snapshot board, IReadOnlyList<string> starts) => WaitingCycles(board, starts).Concat(
        Lane.Cycles.From(starts, id => board.LinksFrom(id, LinkKind.Other).Count > 0 && board.Find(id) is { } task ? LinkProperty.Targets(task, LinkKinds.Duplicates) : []).Select(cycle => new Problem(
            "cycle",
            $"These are duplicates of each other, so none is the original: {Lane.Cycles.Describe(cycle, board.NameOf)}.",
            $"Keep one with 'lane unlink {board.NameOf(cycle[0])} duplicates {board.NameOf(cycle[1])}', then 'lane reopen {board.NameOf(cycle[0])}'.",
            canFix: false)));

    private static IEnumerable<Problem> WaitingCycles(Snapshot board, IReadOnlyList<string> starts) =>
        from kind in new[] { LinkKind.DependsOn, LinkKind.Parent, LinkKind.Milestone }
        from cycle in Lane.Cycles.From(starts, id => board.LinksFrom(id, kind))
        select new Problem(
            "cycle",
            $"{LinkCheck.Describe(kind).Plural[..1].ToUpperInvariant()}{LinkCheck.Describe(kind).Plural[1..]} form a cycle: {Lane.Cycles.Describe(cycle, board.NameOf)}.",
            $"Break it with: lane unlink {board.NameOf(cycle[0])} {LinkCheck.Describe(kind).Word} {board.NameOf(cycle[1])}",
            canFix: false);

    /// <summary>The settings that have no effect, because they name nothing or are misspelt.</summary>
    private static IEnumerable<Problem> IdleSettings(Snapshot board)
    {
        var file = ConfigDocument.Parse(board.ReadFile(BoardPaths.Config));
        Problem? Verify(Setting setting)
        {
            try
            {
                setting.Verify(file, board.Config);
                _ = setting.Path is ["views", var view, "query"] ? new TaskFilter(board, new TaskQuery { View = view }) : null;
                return null;
            }
            catch (LaneException error)
            {
                return new("idle_setting", $"The setting {setting.Key} is at fault: {error.Message}", $"Set it anew, or remove it with: lane config set {Shell.Quote(setting.Key)} ''", canFix: false);
            }
        }

        return Settings.In(file).Select(Verify).OfType<Problem>();
    }

    private static IEnumerable<Problem> Of(Snapshot board, TaskItem task)
    {
        if (string.IsNullOrWhiteSpace(task.Title))
        {
            yield return new("empty_title", $"{task.Name} has no title.", $"Give it one with: lane edit {task.Handle} --title TITLE", canFix: false);
        }

        if (Names.IndexOf(board.Config.Priorities, task.Priority) < 0)
        {
            yield return new("unknown_priority", $"{task.Name} has the priority '{task.Priority}', which the board lacks.", $"Set another with: lane edit {task.Handle} --priority P", canFix: false);
        }

        if (!task.Category.IsClosed() && RivalLabels(task.Labels, board.Config) is { } rivals)
        {
            yield return new("label_group", $"{task.Name} has more than one label of the group '{rivals.Key}': {string.Join(", ", rivals)}.", $"Keep one with: lane edit {task.Handle} --add-label LABEL", canFix: false);
        }

        // One clone can make a task depend on what another has merged away.
        foreach (var gone in task.Category.IsClosed() || task.OpenDependencies == task.DependsOn.Count ? [] : task.DependsOn.Select(board.Find).Where(other => other is { Category: Category.Cancelled }))
        {
            if (LinkProperty.Targets(gone!, LinkKinds.Duplicates).Except([task.Id, .. task.DependsOn]).Select(board.Find).FirstOrDefault(other => other?.Category.IsClosed() == false) is { } original
                && !Lane.Cycles.From([task.Id], id => id == task.Id ? [original.Id] : board.LinksFrom(id, LinkKind.DependsOn)).Any())
            {
                yield return new(
                    "depends_on_duplicate",
                    $"{task.Name} depends on {gone!.Name}, which was cancelled as a duplicate of {original.Name}, and that is still open.",
                    $"Wait for that instead with: lane edit {task.Handle} --remove-depends-on {gone.Handle} --add-depends-on {original.Handle}",
                    canFix: false);
            }
        }

        foreach (var id in DanglingLinks(board, task))
        {
            yield return new("dangling_link", Meant(board, task, id) is null ? $"{task.Name} links to {(Ids.IsId(id) ? board.NameOf(id) : $"'{id}'")}, which doesn't exist." : $"{task.Name} links to '{id}', and a link needs the task's whole id.", FixHint, canFix: true);
        }
    }
}
