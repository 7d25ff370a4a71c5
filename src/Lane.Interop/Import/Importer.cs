using Lane.Operations;

namespace Lane.Interop.Import;

/// <summary>Reads one tracker's boards. It never changes the source, and runs nothing in it.</summary>
internal interface IBoardReader
{
    string Format { get; }

    /// <summary>The board at a repository or folder, or null if there is none of this format.</summary>
    ImportedBoard? ReadFolder(string path, BoardOptions options);

    /// <summary>The board in one file, or null if the file is not of this format.</summary>
    ImportedBoard? ReadFile(ArraySegment<byte> content);
}

/// <summary>Finds another tracker's board by its content.</summary>
internal static class Importer
{
    private static readonly IBoardReader[] Readers = [new KarrReader(), .. FolderReaders.All];

    public static IReadOnlyList<string> Formats => [.. Readers.Select(reader => reader.Format)];

    public static ImportedBoard ReadFolder(string path, string? format, BoardOptions options) => Detect(format, $"'{path}'", reader => reader.ReadFolder(path, options));

    public static ImportedBoard ReadFile(ArraySegment<byte> content, string name, string? format) => Detect(format, name, reader => reader.ReadFile(content));

    private static ImportedBoard Detect(string? format, string place, Func<IBoardReader, ImportedBoard?> read)
    {
        var wanted = format is null ? null : Names.Require(Formats, format, "format");
        return Readers.Where(reader => wanted is null || reader.Format == wanted).Select(read).FirstOrDefault(board => board is not null) ?? throw LaneException.NotFound(
            "nothing_to_import",
            $"No {(wanted is null ? "" : wanted + " ")}board was found in {place}.",
            $"Name a repository or a backup of: {string.Join(", ", Formats)}. For lane's own backup, use: lane restore --yes < FILE");
    }
}
