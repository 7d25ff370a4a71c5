using static Lane.Interop.Export.Site.SiteParts;

namespace Lane.Interop.Export.Site;

/// <summary>The board, and the lists of all tasks and of each status and label. No page grows with the board.</summary>
internal sealed class SiteLists
{
    public const int CardsInColumn = 100;
    public const int RowsOnPage = 500;

    private readonly SiteFrame frame;
    private readonly BoardConfig config;
    private readonly IReadOnlyList<TaskItem> tasks;
    private readonly List<(Status Status, List<TaskItem> Tasks)> columns;

    public SiteLists(SiteFrame frame, BoardConfig config, IReadOnlyList<TaskItem> tasks)
    {
        (this.frame, this.config, this.tasks) = (frame, config, tasks);
        var byStatus = tasks.ToLookup(task => task.Status, Names.Comparer);
        var strays = byStatus.Where(group => config.Workflow.ColumnOf(group.Key) < 0).Select(group => new Status(group.Key, group.First().Category));
        columns =
        [
            .. strays.Concat(config.Workflow.Statuses.Where(status => status.Category <= Category.Done || byStatus.Contains(status.Name))).Select(status => (status, (status.Category.IsClosed()
                ? byStatus[status.Name].OrderByDescending(task => (task.Closed ?? task.Updated).UtcTicks)
                : byStatus[status.Name].OrderBy(task => Ranks.Of(task), StringComparer.Ordinal)).ToList())),
        ];
    }

    public void Write()
    {
        WriteList(SiteNames.AllTasks, "All tasks", tasks);
        foreach (var (status, inside) in columns.Where(column => column.Tasks.Count > 0))
        {
            WriteList(SiteNames.OfStatus(status.Name), Heading(status.Name), inside);
        }

        foreach (var label in tasks.SelectMany(task => task.Labels.Select(label => (Label: label, Task: task))).GroupBy(pair => pair.Label, pair => pair.Task, Names.Comparer))
        {
            WriteList(SiteNames.OfLabel(label.Key), $"Label: {label.Key}", [.. label]);
        }

        frame.Write(SiteFolder.Home, "Board", $"""
            <h1 class="unseen">{config.Name}</h1>{Html.If(!string.IsNullOrWhiteSpace(config.Description), $"<p class=\"about\" dir=\"auto\">{config.Description}</p>")}
            {(tasks.Count == 0 ? Nothing() : Columns())}
            """);
    }

    private static Html Nothing() => $"""<div class="empty"><h2>No tasks</h2><p>The board had none to show when this site was made.</p></div>""";

    private static Html Card(TaskItem task) => $"""
        <li><a class="card" href="{SiteNames.Task(task)}"><span class="line">{Priority(task)}<span class="name">{task.Name}</span>{Marks(task)}{People(task)}</span>
        <span class="title" dir="auto">{task.Title}</span><span class="chips">{Labels(task)}</span></a></li>

        """;

    private static Html Row(TaskItem task) => $"""
        <li><a class="row" href="../{SiteNames.Task(task)}">{Priority(task)}<span class="name">{task.Name}</span>{Icon(task)}<span class="title" dir="auto">{task.Title}</span>
        <span class="chips">{Marks(task)}{Labels(task)}</span>{People(task)}{Day(task.Updated)}</a></li>

        """;

    private static Html Column(Status status, List<TaskItem> inside) => $"""
        <section class="column{(inside.Count == 0 ? " bare" : "")}"><h2>{Icon(status.Category)}<bdi>{Heading(status.Name)}</bdi> <span class="count">{Spell(inside.Count)}{(status.Limit is { } limit ? $" / {limit}" : "")}</span></h2>
        <ul>{Html.Each(inside.Take(CardsInColumn), Card)}{Html.If(
            inside.Count > CardsInColumn, $"<li><a class=\"more\" href=\"{SiteNames.List(SiteNames.OfStatus(status.Name))}\">See all {Spell(inside.Count)}</a></li>")}</ul></section>

        """;

    /// <summary>Links to the first and last pages, to those nearby, and to some further off, so that any is a few steps away.</summary>
    private static Html Pager(string list, int here, int count)
    {
        int[] steps = [-100, -10, -2, -1, 0, 1, 2, 10, 100];
        var pages = steps.Select(step => here + step).Where(page => page > 1 && page < count).Prepend(1).Append(count);
        return Html.If(count > 1, $"""<nav class="pager" aria-label="Pages">{Html.Each(pages, page => Link(SiteNames.List(list, page), page == here, $"{page}"))}</nav>""");
    }

    private static Html Link(string path, bool isHere, Html text) => $"""<a href="../{path}"{Html.If(isHere, $" aria-current=\"page\"")}>{text}</a>""";

    private Html Columns() => $"""<div class="board">{Html.Each(columns, column => Column(column.Status, column.Tasks))}</div>""";

    private void WriteList(string list, string title, IReadOnlyList<TaskItem> listed)
    {
        Html Filter(string name, Html text, int count) => Link(SiteNames.List(name), name == list, $"""{text} <span class="count">{Spell(count)}</span>""");
        Html filters = $"""{Filter(SiteNames.AllTasks, $"All", tasks.Count)}{Html.Each(
            columns.Where(column => column.Tasks.Count > 0), column => Filter(SiteNames.OfStatus(column.Status.Name), $"{Icon(column.Status.Category)}<bdi>{Heading(column.Status.Name)}</bdi>", column.Tasks.Count))}""";
        var count = Math.Max(1, (listed.Count + RowsOnPage - 1) / RowsOnPage);
        for (var page = 1; page <= count; page++)
        {
            frame.Write(SiteNames.List(list, page), count == 1 ? title : $"{title}, page {page}", $"""
                <div class="bar"><h1 dir="auto">{title}</h1><nav class="filters" aria-label="Statuses">{filters}</nav></div>
                {Html.If(listed.Count == 0, Nothing())}<ul class="rows">{Html.Each(listed.Skip((page - 1) * RowsOnPage).Take(RowsOnPage), Row)}</ul>{Pager(list, page, count)}
                """);
        }
    }
}
