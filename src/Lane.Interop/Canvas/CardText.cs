using System.Text.RegularExpressions;
using Lane.Indexing;

namespace Lane.Interop.Canvas;

/// <summary>What a card says: a heading that links to the task's file, a line of facts, and the description if it is short.</summary>
internal static partial class CardText
{
    private const int LongestBody = 1_000;
    private const int MostNamed = 3;

    public static bool HasHeading(string text) => Heading().IsMatch(text.TrimStart());

    /// <summary>A description as a card holds it.</summary>
    public static string Tidy(string body) => body.Replace("\r\n", "\n", StringComparison.Ordinal).TrimStart('\n').TrimEnd();

    /// <summary>Writes a task on its node, and returns the mark with what was written.</summary>
    /// <param name="node">The card or group.</param>
    /// <param name="mark">Its mark.</param>
    /// <param name="board">The board.</param>
    /// <param name="task">The task.</param>
    /// <param name="file">The task's file in the view. The link has only its name, which Obsidian finds in any folder.</param>
    public static CardMark Write(CanvasNode node, CardMark mark, Snapshot board, TaskItem task, string file)
    {
        var title = OneLine(task.Title);
        if (node.IsGroup)
        {
            node.Text = $"{task.Name} {title}";
            return mark with { Name = task.Name, Title = title, Facts = "", Body = null };
        }

        var body = Tidy(Documents.TaskDocument.Parse(task.Id, board.ReadFile(Documents.BoardPaths.Task(task.Id))).Body) is { Length: <= LongestBody } whole ? whole : null;
        var facts = $"*{OneLine(string.Join(" · ", Facts(board, task, isCut: body is null)))}*";
        var name = string.Concat(task.Name.Where(c => c is not ('[' or ']' or '|')));
        node.Text = $"## [[{Path.GetFileNameWithoutExtension(file)}|{name}]] {title}\n{facts}{(body is null or "" ? "" : "\n\n")}{body}";
        return mark with { Name = name, Title = title, Facts = facts, Body = body };
    }

    /// <summary>The title and the description on a node, without what lane added to them.</summary>
    public static (string Title, string Body) Read(CanvasNode node, CardMark? mark)
    {
        if (node.IsGroup)
        {
            var label = node.Text.Trim() + " ";
            return (OneLine(mark is not null && label.StartsWith(mark.Name + " ", StringComparison.Ordinal) ? label[mark.Name.Length..] : label), "");
        }

        var lines = Tidy(node.Text.TrimStart()).Split('\n').ToList();
        var title = Heading().Replace(lines[0], "");
        title = mark is null ? title : new Regex($@"\[\[[^\[\]|]*\|{Regex.Escape(mark.Name)}\]\]").Replace(title, "", 1);
        if (mark is { Facts.Length: > 0 } && lines.FindIndex(1, line => line.Contains(mark.Facts, StringComparison.Ordinal)) is > 0 and var at)
        {
            var typed = lines[at].Replace(mark.Facts, "", StringComparison.Ordinal).Trim();
            lines.RemoveAt(at);
            lines.InsertRange(at, typed.Length == 0 ? [] : [typed]);
        }

        return (OneLine(title), Tidy(string.Join('\n', lines.Skip(1))));
    }

    public static string OneLine(string text) => string.Concat(text.Select(c => char.IsControl(c) ? ' ' : c)).Trim();

    private static IEnumerable<string> Facts(Snapshot board, TaskItem task, bool isCut)
    {
        var waits = task.IsBlocked ? task.DependsOn.Select(board.Find).Where(other => other?.Category.IsClosed() == false).Select(other => other!.Name).ToList() : [];
        string?[] facts =
        [
            task.Status,
            task.ClaimedBy is null ? null : $"claimed by {task.ClaimedBy}",
            task is { IsBlocked: true, BlockReason: { } reason } ? $"blocked: {Storage.ChangeRecord.OneLine(reason, 80)}" : null,
            waits.Count == 0 ? null : $"waits for {string.Join(", ", waits.Take(MostNamed))}{(waits.Count > MostNamed ? $" and {waits.Count - MostNamed} more" : "")}",
            task.Labels.Count == 0 ? null : Storage.ChangeRecord.OneLine(string.Join(", ", task.Labels), 80),
            isCut ? "described in its file" : null,
        ];
        return facts.OfType<string>();
    }

    [GeneratedRegex(@"\A#{1,6}[ \t\u00a0]+")]
    private static partial Regex Heading();
}
