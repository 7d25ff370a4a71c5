using System.IO.Compression;
using System.Text;
using System.Text.Unicode;

namespace Lane.Interop.Export.Site;

/// <summary>An attachment as the site has it.</summary>
/// <param name="Name">Its name on the board.</param>
/// <param name="Size">Its length in bytes.</param>
/// <param name="Download">The path of the file, or of an archive that holds it.</param>
/// <param name="SaveAs">The name to save that under.</param>
/// <param name="View">The path at which a browser shows it, if there is one.</param>
internal sealed record SiteFile(string Name, long Size, string Download, string SaveAs, string? View)
{
    public bool IsImage => View == Download;
}

/// <summary>
/// Writes attachments so that none can run script. A host chooses a file's type by its name, and a browser that is told none
/// guesses from its first bytes. So only a picture or an archive, known by its first bytes, is copied; all else goes into a ZIP file.
/// </summary>
internal sealed class SiteFiles(SiteFolder folder, SiteFrame frame)
{
    private const int LongestShown = 1 << 20;

    public SiteFile Write(TaskItem task, string name, byte[] content)
    {
        var stem = SiteNames.Slug(Path.GetFileNameWithoutExtension(name));
        if (KindOf(content) is { } kind)
        {
            var path = folder.WriteFile($"{stem}.{kind}", content);
            return new SiteFile(name, content.Length, path, name, kind is "zip" or "gz" ? null : path);
        }

        var file = new SiteFile(name, content.Length, folder.WriteFile($"{stem}.zip", Zipped(Path.GetFileName(name), content)), $"{name}.zip", null);
        if (TextOf(content) is not { } text)
        {
            return file;
        }

        var page = $"{SiteFolder.Files}/{task.Id}-{SiteFolder.HashOf(Encoding.UTF8.GetBytes(file.Download))}.html";
        frame.Write(page, $"{name} · {task.Name}", $"""
            <div class="file"><p class="crumbs"><a href="../{SiteNames.Task(task)}">{task.Name} <bdi>{task.Title}</bdi></a></p>
            <h1 dir="auto">{name}</h1><p><a href="../{file.Download}" download="{file.SaveAs}">Download as ZIP</a></p>
            <pre>
            {text}</pre></div>
            """);
        return file with { View = page };
    }

    private static string? KindOf(ReadOnlySpan<byte> content) => content switch
    {
        [0x89, (byte)'P', (byte)'N', (byte)'G', 13, 10, 26, 10, ..] => "png",
        [0xFF, 0xD8, 0xFF, ..] => "jpg",
        [(byte)'P', (byte)'K', 3, 4, ..] => "zip",
        [0x1F, 0x8B, 8, ..] => "gz",
        _ when content.StartsWith("GIF87a"u8) || content.StartsWith("GIF89a"u8) => "gif",
        { Length: > 14 } when content.StartsWith("RIFF"u8) && content[8..].StartsWith("WEBPVP"u8) => "webp",
        _ => null,
    };

    private static string? TextOf(ReadOnlySpan<byte> content) => content switch
    {
        { Length: > LongestShown } => null,
        [0xFF, 0xFE, .. var rest] => Encoding.Unicode.GetString(rest),
        [0xFE, 0xFF, .. var rest] => Encoding.BigEndianUnicode.GetString(rest),
        _ => Utf8.IsValid(content) && !content.Contains((byte)0) && !content.StartsWith("%PDF-"u8) ? Encoding.UTF8.GetString(content).TrimStart('\ufeff') : null,
    };

    private static byte[] Zipped(string name, byte[] content)
    {
        using var bytes = new MemoryStream();
        using (var archive = new ZipArchive(bytes, ZipArchiveMode.Create, leaveOpen: true))
        {
            // A fixed time, so that the same attachment gives the same file.
            var entry = archive.CreateEntry(name, CompressionLevel.Fastest);
            entry.LastWriteTime = new DateTimeOffset(2000, 1, 1, 0, 0, 0, TimeSpan.Zero);
            using var stream = entry.Open();
            stream.Write(content);
        }

        return bytes.ToArray();
    }
}
