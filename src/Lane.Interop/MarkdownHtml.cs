using System.Globalization;
using System.Net;
using Markdig;
using Markdig.Extensions.EmphasisExtras;
using Markdig.Extensions.Tables;
using Markdig.Extensions.TaskLists;
using Markdig.Renderers;
using Markdig.Renderers.Html;
using Markdig.Syntax;
using Markdig.Syntax.Inlines;

namespace Lane.Interop;

/// <summary>Where the names in a text lead. A name that is given no address stays text.</summary>
/// <param name="Prefix">What stands before a task's number, such as <c>L</c>.</param>
internal sealed record MarkdownLinks(string Prefix)
{
    /// <summary>The address of the task with a number.</summary>
    public Func<int, string?> Task { get; init; } = _ => null;

    /// <summary>The address of the file that a link without a scheme names, such as <c>shot.png</c>.</summary>
    public Func<string, string?> File { get; init; } = _ => null;

    /// <summary>Whether the file with such a name can be shown as a picture. If not, an image of it becomes a link.</summary>
    public Func<string, bool> IsImage { get; init; } = _ => true;
}

/// <summary>Turns anyone's Markdown into HTML that runs nothing and loads nothing but the files it is given.</summary>
internal static class MarkdownHtml
{
    private static readonly string[] Schemes = ["http://", "https://", "mailto:"];

    private static readonly MarkdownPipeline Pipeline = new MarkdownPipelineBuilder()
        .UsePipeTables().UseTaskLists().UseAutoLinks().UseEmphasisExtras(EmphasisExtraOptions.Strikethrough).UseSoftlineBreakAsHardlineBreak().DisableHtml().UsePreciseSourceLocation().Build();

    public static string Render(string markdown, MarkdownLinks links)
    {
        try
        {
            var document = Markdown.Parse(markdown, Pipeline);
            foreach (var table in document.Descendants<Table>())
            {
                AlignWithoutStyles(table);
            }

            using var text = new StringWriter(CultureInfo.InvariantCulture);
            var html = new HtmlRenderer(text);
            Pipeline.Setup(html);

            // The first renderer that accepts a type is the one that is used.
            html.ObjectRenderers.Insert(0, new Writer<LinkInline>(link => Link(html, link, links)));
            html.ObjectRenderers.Insert(0, new Writer<AutolinkInline>(link => Anchor(html, link, Outside(link.IsEmail ? "mailto:" + link.Url : link.Url), () => html.WriteEscape(link.Url))));
            html.ObjectRenderers.Insert(0, new Writer<LiteralInline>(literal => Literal(html, literal, links)));
            var items = Checklist.Read(markdown).ToDictionary(item => item.Mark - 1, item => item.Position);
            html.ObjectRenderers.Insert(0, new Writer<TaskList>(box => Box(html, box, items.GetValueOrDefault(box.Span.Start))));
            html.Render(document);
            return text.ToString();
        }
        catch (ArgumentException)
        {
            // Nested too deeply for the parser.
            return $"<pre>{WebUtility.HtmlEncode(markdown)}</pre>\n";
        }
    }

    private static string? Outside(string? url) => url is not null && Array.Exists(Schemes, scheme => url.StartsWith(scheme, StringComparison.OrdinalIgnoreCase)) ? url : null;

    private static bool IsInLink(Inline inline) => inline.Parent is { } parent && (parent is LinkInline || IsInLink(parent));

    private static void AlignWithoutStyles(Table table)
    {
        foreach (var (cell, column) in table.OfType<TableRow>().SelectMany(row => row.Zip(table.ColumnDefinitions)))
        {
            if (column.Alignment is { } side)
            {
                cell.GetAttributes().AddProperty("align", side switch { TableColumnAlign.Center => "center", TableColumnAlign.Right => "right", _ => "left" });
            }
        }

        table.ColumnDefinitions.Clear();
    }

    private static void Link(HtmlRenderer html, LinkInline link, MarkdownLinks links)
    {
        var outside = Outside(link.Url);
        var name = outside is null && link.Url is { Length: > 0 } url ? Uri.UnescapeDataString(url.StartsWith("./", StringComparison.Ordinal) ? url[2..] : url) : null;
        var file = name is null ? null : links.File(name);
        if (link.IsImage && file is not null && links.IsImage(name!))
        {
            var words = string.Concat(link.Descendants<LiteralInline>().Select(literal => literal.Content.ToString()));
            html.Write($"<img src=\"{WebUtility.HtmlEncode(file)}\" alt=\"{WebUtility.HtmlEncode(words)}\" loading=\"lazy\" />");
        }
        else
        {
            Anchor(html, link, outside ?? file, link.FirstChild is null ? () => html.WriteEscape(link.Url) : () => html.WriteChildren(link));
        }
    }

    private static void Anchor(HtmlRenderer html, Inline link, string? url, Action content)
    {
        var isKept = url is not null && !IsInLink(link);
        html.Write(isKept ? $"<a href=\"{WebUtility.HtmlEncode(url)}\" rel=\"noopener noreferrer\">" : "");
        content();
        html.Write(isKept ? "</a>" : "");
    }

    private static void Literal(HtmlRenderer html, LiteralInline literal, MarkdownLinks links)
    {
        var (text, lead, done) = (literal.Content.ToString(), links.Prefix + "-", 0);
        for (var at = IsInLink(literal) ? -1 : text.IndexOf(lead, StringComparison.Ordinal); at >= 0; at = text.IndexOf(lead, at + 1, StringComparison.Ordinal))
        {
            var end = at + lead.Length;
            while (end < text.Length && char.IsLetterOrDigit(text[end]))
            {
                end++;
            }

            if (at >= done && (at == 0 || !char.IsLetterOrDigit(text[at - 1]))
                && int.TryParse(text.AsSpan((at + lead.Length)..end), NumberStyles.None, CultureInfo.InvariantCulture, out var number) && links.Task(number) is { } url)
            {
                html.WriteEscape(text[done..at]).Write($"<a class=\"task\" href=\"{WebUtility.HtmlEncode(url)}\">").WriteEscape(text[at..end]).Write("</a>");
                done = end;
            }
        }

        html.WriteEscape(text[done..]);
    }

    /// <summary>A box that <c>lane check</c> doesn't count, such as one in a quotation, has no position.</summary>
    private static void Box(HtmlRenderer html, TaskList box, int position) =>
        html.Write($"<input type=\"checkbox\" disabled{(box.Checked ? " checked" : "")}{(position > 0 ? $" data-item=\"{position}\"" : "")} aria-label=\"Done\" />");

    private sealed class Writer<T>(Action<T> write) : HtmlObjectRenderer<T>
        where T : MarkdownObject
    {
        protected override void Write(HtmlRenderer renderer, T obj) => write(obj);
    }
}
