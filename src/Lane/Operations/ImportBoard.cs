namespace Lane.Operations;

/// <summary>
/// Brings another tracker's board in as one change. Ids come from the source's identities, so importing again, here
/// or in another clone, finds the same tasks; what changed in the source since is merged with what changed in lane.
/// </summary>
internal sealed class ImportBoard(ImportedBoard source) : Operation
{
    internal override string Name => "import";

    internal override bool CanStartBoard => true;

    internal override bool WantsFreshState => true;

    internal override void Apply(Draft draft)
    {
        var report = new ImportReport(source.Format, [.. source.Skipped], [.. source.Warnings]);
        AdoptSettings(draft);
        var ids = new Dictionary<string, string>();
        var tasks = new List<ImportedTask>();
        foreach (var task in source.Tasks)
        {
            // A task that can't come in gets no id, so that nothing links to it.
            if (FlawOf(task) is { } flaw)
            {
                report.Skipped.Add((task.Source, flaw));
            }
            else if (ids.TryAdd(task.Key, Ids.Derive($"{source.Format}\n{task.Identity}")))
            {
                tasks.Add(task);
            }
            else
            {
                report.Skipped.Add((task.Source, $"another task also has the id {task.Key}"));
            }
        }

        var lastNumber = draft.LastNumber;
        if (tasks.FindAll(task => task.Number <= lastNumber && draft.Board.StateOf(ids[task.Key]) is null) is [var first, ..] renumbered)
        {
            report.Warnings.Add(
                $"This board has given the numbers up to {lastNumber}, so {renumbered.Count} of these tasks {(renumbered.Count == 1 ? "gets a new one" : "get new ones")}. The old names work as aliases, such as {source.Format}:{first.Key}.");
        }

        foreach (var task in tasks)
        {
            try
            {
                Bring(draft, task, new ImportMapping(source.Format, draft.Config, ids, report).ToDocument(task), report);
            }
            catch (LaneException error) when (error.Kind == ErrorKind.Invalid)
            {
                report.Skipped.Add((task.Source, error.Message));
            }
        }

        BringHistory(draft, ids);
        var links = tasks.ToDictionary(task => task.Key, task => task.DependsOn);
        report.Warnings.AddRange(Cycles.From(links.Keys, key => links.GetValueOrDefault(key) ?? [])
            .Select(cycle => $"Dependencies form a cycle, so these tasks are never ready: {Cycles.Describe(cycle, key => key)}."));
        if (draft.Files.Count > 0)
        {
            draft.Notes.Insert(0, new ChangeNote(null, Name, $"{source.Format}, {report.Created} created, {report.Updated} updated"));
        }

        draft.Report = report;
    }

    private static string? FlawOf(ImportedTask task)
    {
        try
        {
            Limits.Title(task.Title);
            Limits.Text(task.Body, "body");
            return null;
        }
        catch (LaneException error)
        {
            return error.Message;
        }
    }

    private void AdoptSettings(Draft draft)
    {
        var config = draft.LoadConfig();

        // New tasks need an open status. Where no name suggests one, as in "inbox, doing, done", they start in the first.
        var hasOpen = source.Statuses.Exists(status => (status.Category ?? Categories.Guess(status.Name)) == Category.Open);
        var declared = source.Statuses.Count == 0 ? null : Workflow.From(source.Statuses.Select((status, i) => (status.Name, (i == 0 && !hasOpen ? Category.Open : status.Category)?.Name())));
        if (!draft.Board.HasBoard)
        {
            StartBoard.Begin(draft);
            config.Set("name", ChangeRecord.OneLine(source.Name ?? "", Limits.NameCharacters));
            config.Set("claim_timeout", source.ClaimTimeout is { } timeout ? Times.Show(timeout) : "");
            config.SetWorkflow(declared ?? Workflow.Default);
            config.Fields["priorities"] = source.Priorities.SequenceEqual(BoardConfig.Default.Priorities) ? YamlValue.Null : YamlValue.List(source.Priorities);
        }

        static IEnumerable<string> Usable(IEnumerable<string?> names) =>
            names.Where(name => !string.IsNullOrWhiteSpace(name) && name.Length <= Limits.NameCharacters).Select(name => name!.Trim()).Distinct(Names.Comparer);

        var known = config.ToConfig().Priorities;
        if (Usable(source.Tasks.Select(task => task.Priority)).Except(known, Names.Comparer).ToList() is { Count: > 0 } added)
        {
            // Only a name that means "nothing special" has a sure place: just under the board's usual priority.
            var usual = added.FindAll(name => name.ToLowerInvariant() is "normal" or "default" or "standard");
            var split = Names.IndexOf(known, config.ToConfig().DefaultPriority);
            List<string> all = [.. added.Except(usual), .. known.Take(split), .. usual, .. known.Skip(split)];
            config.Fields["priorities"] = YamlValue.List(all);
            draft.Notices.Add($"Added the {(added.Count == 1 ? "priority" : "priorities")} '{string.Join("', '", added)}'. To change the order: lane config set priorities {string.Join(',', all)}");
        }

        draft.SaveConfig(config);
        foreach (var name in Usable(source.Tasks.Select(task => task.Status)).Where(name => draft.Config.Workflow.Find(name) is null))
        {
            draft.AddStatus(name, declared?.Find(name)?.Category ?? Categories.Guess(name) ?? Category.Active);
        }
    }

