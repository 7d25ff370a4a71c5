namespace Lane.Documents;

/// <summary>A comment's file.</summary>
internal static class CommentDocument
{
    private static readonly string[] Order = ["author", "created", "reply_to"];

    public static byte[] Write(Comment comment)
    {
        var document = new Document(Order) { Body = comment.Body };
        document.Fields["author"] = YamlValue.Of(comment.Author);
        document.Fields["created"] = YamlValue.Of(comment.Created);
        document.Fields["reply_to"] = YamlValue.Of(comment.ReplyTo);
        return document.ToBytes();
    }

    /// <summary>Reads a comment. One with broken front matter is shown whole rather than hidden.</summary>
    public static Comment Read(string path, byte[] content)
    {
        var comment = new Comment { Id = Path.GetFileNameWithoutExtension(path), Created = DateTimeOffset.UnixEpoch };
        try
        {
            var document = Document.Parse(content, Order);
            return comment with
            {
                Author = document.Fields["author"].Display ?? "",
                Created = document.Fields["created"].Instant ?? comment.Created,
                ReplyTo = document.Fields["reply_to"].Text,
                Body = document.Body,
            };
        }
        catch (DocumentException)
        {
            return comment with { Body = TextDecoder.Decode(content) };
        }
    }
}
