using System.IO.Enumeration;
using Lane.Documents;
using Lane.Storage;

namespace Lane.Interop.Import.Folders;

/// <summary>
/// A file or folder of a source, which need not exist. Entries come only from listings, so no name or path that a
/// source gives can lead above the top, and a link is followed only while it stays inside the board's folder.
/// </summary>
internal sealed class SourceEntry
{
    private static readonly EnumerationOptions Everything = new() { AttributesToSkip = 0, IgnoreInaccessible = false };

    private readonly string fullPath;
    private Dictionary<string, SourceEntry>? children;
    private bool isBoundary;

    private SourceEntry(SourceEntry? parent, string name, string fullPath, bool? isFolder)
    {
        (Parent, Name, this.fullPath) = (parent, name, fullPath);
        (IsFolder, IsFile) = (isFolder == true, isFolder == false);
    }

    /// <summary>Null for the top, which is the folder that the user named.</summary>
    public SourceEntry? Parent { get; }

    public SourceEntry Top => Parent?.Top ?? this;

    public string Name { get; }

    public string Stem => System.IO.Path.GetFileNameWithoutExtension(Name);

    /// <summary>The path from the top, with forward slashes.</summary>
    public string Path => Parent is null ? "." : Parent.Parent is null ? Name : $"{Parent.Path}/{Name}";

    public bool IsFolder { get; }

    public bool IsFile { get; }

    /// <summary>Whether a reader has taken it in, reported it or passed over it on purpose.</summary>
    public bool IsAccountedFor { get; set; }

    /// <summary>Why a folder's content is out of reach, once it has been asked for.</summary>
    public string? Fault { get; private set; }

    /// <summary>Whether a folder is a link, which a walk through all folders must not follow since it could lead in a circle.</summary>
    public bool IsLink => new DirectoryInfo(fullPath).LinkTarget is not null;

    /// <summary>All that a folder holds, hidden or not, in the same order on every system.</summary>
    public IEnumerable<SourceEntry> All => Children.Values;

    public IEnumerable<SourceEntry> Files => All.Where(entry => entry.IsFile && entry.Name[0] != '.');

    public IEnumerable<SourceEntry> Folders => All.Where(entry => entry.IsFolder && entry.Name[0] != '.');

    /// <summary>The files in this folder and in all below it.</summary>
    public IEnumerable<SourceEntry> FilesBelow => Files.Concat(Folders.Where(folder => !folder.IsLink).SelectMany(folder => folder.FilesBelow));

    public IEnumerable<SourceEntry> MarkdownFiles => Files.Where(file => file.IsMarkdown);

    /// <summary>Whether it is a Markdown file other than the folder's README.</summary>
    public bool IsMarkdown => HasExtension(".md") && !Names.Same(Stem, "readme");

    private Dictionary<string, SourceEntry> Children => children ??= List();

    /// <summary>The entry at a path below this folder.</summary>
    public SourceEntry this[string path] => path.Split(['/', '\\']).Where((part, i) => part != "." && (part != "" || (i == 0 && path != "")))
        .Aggregate(this, (folder, name) => folder.Children.GetValueOrDefault(name) ?? new SourceEntry(folder, name, "", null));

    public static SourceEntry Open(string path)
    {
        var real = Posix.RealPath(System.IO.Path.TrimEndingDirectorySeparator(System.IO.Path.GetFullPath(path)));
        return new SourceEntry(null, System.IO.Path.GetFileName(real), real, Directory.Exists(real) ? true : null) { isBoundary = true };
    }

    public bool HasExtension(string extension) => Name.EndsWith(extension, StringComparison.OrdinalIgnoreCase);

    /// <summary>The first of these files that exists, or else the first.</summary>
    public SourceEntry FirstOf(params string[] names) => names.Select(name => this[name]).FirstOrDefault(entry => entry.IsFile) ?? this[names[0]];

    /// <summary>Keeps the links below this folder inside it. The rest of a repository can hold secrets that must not reach a shared board.</summary>
    public SourceEntry Confine()
    {
        isBoundary = true;
        return this;
    }

    public byte[] ReadBytes(int limit)
    {
        try
        {
            var file = new FileInfo(fullPath);
            file = file.Attributes.HasFlag(FileAttributes.ReparsePoint) && file.LinkTarget is not null ? new FileInfo(Target()) : file;

            // A pipe or a device has no length, so it is never opened and can't hold the import up.
            return file.Length == 0 ? []
                : file.Length <= limit ? File.ReadAllBytes(file.FullName)
                : throw new DocumentException($"it is larger than the limit of {Limits.Size(limit)}");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw Unreadable(error);
        }
    }

    private static DocumentException Unreadable(Exception error) => new(error is UnauthorizedAccessException ? "permission to read it is denied" : $"it can't be read: {error.Message.TrimEnd('.')}");

    private string Target()
    {
        var boundary = Parent!;
        while (!boundary.isBoundary)
        {
            boundary = boundary.Parent!;
        }

        var separator = System.IO.Path.DirectorySeparatorChar;
        var (target, inside) = (Posix.RealPath(fullPath), Posix.RealPath(boundary.fullPath).TrimEnd(separator) + separator);
        return new FileInfo(target).LinkTarget is not null ? throw new DocumentException("it is a link that can't be followed")
            : target.StartsWith(inside, StringComparison.Ordinal) && !target[inside.Length..].Split(separator).Contains(".git", Names.Comparer) ? target
            : throw new DocumentException("it is a link that leads outside the board's folder");
    }

    private Dictionary<string, SourceEntry> List()
    {
        try
        {
            if (!IsFolder)
            {
                return [];
            }

            var folder = Parent is not null && IsLink ? Target() : fullPath;
            return new FileSystemEnumerable<SourceEntry>(folder, (ref entry) => new SourceEntry(this, entry.FileName.ToString(), entry.ToFullPath(), entry.IsDirectory), Everything)
                .OrderBy(entry => entry.Name, StringComparer.Ordinal)
                .DistinctBy(entry => entry.Name)
                .ToDictionary(entry => entry.Name);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or DocumentException)
        {
            Fault = (error as DocumentException ?? Unreadable(error)).Message;
            return [];
        }
    }
}
