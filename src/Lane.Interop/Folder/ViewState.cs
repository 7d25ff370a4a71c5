using System.Text;
using Lane.Documents;

namespace Lane.Interop.Folder;

/// <summary>Where a task's file was last written in a view, and the <see cref="TaskItem.Rev"/> that it had.</summary>
internal sealed record ViewEntry(string File, string Rev);

/// <summary>What a folder view remembers, in a file of its own: whose it is, and what it last wrote.</summary>
internal sealed class ViewState
{
    public const string FileName = ".lane-view";

    private const string Heading = "lane-view 1";

    /// <summary>The board's id.</summary>
    public required string Board { get; init; }

    /// <summary>The tasks that the view shows, or null for all.</summary>
    public string? Query { get; set; }

    /// <summary>
    /// New at each save that follows a new file. That file's id is derived from it, so taking the file in again after a kill
    /// finds the same task, while a later file of the same name is another.
    /// </summary>
    public string Token { get; set; } = Ids.New();

    public Dictionary<string, ViewEntry> Entries { get; } = [];

    /// <summary>The state of the view in a folder, or null if the folder is none.</summary>
    public static ViewState? Read(string folder)
    {
        var path = Path.Combine(folder, FileName);
        if (!File.Exists(path))
        {
            return null;
        }

        if (File.ReadAllLines(path) is not [Heading, var board, var token, var query, .. var lines])
        {
            throw LaneException.Invalid("bad_view", $"'{path}' is damaged, or from a newer lane.", "Copy any edited files out of the folder, remove it, and make it again with: lane materialize DIR");
        }

        var state = new ViewState { Board = board, Token = token, Query = query.Length == 0 ? null : query };
        foreach (var line in lines)
        {
            if (line.Split('\t', 3) is [var id, var rev, var file] && Ids.IsId(id) && BoardPaths.IsSafe(file))
            {
                state.Entries[id] = new(file, rev);
            }
        }

        return state;
    }

    public void Save(string folder)
    {
        string[] lines = [Heading, Board, Token, Query?.ReplaceLineEndings(" ") ?? "", .. Entries.OrderBy(pair => pair.Key, StringComparer.Ordinal).Select(pair => $"{pair.Key}\t{pair.Value.Rev}\t{pair.Value.File}")];
        var (path, content) = (Path.Combine(folder, FileName), Encoding.UTF8.GetBytes(string.Join('\n', lines) + "\n"));
        if (!File.Exists(path) || !File.ReadAllBytes(path).AsSpan().SequenceEqual(content))
        {
            ViewFiles.Replace(folder, FileName, content);
        }
    }
}
