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

    /// <summary>For the path of a file that was made by hand: the task that it became, and that task's revision then.</summary>
    public Dictionary<string, (string Id, string Rev)> Origins { get; } = [];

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
            switch (line.Split('\t'))
            {
                case [var id, var rev, var file] when Ids.IsId(id) && BoardPaths.IsSafe(file):
                    state.Entries[id] = new(file, rev);
                    break;
                case ["from", var id, var rev, var file] when Ids.IsId(id):
                    state.Origins[file] = (id, rev);
                    break;
            }
        }

        return state;
    }

    public void Save(string folder)
    {
        string[] lines =
        [
            Heading, Board, Token, Query?.ReplaceLineEndings(" ") ?? "",
            .. Entries.OrderBy(pair => pair.Key, StringComparer.Ordinal).Select(pair => $"{pair.Key}\t{pair.Value.Rev}\t{pair.Value.File}"),
            .. Origins.Where(pair => BoardPaths.IsSafe(pair.Key) && Entries.ContainsKey(pair.Value.Id)).Select(pair => $"from\t{pair.Value.Id}\t{pair.Value.Rev}\t{pair.Key}"),
        ];
        var (path, content) = (Path.Combine(folder, FileName), Encoding.UTF8.GetBytes(string.Join('\n', lines) + "\n"));
        if (!File.Exists(path) || !File.ReadAllBytes(path).AsSpan().SequenceEqual(content))
        {
            ViewFiles.Replace(folder, FileName, content);
        }
    }
}
