namespace Lane.Operations;

/// <summary>Writes an imported task as a lane task. The same source always gives the same bytes.</summary>
internal sealed class ImportMapping(ImportedBoard source, List<ImportedTask> tasks, ImportIds ids, BoardConfig config, ImportReport report)
{
    private readonly ImportFields fields = new(source.Qualifier, config, report);
    private readonly ImportLinks links = new(tasks, ids, config, report);
    private readonly ImportPriorities priorities = new(source, config.Priorities);
    private readonly ImportStatuses statuses = new(source, config.Workflow, report);

    /// <summary>The board's statuses with all of the source's.</summary>
    public Workflow Workflow => statuses.Workflow;

    /// <summary>Its title, or failing that the first line of its text.</summary>
    public static string? TitleOf(ImportedTask task) => !string.IsNullOrWhiteSpace(task.Title) ? task.Title.Trim()
        : (task.Body.Trim() is { Length: > 0 } body ? body : task.Comments.Count > 0 ? task.Comments[0].Body.Trim() : "").Split('\n', 2)[0].Trim('#', ' ', '\r') is { Length: > 0 } line ? ChangeRecord.OneLine(line, 100)
        : null;

    public (TaskDocument Task, ImportFiles Files) ToDocument(ImportedTask task, string id)
    {
        static List<string> NameList(IEnumerable<string> names) => [.. names.Select(ImportText.NameOrNull).OfType<string>().Distinct(Names.Comparer)];

        var title = TitleOf(task)!;
        var isNative = task.Native is not null;
        var document = new TaskDocument(id)
        {
            Title = isNative && task.Title.Length is > 0 and <= Limits.TitleCharacters ? task.Title : ChangeRecord.OneLine(ImportText.Lines(title), Limits.TitleCharacters),
            Status = statuses.Of(task).Name,
            Labels = isNative ? task.Labels : NameList(task.Labels),
            Assignees = isNative ? task.Assignees : NameList(task.Assignees),
            Aliases = isNative ? [] : ids.AliasesOf(task, id, config),
            Body = isNative ? task.Body : ImportText.Lines(title.Length > Limits.TitleCharacters ? $"{title}\n\n{task.Body}".TrimEnd() : task.Body),
        };
        var keys = document.Fields;
        document.SetText(TaskKeys.Priority, priorities.Of(task.Priority));
        document.SetText(TaskKeys.Class, Names.Same(task.Class, BoardConfig.DefaultClass) ? null : ImportText.NameOrNull(task.Class));
        document.SetText(TaskKeys.Type, Names.Same(task.Type, BoardConfig.DefaultType) ? null : ImportText.NameOrNull(task.Type));
        document.SetText(TaskKeys.Rank, task.Rank is { } rank && double.IsFinite(rank) ? RankKey(rank) : null);
        document.SetText(TaskKeys.Awaiting, task.Awaiting);
        document.SetText(TaskKeys.Blocked, task.BlockReason);
        document.SetText(TaskKeys.Resolution, string.IsNullOrWhiteSpace(task.Resolution) ? null : task.Resolution);
        document.SetText(TaskKeys.Author, ImportText.NameOrNull(task.Author));
        keys[TaskKeys.Requires] = YamlValue.List(task.Requires);
        keys[TaskKeys.Start] = YamlValue.Of(task.Start);
        keys[TaskKeys.Due] = YamlValue.Of(task.Due);
        keys[TaskKeys.Estimate] = YamlValue.Of(task.Estimate);
        keys[TaskKeys.Spent] = YamlValue.Of(task.Spent);
        keys[TaskKeys.DeferredUntil] = YamlValue.Of(task.DeferredUntil);
        keys[TaskKeys.Created] = YamlValue.Of(task.Created ?? task.Started ?? task.Closed ?? task.Updated);
        keys[TaskKeys.Started] = YamlValue.Of(task.Started);
        keys[TaskKeys.Closed] = YamlValue.Of(task.Closed);
        keys[TaskKeys.Updated] = YamlValue.Of(task.Updated ?? task.Closed ?? task.Started ?? task.Created);
        links.WriteTo(document);
        foreach (var item in task.Checklist.Where(item => !string.IsNullOrWhiteSpace(item.Text)))
        {
            document.Body = Checklist.Add(document.Body, item.IsCriterion ? Checklist.CriteriaHeading : Checklist.Heading, item.Text.Trim().ReplaceLineEndings(" "), item.IsDone);
        }

        var (files, attachments) = (new ImportFiles(id), task.Attachments.ToList());
        fields.WriteTo(document, task.Extra, attachments);
        document.Body = ImportText.Fit(document.Body, "description.md", attachments);
        files.AddComments(task, attachments);
        files.AddAttachments(attachments, reason => report.Skipped.Add((task.Source, reason)));
        foreach (var (key, value) in task.Native ?? [])
        {
            keys[key] = value;
        }

        return (document, files);
    }

    /// <summary>Notes what a task that goes onto the board needs of the settings.</summary>
    public void NoteStored(TaskDocument task)
    {
        statuses.NoteStored(task);
        priorities.NoteStored(task);
        links.NoteStored(task);
    }

    /// <summary>Adds to the settings what the stored tasks need, and reports the mapping.</summary>
    public void Finish(ConfigDocument file)
    {
        statuses.Finish(file, report);
        priorities.Finish(file, report);
        links.Finish(file);
    }

    /// <summary>The key comes from the value alone, so a task that is added in the source changes no other task's.</summary>
    private static string RankKey(double rank)
    {
        const long Zero = 1_000_000_000;
        var whole = Math.Clamp(Math.Floor(rank), -Zero, 70 * Zero);
        var rest = Math.Clamp(rank - whole, -1e15, 1e15);
        return Ranks.At((long)whole + Zero) + (rest <= 0 ? "" : BitConverter.DoubleToInt64Bits(rest).ToString("x16").TrimEnd('0'));
    }
}
