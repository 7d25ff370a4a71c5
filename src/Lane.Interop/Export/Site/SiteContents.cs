namespace Lane.Interop.Export.Site;

/// <summary>The tasks that have a page. Of any other, a site shows only the name and the status.</summary>
internal sealed class SiteContents(IReadOnlyList<TaskItem> tasks)
{
    private readonly HashSet<long> ids = [.. tasks.Select(task => task.PackedId)];
    private readonly Dictionary<int, TaskItem> numbered = tasks.Where(task => task.Number is not null).DistinctBy(task => task.Number).ToDictionary(task => task.Number!.Value);

    public bool Has(TaskItem task) => ids.Contains(task.PackedId);

    public TaskItem? Find(int number) => numbered.GetValueOrDefault(number);
}
