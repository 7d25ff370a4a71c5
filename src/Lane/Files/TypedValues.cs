namespace Lane.Files;

/// <summary>Finds the values in tasks' files that were typed for lane, and that it can't read.</summary>
internal static class TypedValues
{
    public const string Code = "unread_value";

    public static IEnumerable<Problem> Problems(Snapshot board) =>
        from task in board.Tasks(includeClosed: false)
        let path = BoardPaths.Task(task.Id)
        let fields = TaskDocument.TryParse(task.Id, board.ReadFile(path))?.Fields
        from key in fields?.All.Select(entry => entry.Key) ?? []
        let remedy = fields[key].IsNull ? null : Remedy(key, fields[key], task)
        where remedy is not null
        select new Problem(Code, $"{board.Store.NameOf(path)} has '{key}: {ChangeRecord.OneLine(fields[key].Display ?? "", 60)}', which lane passes over.", remedy, canFix: false);

    private static string? Remedy(string key, YamlValue value, TaskItem task) => key switch
    {
        TaskKeys.Due or TaskKeys.Start => (key == TaskKeys.Due ? task.Due : task.Start) is null ? "Write the date as 2027-03-31." : null,
        TaskKeys.DeferredUntil => value.Instant is null ? "Write the time as 2027-03-31T09:00:00Z." : null,
        TaskKeys.Estimate or TaskKeys.Spent => (key == TaskKeys.Estimate ? task.Estimate : task.Spent) is null ? "Write a plain number, such as 2.5." : null,
        TaskKeys.Id => Ids.IsId(value.Text) ? null : $"Its id is {task.Id}. For a name of your own, write: aliases: [{value.Display}]",
        "tag" or "tags" or "label" => $"Call the key '{TaskKeys.Labels}'.",
        "assignee" => $"Call the key '{TaskKeys.Assignees}'.",
        _ => key.ToLowerInvariant().Replace('-', '_') is var known && known != key && TaskKeys.Order.Contains(known) ? $"Call the key '{known}'." : null,
    };
}
