using System.Text;
using System.Text.Json;
using Lane.Documents;

namespace Lane.Interop.Import.Folders;

/// <summary>A Markdown file of a source: its fields, from YAML, TOML or JSON at its top, and the rest.</summary>
internal sealed record SourceMarkdown(SourceFields Fields, string Body, bool HasFields)
{
    /// <summary>Reads a file's text. Lines of the front matter that mean nothing go to <paramref name="unread"/>.</summary>
    public static SourceMarkdown Parse(string text, List<string> unread, bool isByLine = false)
    {
        var start = text.TrimStart();
        var firstLine = start.IndexOf('\n');
        var fence = firstLine < 0 ? "" : start[..firstLine].TrimEnd();

        // The closing fence need not end its line: some tools accept "---## Description".
        if (fence is "---" or "+++" && start.IndexOf("\n" + fence, firstLine, StringComparison.Ordinal) is >= 0 and var end)
        {
            var head = start[(firstLine + 1)..(end + 1)];
            var fields = fence == "+++" ? Toml(head) : isByLine ? LenientYaml.ParseLines(head, unread) : LenientYaml.Parse(head, unread);
            if (fields.Pairs.Count > 0 || unread.Count == 0)
            {
                return new(new(fields), Prose.Trim(start[(end + 1)..].TrimStart(fence[0]).TrimStart(' ')), true);
            }

            // It was prose between two rules.
            unread.Clear();
        }

        return JsonLength(start) is { } length ? new(new(SourceValues.Json(start[..length])), Prose.Trim(start[length..]), true) : new(SourceFields.None, Prose.Trim(text), false);
    }

    /// <summary>A file's fields for telling formats apart: none if it can't be read.</summary>
    public static SourceFields Peek(SourceEntry file)
    {
        try
        {
            return Parse(SourceText.Peek(file), []).Fields;
        }
        catch (DocumentException)
        {
            return SourceFields.None;
        }
    }

    /// <summary>This file, which counts as a task only if it has front matter.</summary>
    public SourceMarkdown Required() => HasFields ? this : throw new DocumentException("it has no front matter between two '---' lines");

    private static YamlValue Toml(string text)
    {
        try
        {
            return SourceValues.Toml(text);
        }
        catch (DocumentException)
        {
            throw new DocumentException("its front matter is broken TOML");
        }
    }

    private static int? JsonLength(string text)
    {
        if (!text.StartsWith('{'))
        {
            return null;
        }

        try
        {
            var bytes = Encoding.UTF8.GetBytes(text);
            var reader = new Utf8JsonReader(bytes, new JsonReaderOptions { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip });
            reader.Read();
            reader.Skip();
            return Encoding.UTF8.GetCharCount(bytes, 0, (int)reader.BytesConsumed);
        }
        catch (JsonException)
        {
            return null;
        }
    }
}
