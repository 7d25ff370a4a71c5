namespace Lane.Documents;

/// <summary>Reads a <see cref="Document"/> that may be broken.</summary>
internal static class FrontMatter
{
    public static Document? TryParse(byte[]? content, IReadOnlyList<string> order)
    {
        try
        {
            return content is null ? null : Document.Parse(content, order);
        }
        catch (DocumentException)
        {
            return null;
        }
    }
}
