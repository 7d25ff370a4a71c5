using Lane.Queries;
using static Lane.Interop.Export.Site.SiteParts;

namespace Lane.Interop.Export.Site;

/// <summary>The page of one task.</summary>
/// <param name="detail">The task.</param>
/// <param name="files">Its attachments, already written.</param>
/// <param name="contents">The tasks that it may link to.</param>
internal sealed class SiteTask(TaskDetail detail, IReadOnlyList<SiteFile> files, SiteContents contents)
{
    public const int MostEntries = 500;

    private const int MostLinks = 500;
    private const int DeepestReply = 3;

    private TaskItem Task => detail.Task;

    private MarkdownLinks Targets => field ??= new(Task.Config.Prefix)
    {
        Task = number => contents.Find(number) is { } other ? $"../{SiteNames.Task(other)}" : null,
        File = name => files.FirstOrDefault(file => file.Name == name) is { } found ? $"../{found.View ?? found.Download}" : null,
        IsImage = name => files.FirstOrDefault(file => file.Name == name) is { IsImage: true },
    };

    /// <summary>Shows it with its log, which is newest first.</summary>
    public Html Show(IEnumerable<LogEntry> log) => $"""
        <div class="sheet"><div class="head"><p class="crumbs">{(detail.Parent is { } parent ? Crumb(parent) : Html.None)}<span>{Task.Name}</span></p>
        <h1 dir="auto">{Task.Title}</h1></div>
        <dl class="facts">{Facts()}</dl>
        <div class="content">{Note("Blocked", Task.IsBlocked ? Task.BlockReason : null, "alert")}{Note("Resolution", detail.Resolution, "")}
        {(string.IsNullOrWhiteSpace(detail.Body) ? Html.Trusted("<p class=\"quiet\">No description.</p>") : Prose(detail.Body))}
        {Links()}{Files()}{Thread()}{History([.. log.Take(MostEntries + 1)])}</div></div>
        """;

    private static Html Section(string title, int count, Html content) => Html.If(count > 0, $"""<section><h2>{title} <span class="count">{Spell(count)}</span></h2>{content}</section>""");

    private static Html Note(string name, string? text, string tone) => Html.If(text is not null, $"""<p class="note {tone}"><b>{name}</b> <bdi>{text}</bdi></p>""");

    private static Html Fact(string name, Html value) => $"<div><dt>{name}</dt><dd>{value}</dd></div>";

    private static Html Plain(string name, string? value) => string.IsNullOrEmpty(value) ? Html.None : Fact(name, $"<bdi>{value}</bdi>");

    private static Html Dated(string name, DateTimeOffset? time) => time is null ? Html.None : Fact(name, Day(time.Value));

    private static string Size(long bytes) => bytes < 1000 ? Words.Count((int)bytes, "byte") : bytes < 1_000_000 ? $"{bytes / 1e3:0.#} kB" : $"{bytes / 1e6:0.#} MB";

    /// <summary>The log quotes a comment, which may have been edited or removed since.</summary>
    private static Html Entry(LogEntry entry) =>
        $"""<li><span><b><bdi>{entry.Actor}</bdi></b> {entry.Action} <bdi>{(entry.Action.Contains("comment", StringComparison.Ordinal) ? null : entry.Detail)}</bdi></span>{Moment(entry.Time)}</li>""";

    private static Html History(List<LogEntry> log) => Section("History", Math.Min(log.Count, MostEntries), $"""
        <ol class="log">{Html.If(log.Count > MostEntries, $"<li>Earlier changes are left out.</li>")}{Html.Each(log.Take(MostEntries).Reverse(), Entry)}</ol>
        """);

    private static Html FileRow(SiteFile file) => $"""
        <li>{Html.If(file.IsImage, $"<img src=\"../{file.Download}\" alt=\"\" loading=\"lazy\">")}<span class="title">{(file.View is null ? (Html)$"<bdi>{file.Name}</bdi>" : $"<a href=\"../{file.View}\"><bdi>{file.Name}</bdi></a>")}</span>
        <span class="quiet">{Size(file.Size)}</span><a href="../{file.Download}" download="{file.SaveAs}">{(file.SaveAs == file.Name ? "Download" : "Download as ZIP")}</a></li>
        """;

    private Html Crumb(TaskItem parent) => $"""{Mention(parent)}<span aria-hidden="true">›</span>""";

