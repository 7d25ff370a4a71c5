using Lane.Documents;
using Lane.Interop.Import.Folders;
using Lane.Operations;

namespace Lane.Interop.Import;

/// <summary>Reads a board that is one file, or that also comes as one.</summary>
internal abstract class FileReader : IBoardReader
{
    public abstract string Format { get; }

    /// <summary>A comment that is an object with the usual keys, or only text.</summary>
    public static ImportedComment CommentOf(YamlValue value)
    {
        var comment = new JsonRecord(value);
        var (author, created) = (comment.Text("author", "user", "by", "createdby"), comment.Instant("createdat", "created", "date", "timestamp", "time"));
        var body = value.Text ?? comment.Text("body", "text", "content", "comment") ?? (value["body"].IsNull && value["text"].IsNull ? value.Display : null) ?? "";

        // Not by its id: beads numbers its comments anew in each clone's database.
        return new ImportedComment(created is null ? body : $"{created.Value.ToUnixTimeMilliseconds()} {author}", author, created, body);
    }

    public virtual ImportedBoard? ReadFolder(string path, BoardOptions options) => null;

    public abstract ImportedBoard? ReadFile(ArraySegment<byte> content);

    /// <summary>The folder of this name in <paramref name="path"/>, or that folder itself.</summary>
    protected static SourceEntry? FolderNamed(string path, string name) => SourceEntry.Open(path) is var top && top[name].IsFolder ? top[name].Confine() : top.Name == name ? top : null;

    /// <summary>A file's content. Null if there is none, or if it can't be read, which is reported.</summary>
    protected static byte[]? BytesOf(SourceEntry file, ImportedBoard board, int limit = Limits.FileBytes)
    {
        try
        {
            return file.IsFile ? file.ReadBytes(limit) : null;
        }
        catch (DocumentException error)
        {
            board.Skipped.Add((file.Path, error.Message));
            return null;
        }
    }
}
