using System.Text;
using Lane.Files;
using Lane.Storage;

namespace Lane.Interop.Export.Site;

/// <summary>
/// The folder of a site, which may hold other files too. Each of the site's own says so itself: a page or a style sheet by a
/// first line that has its path, and any other file by a name that starts with the hash of its content. No other is replaced or removed.
/// </summary>
internal sealed class SiteFolder : IDisposable
{
    public const string Home = "index.html";
    public const string Styles = "lane.css";
    public const string Tasks = "tasks";
    public const string Lists = "lists";
    public const string Files = "files";

    private const string Draft = ".lane-export.tmp";
    private const int HashLength = 16;
    private const int LargestFile = 64 << 20;

    private static readonly string[] Folders = [Tasks, Lists, Files];

    private readonly string root;
    private readonly Action<string> notice;
    private readonly FileLock held;
    private readonly HashSet<string> written = [];

    public SiteFolder(string root, Board board)
    {
        (this.root, this.notice) = (root, board.Notice);
        if (board.Home is Checkout checkout && (root + Path.DirectorySeparatorChar).StartsWith(checkout.Folder.Root + Path.DirectorySeparatorChar, StringComparison.Ordinal))
        {
            throw LaneException.Invalid("bad_output", $"'{root}' is inside the board's own folder.", "Name another folder with --output.");
        }

        if (File.Exists(root))
        {
            throw LaneException.Invalid("bad_output", $"'{root}' is a file, and a site is a folder.", "Name a folder with --output.");
        }

        var obstacle = Array.Find([Home, Styles], path => Path.Exists(At(path)) && !MayReplace(path))
            ?? Array.Find(Folders, path => File.Exists(At(path)) || new DirectoryInfo(At(path)).LinkTarget is not null);
        if (obstacle is not null)
        {
            throw LaneException.Invalid("bad_output", $"'{At(obstacle)}' is in the way, and lane did not write it.", "Name another folder with --output, or move that away.");
        }

        try
        {
            Directory.CreateDirectory(root);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw Unwritable(root, error);
        }

        held = FileLock.TryAcquireFolder(root, shared: false)
            ?? throw LaneException.Invalid("bad_output", $"Another lane is at work in '{root}'.", "Wait for it to end, or name another folder with --output.");
        File.Delete(At(Draft));
    }

    /// <summary>Writes a page or a style sheet.</summary>
    public void WriteText(string path, string text) => Write(path, Encoding.UTF8.GetBytes($"{MarkOf(path)}\n{text}"));

    /// <summary>Writes any other file, and returns its path.</summary>
    public string WriteFile(string name, byte[] content)
    {
        var path = $"{Files}/{HashOf(content)}-{name}";
        Write(path, content);
        return path;
    }

    /// <summary>Removes what an earlier export wrote and this one did not.</summary>
    public void RemoveStale()
    {
        foreach (var folder in Folders.Where(folder => Directory.Exists(At(folder))))
        {
            foreach (var path in Directory.EnumerateFiles(At(folder)).Select(file => $"{folder}/{Path.GetFileName(file)}").Where(path => !written.Contains(path) && IsOwn(path)))
            {
                File.Delete(At(path));
            }
        }
    }

    public void Dispose() => held.Dispose();

    public static string HashOf(ReadOnlySpan<byte> content) => Ids.Hash(content).ToString("x16");

    private static string MarkOf(string path) => path == Styles ? $"/* lane export writes {path}, and will replace it. */" : $"<!doctype html><!-- lane export writes {path}, and will replace or remove it. -->";

    private static LaneException Unwritable(string path, Exception error) =>
        new(ErrorKind.Failed, "bad_output", $"'{path}' can't be written: {error.Message}", "Name a folder that you may write to and that has room.", error);

    private string At(string path) => Path.Combine(root, path);

    /// <summary>An empty file is what a power cut can leave of one.</summary>
    private bool MayReplace(string path) => new FileInfo(At(path)) is { Exists: true, Length: 0, LinkTarget: null } || IsOwn(path);

    private bool IsOwn(string path)
    {
        if (new FileInfo(At(path)) is not { Exists: true, Length: > 0 and var length, LinkTarget: null } file)
        {
            return false;
        }

        if (file.Extension is not (".html" or ".css"))
        {
            return length <= LargestFile && file.Name.IndexOf('-') == HashLength && file.Name[..HashLength] == HashOf(File.ReadAllBytes(file.FullName));
        }

        var mark = Encoding.UTF8.GetBytes(MarkOf(path));
        var start = new byte[mark.Length];
        using var handle = File.OpenHandle(file.FullName);
        return RandomAccess.Read(handle, start, 0) == mark.Length && start.AsSpan().SequenceEqual(mark);
    }

    private void Write(string path, byte[] content)
    {
        if (written.Contains(path))
        {
            return;
        }

        // A file that is as it should be keeps its time, so that a copy to a host sends only what changed.
        var old = new FileInfo(At(path));
        if (!(old.Exists && old.Length == content.Length && File.ReadAllBytes(old.FullName).AsSpan().SequenceEqual(content)))
        {
            if (Path.Exists(old.FullName) && !MayReplace(path))
            {
                notice($"'{old.FullName}' was left as it is, because lane did not write it. Move it away and export again.");
            }
            else
            {
                Replace(old, content);
            }
        }

        written.Add(path);
    }

    private void Replace(FileInfo file, byte[] content)
    {
        try
        {
            Directory.CreateDirectory(file.DirectoryName!);
            File.WriteAllBytes(At(Draft), content);
            File.Move(At(Draft), file.FullName, overwrite: true);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw Unwritable(file.FullName, error);
        }
    }
}
