namespace Lane.Documents;

/// <summary>A comment's file.</summary>
internal static class CommentDocument
{
    public const string Author = "author";
    public const string Created = "created";
    public const string ReplyTo = "reply_to";
    public const string Edited = "edited";
    public const string EditedBy = "edited_by";

    public static readonly string[] Order = [Author, Created, ReplyTo, Edited, EditedBy];

    public static byte[] Write(Comment comment)
    {
        var document = new Document(Order) { Body = comment.Body };
        document.Fields[Author] = YamlValue.Of(comment.Author);
        document.Fields[Created] = YamlValue.Of(comment.Created);
        document.Fields[ReplyTo] = YamlValue.Of(comment.ReplyTo);
        document.Fields[Edited] = YamlValue.Of(comment.Edited);
        document.Fields[EditedBy] = YamlValue.Of(comment.EditedBy);
        return document.ToBytes();
    }

    /// <summary>Opens a comment to change it. One with broken front matter becomes the body of a new one.</summary>
    public static Document Open(byte[] content) => FrontMatter.TryParse(content, Order) ?? new Document(Order) { Body = TextDecoder.Decode(content) };

    /// <summary>Reads a comment. One with broken front matter is shown whole rather than hidden.</summary>
    public static Comment Read(string path, byte[] content)
    {
        var document = Open(content);
        return new Comment
        {
            Id = Path.GetFileNameWithoutExtension(path),
            Author = document.Fields[Author].Display ?? "",
            Created = document.Fields[Created].Instant ?? DateTimeOffset.UnixEpoch,
            ReplyTo = document.Fields[ReplyTo].Text,
            Edited = document.Fields[Edited].Instant,
            EditedBy = document.Fields[EditedBy].Display,
            Body = document.Body,
        };
    }
}
