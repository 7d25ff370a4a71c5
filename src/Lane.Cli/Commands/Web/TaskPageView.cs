using Lane.Interop;
using Lane.Web;

namespace Lane.Cli.Commands;

/// <summary>A task as <c>show</c> gives it, with its texts as HTML, the tasks that it is linked with, and the addresses of its files.</summary>
internal static class TaskPageView
{
    public static void Write(CliContext cli, string name)
    {
        var (served, detail, plain) = (cli.Caller!.Served, cli.Board.Get(name), new TaskFields([]));
        var (task, links) = (detail.Task, Links(served, detail.Task.Config, detail));
        cli.Fields.Code = cli.Fields.IsChosen ? null : cli.Board.GetCode(detail);
        IEnumerable<(string Kind, IEnumerable<TaskItem?> Tasks)> relations =
        [
            (LinkKinds.Parent.Name, [detail.Parent]), (LinkKinds.Milestone.Name, [detail.Milestone]), (LinkKinds.DependsOn.Name, detail.Dependencies), (LinkKinds.DependsOn.Inverse, detail.Dependents),
            (LinkKinds.Parent.Inverse, detail.Children), (LinkKinds.Milestone.Inverse, detail.Members), .. detail.Linked.Select(kind => (kind.Key, (IEnumerable<TaskItem?>)kind.Value)),
        ];
        cli.Output.Json(
            ("task", cli.Fields.Json(task, detail)),
            ("html", new JsonObject(
                ("body", MarkdownHtml.Render(detail.Body, links)),
                ("comments", new JsonObject([.. detail.Comments.Select(comment => (comment.Id, (object?)MarkdownHtml.Render(comment.Body, links)))])))),
            ("relations", relations.SelectMany(relation => relation.Tasks.OfType<TaskItem>(), (relation, other) => new JsonObject(("kind", relation.Kind), ("task", plain.Json(other, null))))),
            ("files", (detail.Attachments.Count == 0 ? [] : cli.Board.GetAttachments(task.Id)).Select(file => new JsonObject(
                ("name", file.Name), ("rev", file.Rev), ("size", file.Size), ("image", AttachmentReply.ImageType(file.Name) is not null), ("url", served.UrlOf(task.Id, file))))));
    }

    public static MarkdownLinks Links(ServedBoard served, BoardConfig config, TaskDetail? detail) => new(config.Prefix)
    {
        Task = number => $"/task/{number}",
        File = name => detail?.Attachments.FirstOrDefault(file => file.Name == name) is { } file ? served.UrlOf(detail.Task.Id, file) : null,
        IsImage = name => AttachmentReply.ImageType(name) is not null,
    };
}
