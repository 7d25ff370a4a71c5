using Lane.Operations;

namespace Lane.Interop.Import;

/// <summary>The files of a board's folder. No link is followed.</summary>
internal sealed class SourceFiles(string root, ImportedBoard board)
{
    /// <summary>The folder of this name in <paramref name="path"/>, or that folder itself.</summary>
    public static string? Find(string path, string name) => new DirectoryInfo(Path.Combine(path, name)) is { Exists: true, LinkTarget: null } inner ? inner.FullName : Path.GetFileName(path) == name ? path : null;

    public string NameOf(string path) => $"{Path.GetFileName(root)}/{path}";

    public List<string> Folders(string path) => Path.Combine(root, path) is var full && Directory.Exists(full) && !IsLink(path)
        ? [.. Directory.EnumerateDirectories(full).Select(folder => Path.GetFileName(folder)).Order(StringComparer.Ordinal)]
        : [];

    public byte[]? Read(string path, int limit = Limits.FileBytes)
    {
        var file = new FileInfo(Path.Combine(root, path));
        if (!file.Exists || IsLink(path))
        {
            return null;
        }

        board.Skipped.AddRange(file.Length > limit ? [(NameOf(path), $"it is larger than the limit of {Limits.Size(limit)}")] : []);
        return file.Length > limit ? null : file.Length == 0 ? [] : File.ReadAllBytes(file.FullName);
    }

    private bool IsLink(string path)
    {
        for (var part = path; part.Length > 0; part = Path.GetDirectoryName(part) ?? "")
        {
            if (new FileInfo(Path.Combine(root, part)).LinkTarget is not null)
            {
                board.Skipped.Add((NameOf(part), "it is a link, which is not followed"));
                return true;
            }
        }

        return false;
    }
}
