using Lane.Indexing;

namespace Lane.Interop.Export;

/// <summary>Writes one document, with a section for each status. Users' text is quoted, so that a heading or an open fence in it stays inside it.</summary>
internal sealed class MarkdownExport(IExportTarget target) : ExportWriter(target)
{
    private string? status;

    public override IReadOnlyList<TaskItem> Begin(Snapshot board, IReadOnlyList<TaskItem> tasks)
    {
        Text.WriteLine($"# {Inline(board.Config.Name)}");
        Quote(board.Config.Description ?? "");
        return [.. tasks.OrderBy(task => board.Config.Workflow.ColumnOf(task.Status)).ThenBy(task => task.Status, StringComparer.Ordinal)];
    }

    public override void Write(ExportedTask task)
    {
        if (task.Item.Status != status)
        {
            Text.WriteLine($"\n## {Inline(status = task.Item.Status)}");
        }

        Text.WriteLine($"\n### {task.Item.Name} {Inline(task.Item.Title)}\n");
        foreach (var (name, value) in task.Facts().Skip(1).Append(("Attachments", string.Join(", ", task.AttachmentNames))).Where(fact => fact.Item2.Length > 0))
        {
            Text.WriteLine($"- {Inline(name)}: {Inline(value)}");
        }

        Quote(task.Document.Body);
        foreach (var (comment, _) in task.Comments)
        {
            Text.WriteLine($"\n**{Inline(comment.Author)}**, {Times.Show(comment.Created)}:");
            Quote(comment.Body);
        }
    }

    /// <summary>An underscore inside a word marks nothing.</summary>
    private static string Inline(string text) => string.Concat(text.Select((c, i) => char.IsControl(c) ? " "
        : c is '\\' or '`' or '*' or '[' or ']' or '<' or '~' || (c == '#' && i == text.Length - 1) || (c == '&' && i + 1 < text.Length && text[i + 1] != ' ')
            || (c == '_' && !(i > 0 && i + 1 < text.Length && char.IsLetterOrDigit(text[i - 1]) && char.IsLetterOrDigit(text[i + 1]))) ? $"\\{c}"
        : $"{c}"));

    private void Quote(string text)
    {
        if (!string.IsNullOrWhiteSpace(text))
        {
            Text.WriteLine();
            foreach (var line in text.TrimEnd().ReplaceLineEndings("\n").Split('\n'))
            {
                Text.WriteLine(line.Length == 0 ? ">" : "> " + line);
            }
        }
    }
}
