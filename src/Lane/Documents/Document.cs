namespace Lane.Documents;

/// <summary>Markdown with YAML front matter. What is not changed is written back byte for byte.</summary>
internal sealed class Document
{
    private readonly string newline;
    private readonly string opening;
    private readonly string closing;
    private readonly string gap;

    public Document(IReadOnlyList<string> order)
        : this(new YamlFields(order), "---\n", "---\n", "", "")
    {
    }

    private Document(YamlFields fields, string opening, string closing, string gap, string body)
    {
        newline = opening.EndsWith("\r\n", StringComparison.Ordinal) ? "\r\n" : "\n";
        this.opening = opening;
        this.closing = closing;
        this.gap = gap;
        Fields = fields;
        Body = OriginalBody = body;
    }

    public YamlFields Fields { get; }

    /// <summary>Everything after the front matter and the one blank line that may follow it.</summary>
    public string Body { get; set; }

    private string OriginalBody { get; }

    private TextForm Form { get; init; } = TextForm.Utf8;

    public static Document Parse(ReadOnlySpan<byte> content, IReadOnlyList<string> order)
    {
        if (content.Length > Limits.DocumentBytes)
        {
            throw new DocumentException($"it is larger than the limit of {Limits.Size(Limits.DocumentBytes)}");
        }

        var form = TextForm.Of(content);
        var text = form.Encoding.GetString(content[form.Mark.Length..]);
        var frontStart = LineEnd(text, text.Length - text.AsSpan().TrimStart().Length);
        if (text.AsSpan(0, frontStart).Trim() is not "---")
        {
            throw new DocumentException("it doesn't start with a '---' line", 1);
        }

        for (var start = frontStart; start < text.Length; start = LineEnd(text, start))
        {
            var end = LineEnd(text, start);
            if (text.AsSpan(start, end - start).TrimEnd() is "---")
            {
                var gap = text.AsSpan(end) switch { ['\n', ..] => "\n", ['\r', '\n', ..] => "\r\n", _ => "" };
                var fields = YamlFields.Parse(text[frontStart..start], order, firstLine: 1 + text.AsSpan(0, frontStart).Count('\n'));
                return new Document(fields, text[..frontStart], text[start..end], gap, text[(end + gap.Length)..]) { Form = form };
            }
        }

        throw new DocumentException("no '---' line ends the front matter");
    }

    public byte[] ToBytes()
    {
        // A file keeps its own gap, unless the new body's first line would be taken for it.
        var keepsGap = Body == OriginalBody || (OriginalBody.Length > 0 && Body is [not ('\r' or '\n'), ..]);
        var separator = keepsGap ? gap : Body.Length == 0 ? "" : closing.EndsWith('\n') ? newline : newline + newline;
        return Form.Encode(string.Concat([opening, Fields.ToString(), closing, separator, Body]));
    }

    private static int LineEnd(string text, int start) => text.IndexOf('\n', start) is >= 0 and var at ? at + 1 : text.Length;
}
