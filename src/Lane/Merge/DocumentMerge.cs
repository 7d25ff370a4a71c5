namespace Lane.Merge;

/// <summary>Three-way merge of a comment, a template or a recurrence: the front matter by key and the body by line.</summary>
internal static class DocumentMerge
{
    /// <summary>
    /// The merged file, or null if a side or the result can't be read. Where the sides can't both stand, the later
    /// does, and the earlier is returned whole as the loser.
    /// </summary>
    public static (byte[] Content, byte[]? Loser)? Merge(byte[]? original, FileVersion a, FileVersion b, IReadOnlyList<string> order)
    {
        if (FrontMatter.TryParse(a.Content, order) is not { } first || FrontMatter.TryParse(b.Content, order) is not { } second)
        {
            return null;
        }

        static Stamp When(FileVersion version) => version.When(content => content is null ? null : Ids.Revision(content));
        var stamps = (First: When(a), Second: When(b));
        var firstIsLater = !stamps.Second.IsAfter(stamps.First);
        var (later, earlier) = firstIsLater ? (first, second) : (second, first);
        var old = FrontMatter.TryParse(original, order) ?? new Document(order);
        var fields = new FieldMerge(old.Fields, first.Fields, second.Fields, _ => stamps);

        // Who wrote it and when is no value that could be lost.
        foreach (var key in new[] { CommentDocument.Author, CommentDocument.Created, CommentDocument.Edited, CommentDocument.EditedBy }.Where(fields.Differ))
        {
            fields.Decide(key, later.Fields[key]);
        }

        // Two texts that began apart are not one text with two additions.
        var overlapped = original is null && later.Body != earlier.Body;
        first.Body = overlapped ? later.Body : TextMerge.Merge(old.Body, later.Body, earlier.Body, out overlapped);
        var hasLoser = fields.Finish(storeConflicts: false).Count > 0 || overlapped;
        return first.ToBytes() is var merged && FrontMatter.TryParse(merged, order) is null ? null : (merged, hasLoser ? (firstIsLater ? b : a).Content : null);
    }
}
