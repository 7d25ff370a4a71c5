namespace Lane.Operations;

/// <summary>
/// Brings another tracker's board in as one change. Ids come from the source's identities, so importing again, here
/// or in another clone, finds the same tasks; what changed in the source since is merged with what changed in lane.
/// </summary>
internal sealed class ImportBoard(ImportedBoard source) : Operation
{
    /// <summary>The user's name for the source, which qualifies its aliases. Sources of different names never share a task.</summary>
    public string? Qualifier { get; init; }

    /// <summary>What to call a board that this starts, if the source has no name for it.</summary>
    public string? BoardName { get; init; }

    /// <summary>Hears how many tasks are done, and how many there are.</summary>
    public Action<int, int>? OnProgress { get; init; }

    internal override string Name => "import";

    internal override bool CanStartBoard => true;

    internal override bool WantsFreshState => true;

    internal override void Apply(Draft draft)
    {
        var report = new ImportReport(source.Format, [.. source.Skipped], [.. source.Warnings]) { Qualifier = Qualifier ?? ImportQualifier.Choose(draft.Board, source), StartsBoard = !draft.Board.HasBoard };
        var tasks = Usable(draft.Board, report);
        var ids = new ImportIds(draft.Board, source, tasks, report);
        var config = draft.LoadConfig();

        // A later import must not bring back the settings that were removed in lane since.
        if (!draft.Board.HasBoard || (ids.All.Length > 0 && ids.All.All(id => ids.StateOf(id) is null)))
        {
            ImportSettings.Adopt(draft, source with { Name = source.Name ?? BoardName }, config, report);
            if (Qualifier is null && report.Qualifier != source.Qualifier)
            {
                report.Warnings.Add($"This is not the {source.Qualifier} board that was imported before, so its old ids start with '{report.Qualifier}:'. If it is that board, undo this and add: --as {source.Qualifier}");
            }
        }

        WarnOfNumbers(draft, tasks, ids, report);
        var mapping = new ImportMapping(source, tasks, ids, config.ToConfig(), report);
        var writer = new ImportWriter(draft, ids, mapping, report, source.Covers);
        foreach (var (position, task) in tasks.Index())
        {
            // Tasks with no time at all count as made now, in their order.
            writer.Bring(task, ids.All[position], draft.Now.AddMilliseconds(position + 1 - tasks.Count));
            OnProgress?.Invoke(position + 1, tasks.Count);
        }

        mapping.Finish(config);
        draft.SaveConfig(config);
        BringHistory(draft, ids, report.Qualifier);
        if (draft.Files.Count > 0 || !draft.Board.HasBoard)
        {
            if (tasks.Exists(task => task.Native is null))
            {
                draft.Write(ImportQualifier.OriginPath(report.Qualifier, source), []);
            }

            draft.Notes.Insert(0, new ChangeNote(null, Name, $"{report.Qualifier}, {report.Created} created, {report.Updated} updated"));
        }

        draft.Report = report;
    }

    private static void WarnOfNumbers(Draft draft, List<ImportedTask> tasks, ImportIds ids, ImportReport report)
    {
        var last = draft.LastNumber;
        if (tasks.Where((task, i) => task.Number <= last && draft.Board.StateOf(ids.All[i]) is null).ToList() is [var first, ..] renumbered)
        {
            report.Warnings.Add($"This board has given the numbers up to {last}, so {renumbered.Count} of these tasks {(renumbered.Count == 1 ? "gets a new one" : "get new ones")}. "
                + $"The old names work as aliases, such as {report.Qualifier}:{(first.Native is null ? first.Key : first.Number)}.");
        }
    }

    /// <summary>The tasks that can come in. One that can't gets no id, so that nothing links to it.</summary>
    private List<ImportedTask> Usable(Snapshot board, ImportReport report)
    {
        var tasks = new List<ImportedTask>(source.Tasks.Count);
        foreach (var task in source.Tasks)
        {
            if (ImportMapping.TitleOf(task) is null)
            {
                report.Skipped.Add((task.Source, "it has neither a title nor any text"));
            }
            else if (task.Native is null && board.HasBoard && Ids.IsId(task.Key) && board.StateOf(task.Key) is not null)
            {
                report.Skipped.Add((task.Source, $"it is this board's {board.NameOf(task.Key)}; only an export as JSON can change that"));
            }
            else
            {
                tasks.Add(task);
            }
        }

        // Those that get new numbers get them oldest first.
        return tasks.TrueForAll(task => task.Number is not null) ? tasks : [.. tasks.OrderBy(task => task.Number ?? int.MaxValue).ThenBy(task => task.Number is null ? task.Created ?? DateTimeOffset.MaxValue : default)];
    }

    /// <summary>Stores the log. A task that the source has deleted gets a tombstone, so that its log has a place and its number stays taken.</summary>
    private void BringHistory(Draft draft, ImportIds ids, string qualifier)
    {
        var owners = new Dictionary<string, string?>();
        var last = source.LastNumber is { } number && number > draft.LastNumber && !source.Tasks.Exists(task => task.Number >= number) ? $"{number}" : null;
        foreach (var key in source.Events.Select(entry => entry.TaskKey).Append(last).OfType<string>().Distinct())
        {
            var (alias, known) = ($"{qualifier}:{key}", ids.Find(key));
            var id = known ?? draft.Board.IdsWithAlias(alias).FirstOrDefault() ?? ImportIds.Derive(qualifier, $"gone\n{key}");
            owners[key] = known is null || draft.Exists(known) ? id : null;
            if (known is null && draft.Board.StateOf(id) is null)
            {
                draft.SaveTombstone(new TaskDocument(id) { RequestedNumber = YamlValue.Of(key).Integer, Aliases = [alias] });
            }
        }

        foreach (var entries in source.Events.Where(entry => entry.TaskKey is null || owners[entry.TaskKey] is not null).GroupBy(entry => BoardPaths.History(entry.TaskKey is null ? null : owners[entry.TaskKey])))
        {
            var lines = entries.Select(entry => HistoryDocument.Line(new LogEntry(entry.Time, entry.Actor, entry.Action, null, entry.Detail)));
            draft.Write(entries.Key, HistoryDocument.Union(HistoryDocument.Lines(draft.Read(entries.Key)), [.. lines]));
        }
    }
}