    private void Bring(Draft draft, ImportedTask task, TaskDocument fresh, ImportReport report)
    {
        var id = fresh.Id;
        var (content, last) = (fresh.ToBytes(), draft.Read(BoardPaths.Source(id)));
        var state = draft.Board.StateOf(id);
        if (state is TaskState.Deleted or TaskState.Unreadable)
        {
            report.Skipped.Add((task.Source, state == TaskState.Deleted ? "it was deleted in lane" : "its task in lane can't be read; run lane doctor"));
            return;
        }

        if (state is null)
        {
            fresh.RequestedNumber = task.Number;
            if (task.Claim is var (holder, since, expires) && !draft.Config.Workflow.CategoryOf(fresh.Status).IsClosed())
            {
                fresh.Claim = new Claim(holder, Ids.Derive($"{id}\n{holder}"), since, expires) { IsProvisional = true };
            }

            draft.Save(fresh);
            draft.Note(id, Name, task.Title);
            report.Created++;
        }
        else if (last is not null && content.AsSpan().SequenceEqual(last))
        {
            report.Unchanged++;
        }
        else
        {
            // What was edited in lane stands, and the source's value is kept as a conflict.
            var current = draft.Read(BoardPaths.Task(id))!;
            var ours = new FileVersion(current, [new(new Stamp(DateTimeOffset.MaxValue, "", null), last, current)]);
            var merged = TaskMerge.Merge(id, last, ours, new FileVersion(content, []), draft.Config.Workflow)!;
            report.Warnings.AddRange(merged.Conflicts.Select(field => $"{draft.NameOf(id)}: {field} changed both in {source.Format} and in lane. See: lane conflicts"));
            draft.Save(merged.Task);
            draft.Note(id, Name, $"updated from {source.Format}");
            report.Updated++;
        }

        draft.Write(BoardPaths.Source(id), content);
    }

    /// <summary>Stores the log. A task that the source has deleted gets a tombstone, so that its log has a place and its number stays taken.</summary>
    private void BringHistory(Draft draft, Dictionary<string, string> ids)
    {
        var mentioned = source.Events.Select(entry => entry.TaskKey).Append(source.LastNumber?.ToString()).OfType<string>();
        foreach (var key in mentioned.Where(key => !ids.ContainsKey(key)))
        {
            var alias = $"{source.Format}:{key}";
            ids[key] = draft.Board.IdsWithAlias(alias).FirstOrDefault() ?? Ids.Derive($"{source.Format}\ngone\n{key}");
            if (draft.Board.StateOf(ids[key]) is null)
            {
                draft.SaveTombstone(new TaskDocument(ids[key]) { RequestedNumber = YamlValue.Of(key).Integer, Aliases = [alias] });
            }
        }

        foreach (var entries in source.Events.GroupBy(entry => BoardPaths.History(entry.TaskKey is null ? null : ids[entry.TaskKey])))
        {
            var lines = entries.Select(entry => HistoryDocument.Line(new LogEntry(entry.Time, entry.Actor, entry.Action, null, entry.Detail)));
            draft.Write(entries.Key, HistoryDocument.Union(HistoryDocument.Lines(draft.Read(entries.Key)), [.. lines]));
        }
    }
}
