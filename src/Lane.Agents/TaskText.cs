namespace Lane.Agents;

/// <summary>A task as Markdown, for a prompt.</summary>
internal static class TaskText
{
    private const int MostComments = 20;
    private const int CommentBytes = 4_000;

    public static string Line(TaskItem task)
    {
        string?[] facts =
        [
            task.Status, task.Priority, task.Type, Listed("labels", task.Labels), Listed("assigned to", task.Assignees), task.Due is { } due ? $"due {Times.Show(due)}" : null,
            task.ClaimedBy is null ? null : $"claimed by {task.ClaimedBy}", task.IsBlocked ? $"blocked: {task.BlockReason ?? "by a dependency"}" : null,
            task.Closed is { } closed ? $"closed {Times.Show(closed)}" : null,
        ];
        return $"{task.Name}: {task.Title} ({string.Join("; ", facts.OfType<string>())})".ReplaceLineEndings(" ");
    }

    public static string Whole(TaskDetail detail)
    {
        static string Section(string heading, string text) => text.Length == 0 ? "" : $"## {heading}\n\n{text}";
        string[] parts = [$"# {Line(detail.Task)}", detail.Body.Trim(), Section("Resolution", detail.Resolution ?? ""), Section("Links", Links(detail)), Section("Comments", Comments(detail))];
        return string.Join("\n\n", parts.Where(part => part.Length > 0));
    }

    public static string Links(TaskDetail detail)
    {
        (string Kind, IEnumerable<TaskItem?> Tasks)[] links =
        [
            ("part of", [detail.Parent]), ("milestone", [detail.Milestone]), ("depends on", detail.Dependencies), ("blocks", detail.Dependents), ("includes", detail.Children),
            .. detail.Linked.Select(pair => (pair.Key, (IEnumerable<TaskItem?>)pair.Value)),
        ];
        return string.Join('\n', links.SelectMany(link => link.Tasks.OfType<TaskItem>().Select(task => $"- {link.Kind} {task.Name}: {task.Title} ({task.Status})")));
    }

    /// <summary>The latest ones.</summary>
    public static string Comments(TaskDetail detail) =>
        string.Join("\n\n", detail.Comments.TakeLast(MostComments).Select(comment => $"{comment.Author}: {TextBudget.Shorten(comment.Body.Trim(), CommentBytes)}"));

    private static string? Listed(string label, IReadOnlyList<string> items) => items.Count == 0 ? null : $"{label} {string.Join(", ", items)}";
}