    private Html Mention(TaskItem other) => contents.Has(other) ? (Html)$"""<a href="../{SiteNames.Task(other)}">{other.Name} <bdi>{other.Title}</bdi></a>""" : $"<span>{other.Name}</span>";

    private Html Prose(string markdown) => $"""<div class="prose" dir="auto">{Html.Trusted(MarkdownHtml.Render(markdown, Targets))}</div>""";

    private Html Facts()
    {
        Html[] facts =
        [
            Fact("Status", $"""<a href="../{SiteNames.List(SiteNames.OfStatus(Task.Status))}">{Icon(Task.Category)}<bdi>{Heading(Task.Status)}</bdi></a>"""),
            Fact("Priority", $"{Priority(Task)}<bdi>{Heading(Task.Priority)}</bdi>"),
            Plain("Type", Heading(Task.Type)),
            Plain("Class", Task.Class == BoardConfig.DefaultClass ? null : Task.Class),
            Plain("Assignees", string.Join(", ", Task.Assignees)),
            Plain("Claimed by", Task.ClaimedBy),
            Plain("Awaits", Task.Awaiting),
            Html.If(Task.Labels.Count > 0, Fact("Labels", Html.Each(Task.Labels, label => $"""<a class="{LabelClass(Task.Config, label)}" href="../{SiteNames.List(SiteNames.OfLabel(label))}">{label}</a>"""))),
            detail.Milestone is { } milestone ? Fact("Milestone", Mention(milestone)) : Html.None,
            detail.Progress is { Total: > 0 } progress ? Fact("Progress", $"""<progress max="{progress.Total}" value="{progress.Done}" aria-label="Done"></progress>{progress.Done} of {progress.Total}""") : Html.None,
            Plain("Start", Task.Start is { } start ? Spell(start) : null),
            Plain("Due", Task.Due is { } due ? Spell(due) : null),
            Plain("Estimate", Task.Estimate is { } estimate ? Amounts.Show(estimate) : null),
            Plain("Spent", Task.Spent is { } spent ? Amounts.Show(spent) : null),
            .. Task.Fields.Select(field => Plain(field.Key, string.Join(", ", Documents.CustomFields.Texts(field.Value)))),
            Plain("Author", Task.Author),
            Dated("Created", Task.Created),
            Dated("Updated", Task.Updated),
            Dated("Closed", Task.Category.IsClosed() ? Task.Closed : null),
        ];
        return Html.Each(facts, fact => fact);
    }

    private Html Links()
    {
        (string Title, IReadOnlyList<TaskItem> Tasks)[] kinds =
        [
            ("Depends on", detail.Dependencies), ("Blocks", detail.Dependents), ("Children", detail.Children), ("In this milestone", detail.Members),
            .. detail.Linked.Select(kind => (Heading(kind.Key), kind.Value)),
        ];
        return Html.Each(kinds, kind => Section(kind.Title, kind.Tasks.Count, $"""
            <ul class="links">{Html.Each(kind.Tasks.Take(MostLinks), LinkRow)}{Html.If(kind.Tasks.Count > MostLinks, $"<li class=\"row quiet\">and {Spell(kind.Tasks.Count - MostLinks)} more</li>")}</ul>
            """));
    }

    private Html LinkRow(TaskItem other) => contents.Has(other)
        ? (Html)$"""<li><a class="row" href="../{SiteNames.Task(other)}">{Icon(other)}<span class="name">{other.Name}</span><span class="title" dir="auto">{other.Title}</span>{People(other)}</a></li>"""
        : $"""<li class="row">{Icon(other)}<span class="name">{other.Name}</span><span class="quiet">Not on this site</span></li>""";

    private Html Files() => Section("Attachments", files.Count, $"""<ul class="files">{Html.Each(files, FileRow)}</ul>""");

    private Html Thread() => Section("Comments", detail.Comments.Count, Html.Each(TaskContent.Threads(detail.Comments), reply => $"""
        <article class="comment depth-{Math.Min(reply.Depth, DeepestReply)}" id="comment-{reply.Comment.Position}"><p class="by"><b><bdi>{reply.Comment.Author}</bdi></b>
        <a href="#comment-{reply.Comment.Position}">{Moment(reply.Comment.Created)}</a>{(reply.Comment.Edited is null ? "" : " edited")}</p>{Prose(reply.Comment.Body)}</article>
        """));
}
