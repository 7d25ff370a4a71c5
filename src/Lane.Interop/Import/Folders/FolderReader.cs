using Lane.Operations;

namespace Lane.Interop.Import.Folders;

/// <summary>Reads a tracker that keeps its board in a folder. PATH may be that folder or the one that holds it.</summary>
/// <param name="format">The tracker's name.</param>
/// <param name="folders">Where in a repository the tracker puts its board.</param>
internal abstract class FolderReader(string format, params string[] folders) : IBoardReader
{
    /// <summary>How many of a folder's files are looked at to tell its format.</summary>
    protected const int Sample = 50;

    public string Format => format;

    public ImportedBoard? ReadFolder(string path, BoardOptions options)
    {
        var top = SourceEntry.Open(path);
        if (Places(top).Distinct().Where(place => place.IsFolder && IsBoard(place.Confine())).ToList() is not [var folder, .. var others])
        {
            return null;
        }

        var reading = new BoardReading(format, new SourceRepository(path, options), options.Cancellation);
        Read(folder, reading);
        reading.ReportUnread(folder);
        others.ForEach(other => reading.Skip(other, "it is another board; name the folder to import it"));
        Milestones.SetStatuses(reading.Board);
        return reading.Board;
    }

    public ImportedBoard? ReadFile(ArraySegment<byte> content) => null;

    /// <summary>The identity of a task whose id other boards have too. The time of its creation tells them apart.</summary>
    protected static string Identity(string id, DateTimeOffset? created) => created is { } time ? $"{id}\n{Times.Store(time)}" : id;

    /// <summary>The number in an id such as <c>42</c> or <c>TIC-042</c>.</summary>
    protected static int? NumberOf(string id) =>
        id[(id.LastIndexOf('-') + 1)..] is var digits && digits.All(char.IsAsciiDigit) && int.TryParse(digits, out var number) && number is > 0 and <= Limits.Number ? number : null;

    protected virtual IEnumerable<SourceEntry> Places(SourceEntry top) => folders.Select(name => top[name]).Append(top);

    /// <summary>Whether the folder's content is this tracker's. Its name proves nothing, since trackers share names.</summary>
    protected abstract bool IsBoard(SourceEntry folder);

    protected abstract void Read(SourceEntry folder, BoardReading reading);
}
