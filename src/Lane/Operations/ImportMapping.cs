namespace Lane.Operations;

/// <summary>Writes an imported task as a lane task. The same source always gives the same bytes.</summary>
/// <param name="format">The source tracker.</param>
/// <param name="config">The board's settings, which already hold the source's statuses and priorities.</param>
/// <param name="ids">The id for each of the source's keys.</param>
/// <param name="report">Where to note a link that leads nowhere.</param>
internal sealed class ImportMapping(string format, BoardConfig config, IReadOnlyDictionary<string, string> ids, ImportReport report)
{
    public TaskDocument ToDocument(ImportedTask task)
    {
        var document = new TaskDocument(ids[task.Key])
        {
            Title = Limits.Title(task.Title),
            Status = config.Workflow.Find(task.Status?.Trim() ?? "")?.Name ?? config.DefaultStatus,
            Labels = task.Labels,
            Assignees = task.Assignees,
            Parent = task.Parent is null ? null : Link(task, task.Parent, "parent"),
            DependsOn = [.. task.DependsOn.Select(key => Link(task, key, "dependency")).OfType<string>().Distinct()],
            Aliases = [$"{format}:{task.Key}"],
            Body = Limits.Text(task.Body, "body"),
        };
        var fields = document.Fields;
        document.SetText(TaskKeys.Priority, Names.IndexOf(config.Priorities, task.Priority?.Trim() ?? "") is >= 0 and var rank ? config.Priorities[rank] : config.DefaultPriority);
        document.SetText(TaskKeys.Class, Names.Same(task.Class, BoardConfig.DefaultClass) ? null : task.Class);
        document.SetText(TaskKeys.Blocked, task.BlockReason);
        fields[TaskKeys.Due] = YamlValue.Of(task.Due);
        fields[TaskKeys.Created] = YamlValue.Of(task.Created ?? task.Updated);
        fields[TaskKeys.Started] = YamlValue.Of(task.Started);
        fields[TaskKeys.Closed] = YamlValue.Of(task.Closed);
        fields[TaskKeys.Updated] = YamlValue.Of(task.Updated ?? task.Created);
        foreach (var (key, value) in task.Extra)
        {
            // A foreign key must not pass for one of lane's own.
            fields[TaskKeys.Order.Contains(key) ? $"{format}_{key}" : key] = value;
        }

        return document;
    }

    private string? Link(ImportedTask task, string key, string what)
    {
        if (key != task.Key && ids.TryGetValue(key, out var id))
        {
            return id;
        }

        report.Skipped.Add((task.Source, key == task.Key ? $"its {what} is the task itself" : $"its {what} {key} doesn't exist"));
        return null;
    }
}
