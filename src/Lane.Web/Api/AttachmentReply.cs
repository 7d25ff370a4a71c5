namespace Lane.Web;

/// <summary>An attachment is anyone's file, so only kinds that can't hold a script are shown. The rest are downloads.</summary>
internal static class AttachmentReply
{
    public static string? ImageType(string name) => Path.GetExtension(name).ToLowerInvariant() switch
    {
        ".png" => "image/png",
        ".jpg" or ".jpeg" => "image/jpeg",
        ".gif" => "image/gif",
        ".webp" => "image/webp",
        _ => null,
    };

    public static Reply Of(Attachment file, byte[] content) => new(content)
    {
        Type = ImageType(file.Name) ?? Reply.Bytes,
        Disposition = $"{(ImageType(file.Name) is null ? "attachment" : "inline")}; filename*=UTF-8''{Uri.EscapeDataString(Path.GetFileName(file.Name))}",
    };
}
