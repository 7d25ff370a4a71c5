using System.Text;
using Lane.Documents;

namespace Lane.Interop.Folder;

/// <summary>A Markdown file in one of a view's folders.</summary>
/// <param name="Path">Its path in the view, with forward slashes.</param>
/// <param name="Rev">The revision of its bytes.</param>
/// <param name="Content">Its bytes, unless they are just what the view wrote there.</param>
/// <param name="Id">The task that it stands for, if it is known to stand for one.</param>
internal sealed record ViewFile(string Path, string Rev, byte[]? Content, string? Id)
{
    public string Folder => Path[..Path.IndexOf('/')];
}

/// <summary>Reads and writes a view's files. It follows no link, so it never leaves the view.</summary>
internal static class ViewFiles
{
    private static readonly EnumerationOptions Plain = new() { AttributesToSkip = FileAttributes.ReparsePoint, MatchCasing = MatchCasing.CaseInsensitive, RecurseSubdirectories = true };

    /// <summary>Files beside the folders, hidden ones, and those of other kinds are the user's own.</summary>
    public static List<ViewFile> Scan(string root, ViewState state)
    {
        var byPath = state.Entries.DistinctBy(pair => pair.Value.File).ToDictionary(pair => pair.Value.File, pair => pair.Key);
        var byName = state.Entries.DistinctBy(pair => Path.GetFileName(pair.Value.File)).ToDictionary(pair => Path.GetFileName(pair.Value.File), pair => pair.Key);
        var files = new List<ViewFile>();
        foreach (var info in new DirectoryInfo(root).EnumerateFiles("*.md", Plain))
        {
            var path = Path.GetRelativePath(root, info.FullName).Replace(Path.DirectorySeparatorChar, '/');
            if (path.Contains('/') && !path.Split('/').Any(part => part[0] == '.') && Read(info) is { } content)
            {
                var (rev, placed) = (Ids.Revision(content), byPath.GetValueOrDefault(path));
                files.Add(placed is not null && state.Entries[placed].Rev == rev
                    ? new(path, rev, null, placed)
                    : new(path, rev, content, FrontMatter.TryParse(content, []) is { } document ? IdIn(document) ?? placed : placed ?? byName.GetValueOrDefault(info.Name)));
            }
        }

        return [.. files.OrderBy(file => file.Path, StringComparer.Ordinal)];
    }

    /// <summary>Whether a file still has the bytes that it had when it was scanned. Someone may have saved it since.</summary>
    public static bool IsStill(string root, ViewFile file) => Read(new FileInfo(Path.Combine(root, file.Path))) is { } content && Ids.Revision(content) == file.Rev;

    /// <summary>Writes a file whole or not at all.</summary>
    public static void Replace(string root, string path, byte[] content)
    {
        var temporary = Path.Combine(root, ViewState.FileName + ".new");
        File.Delete(temporary);
        File.WriteAllBytes(temporary, content);
        File.Move(temporary, Path.Combine(root, path), overwrite: true);
    }

    public static void MakeFolder(string root, string name)
    {
        if (Directory.CreateDirectory(Path.Combine(root, name)).LinkTarget is not null)
        {
            throw LaneException.Invalid("bad_view", $"'{Path.Combine(root, name)}' is a link, and a view doesn't write through one.", "Remove the link, and run the command again.");
        }
    }

    /// <summary>A file as a board would hold it, whatever encoding and line ends an editor gave it.</summary>
    public static byte[] Clean(byte[] content, bool keepsReturns)
    {
        InputEncoding.Check(content, "file");
        var text = TextDecoder.Decode(content);
        return Encoding.UTF8.GetBytes(keepsReturns ? text : text.Replace("\r\n", "\n", StringComparison.Ordinal));
    }

    private static string? IdIn(Document document) => document.Fields[TaskKeys.Id].Text is { } id && Ids.IsId(id) ? id : null;

    /// <summary>Null if it has gone. A pipe has no length, so it is never opened; what is too large is cut, and refused when it is parsed.</summary>
    public static byte[]? Read(FileInfo info, int limit = Limits.DocumentBytes)
    {
        try
        {
            using var stream = info.Length == 0 ? Stream.Null : info.Open(FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
            var content = new byte[Math.Min(stream.Length, limit + 1)];
            return stream.ReadAtLeast(content, content.Length, throwOnEndOfStream: false) is var count && count == content.Length ? content : content[..count];
        }
        catch (IOException error) when (error is FileNotFoundException or DirectoryNotFoundException)
        {
            return null;
        }
    }
}
