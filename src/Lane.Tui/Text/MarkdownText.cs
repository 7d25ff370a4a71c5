using Markdig;
using Markdig.Extensions.EmphasisExtras;
using Markdig.Extensions.Tables;
using Markdig.Extensions.TaskLists;
using Markdig.Syntax;
using Markdig.Syntax.Inlines;
using MarkdownTable = Markdig.Extensions.Tables.Table;

namespace Lane.Tui.Text;

/// <summary>Lays Markdown out as styled lines. As on a forge, a line break in a paragraph stays one.</summary>
internal static class MarkdownText
{
    private static MarkdownPipeline Pipeline => field ??=
        new MarkdownPipelineBuilder().UsePipeTables().UseTaskLists().UseEmphasisExtras(EmphasisExtraOptions.Strikethrough).DisableHtml().UsePreciseSourceLocation().Build();

    public static List<List<Span>> Render(string markdown, int width) => Renderer.TryRender(markdown, width) ?? LayOut(markdown, width);

    private static List<List<Span>> LayOut(string markdown, int width)
    {
        try
        {
            return Blocks(Markdown.Parse(markdown, Pipeline), width, spaced: true);
        }
        catch (ArgumentException)
        {
            // Nested too deeply for the parser.
            return [.. markdown.Split('\n').SelectMany(line => Layout.Wrap([line], width))];
        }
    }

    private static List<List<Span>> Blocks(ContainerBlock blocks, int width, bool spaced)
    {
        var lines = new List<List<Span>>();
        foreach (var rendered in blocks.Select(block => Render(block, Math.Max(width, 10))).Where(rendered => rendered.Count > 0))
        {
            lines.AddRange(spaced && lines.Count > 0 ? [[], .. rendered] : rendered);
        }

        return lines;
    }

    private static List<List<Span>> Render(Block block, int width) => block switch
    {
        HeadingBlock heading => Paragraph(heading, heading.Level switch { 1 => Style.Bold | Style.Underline | Style.Magenta, 2 => Style.Bold | Style.Magenta, _ => Style.Bold }, width),
        CodeBlock code => [.. code.Lines.Lines?.Take(code.Lines.Count).Select(line => (List<Span>)["  ", new Span(line.ToString().Replace("\t", "    ", StringComparison.Ordinal), Style.Cyan)]) ?? []],
        ThematicBreakBlock => [[new Span(new string('─', width), Style.Dim)]],
        QuoteBlock quote => Indent(Blocks(quote, width - 2, spaced: true), new Span("│ ", Style.Dim), new Span("│ ", Style.Dim)),
        ListBlock list => List(list, width),
        MarkdownTable table => Grid(table, width),
        LinkReferenceDefinitionGroup => [],
        LeafBlock leaf => Paragraph(leaf, Style.Plain, width),
        ContainerBlock container => Blocks(container, width, spaced: true),
        _ => [],
    };

    private static List<List<Span>> Indent(List<List<Span>> lines, Span first, Span rest) => [.. lines.DefaultIfEmpty([]).Select((line, i) => (List<Span>)[i == 0 ? first : rest, .. line])];

    private static List<List<Span>> List(ListBlock list, int width)
    {
        var start = int.TryParse(list.OrderedStart, out var number) ? number : 1;
        return [.. list.OfType<ListItemBlock>().SelectMany((item, i) =>
        {
            var marker = item is [ParagraphBlock { Inline.FirstChild: TaskList box }, ..] ? new Span(box.Checked ? "[✓]" : "[ ]", box.Checked ? Style.Green : Style.Dim)
                : new Span(list.IsOrdered ? $"{start + i}." : "•", Style.Dim);
            var indent = marker.Text.Length + 1;
            return Indent(Blocks(item, width - indent, list.IsLoose), new Span(marker.Text + " ", marker.Style), Layout.Spaces(indent));
        })];
    }

    private static List<List<Span>> Grid(MarkdownTable table, int width)
    {
        var rows = table.OfType<TableRow>()
            .Select(row => row.OfType<TableCell>().Select(cell => cell.OfType<LeafBlock>().SelectMany(leaf => Inlines(leaf, row.IsHeader ? Style.Bold : Style.Plain)).SelectMany(line => line).ToList()).ToList())
            .ToList();
        var widths = Enumerable.Range(0, rows.Max(row => row.Count)).Select(i => rows.Max(row => i < row.Count ? Layout.Width(row[i]) : 0)).ToList();
        while (widths.Sum() + (2 * (widths.Count - 1)) > width && widths.Max() is > 4 and var widest)
        {
            widths[widths.IndexOf(widest)] = Math.Min(widest - 1, width);
        }

        var lines = new List<List<Span>>();
        foreach (var cells in rows.Select(row => row.Select((cell, i) => Layout.Wrap(cell, Math.Max(1, widths[i]))).ToList()))
        {
            var isHeading = lines.Count == 0;
            lines.AddRange(Enumerable.Range(0, cells.Select(cell => cell.Count).DefaultIfEmpty().Max())
                .Select(line => cells.SelectMany((cell, i) => Layout.Fit(line < cell.Count ? cell[line] : [], widths[i] + 2)).ToList()));
            lines.AddRange(isHeading ? [[new Span(string.Join("  ", widths.Select(column => new string('─', column))), Style.Dim)]] : []);
        }

        return lines;
    }

    private static List<List<Span>> Paragraph(LeafBlock block, Style style, int width) => Reflow.Wrap(Inlines(block, style), width);

    private static List<List<Span>> Inlines(LeafBlock block, Style style)
    {
        List<List<Span>> lines = [[]];
        void Add(Inline inline, Style style)
        {
            switch (inline)
            {
                case LineBreakInline:
                    // People line up pasted code and lists of their own without marking them, so indentation is kept.
                    lines.Add(inline.NextSibling?.Column - block.Column is > 0 and var indent ? [Layout.Spaces(indent)] : []);
                    break;
                case LiteralInline literal:
                    lines[^1].Add(new Span(literal.PreviousSibling is TaskList ? literal.ToString().TrimStart() : literal.ToString(), style));
                    break;
                case CodeInline code:
                    lines[^1].Add(new Span(code.Content, style | Style.Cyan));
                    break;
                case HtmlEntityInline entity:
                    lines[^1].Add(new Span(entity.Transcoded.ToString(), style));
                    break;
                case AutolinkInline link:
                    lines[^1].Add(new Span(link.Url, style | Style.Underline));
                    break;
                case TaskList box when box.PreviousSibling is not null:
                    lines[^1].Add(new Span(box.Checked ? "[x] " : "[ ] ", style));
                    break;
                case ContainerInline container:
                    AddChildren(container, style);
                    break;
            }
        }

        void AddChildren(ContainerInline container, Style style)
        {
            lines[^1].AddRange(container is DelimiterInline delimiter ? [new Span(delimiter.ToLiteral(), style)] : []);
            foreach (var child in container)
            {
                Add(child, style | container switch
                {
                    EmphasisInline { DelimiterChar: '~' } => Style.Strike,
                    EmphasisInline emphasis => emphasis.DelimiterCount >= 2 ? Style.Bold : Style.Italic,
                    LinkInline => Style.Underline,
                    _ => Style.Plain,
                });
            }

            // A link's address is always shown, so that its text can't pass it off as another.
            lines[^1].AddRange(container is LinkInline { Url: { } url } && url != container.FirstChild?.ToString() ? [new Span($" ({url})", Style.Dim)] : []);
        }

        AddChildren(block.Inline ?? [], style);
        return lines;
    }
}
