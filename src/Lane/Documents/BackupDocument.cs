using System.Text.Unicode;

namespace Lane.Documents;

/// <summary>
/// A backup: every file of the board's tree in one YAML (or JSON) document. Each file is one quoted line, so the
/// backup survives a change of line ends or encoding, and a count at the end shows if it was cut short.
/// </summary>
internal static class BackupDocument
{
    private const int Version = 1;

    public static void Write(Stream output, IEnumerable<(string Path, byte[] Content)> files, bool asJson)
    {
        using var text = new StreamWriter(output, new UTF8Encoding(false), 1 << 16, leaveOpen: true);
        text.Write(asJson ? $"{{\"lane_backup\": {Version}, \"files\": {{" : $"lane_backup: {Version}\nfiles:");
        var count = 0;
        foreach (var (path, content) in files)
        {
            text.Write(asJson && count > 0 ? ",\n  " : "\n  ");
            text.Write(Quote(path));
            text.Write(": ");
            text.Write(Utf8.IsValid(content) ? Quote(Encoding.UTF8.GetString(content)) : $"{{\"base64\": \"{Convert.ToBase64String(content)}\"}}");
            count++;
        }

        text.Write(asJson ? $"\n}}, \"count\": {count}}}\n" : $"\ncount: {count}\n");
    }

    public static Dictionary<string, byte[]> Read(LargeInput input)
    {
        try
        {
            using var text = input.Open();
            return Read(new YamlReader(text));
        }
        catch (Exception error) when (error is DocumentException or FormatException)
        {
            throw Bad($"The backup can't be read: {error.Message.TrimEnd('.')}.");
        }
    }

    private static Dictionary<string, byte[]> Read(YamlReader reader)
    {
        var files = new Dictionary<string, byte[]>();
        int? version = null, count = null;
        if (!reader.EnterDocument(out _))
        {
            throw Bad("The backup is empty.");
        }

        while (reader.ReadKey() is { } key)
        {
            if (key == "refs" && version is null)
            {
                throw LaneException.Invalid("bad_backup", "This is a backup made by karr.", "Bring it in with: lane import FILE");
            }

            if (key == "files")
            {
                ReadFiles(reader, files);
                continue;
            }

            var number = reader.ReadValue().Integer;
            version = key == "lane_backup" ? number : version;
            count = key == "count" ? number : count;
        }

        reader.LeaveDocument();
        return version switch
        {
            null => throw Bad("This is not a lane backup."),
            > Version => throw LaneException.Invalid("newer_format", $"The backup has format {version}, and this lane reads only format {Version}.", "Upgrade lane."),
            _ when count != files.Count => throw Bad($"The backup is incomplete: it holds {files.Count} files, and {(count is null ? "its last line is missing" : $"should hold {count}")}."),
            _ => files,
        };
    }

    private static void ReadFiles(YamlReader reader, Dictionary<string, byte[]> files)
    {
        reader.EnterMapping();
        while (reader.ReadKey() is { } path)
        {
            var value = reader.ReadValue();
            var content = value.Text is { } text ? Encoding.UTF8.GetBytes(text) : Convert.FromBase64String(value["base64"].Text ?? throw reader.Error($"'{path}' has no content"));
            if (!BoardPaths.IsSafe(path) || !files.TryAdd(path, content))
            {
                throw Bad($"The backup holds the path '{path}', which is repeated or not allowed in a board.");
            }

            if (content.Length > Limits.FileBytes)
            {
                throw Limits.Exceeded($"'{path}' in the backup is larger than the limit of {Limits.Size(Limits.FileBytes)}.", "Remove that line from the backup and lower its count by one.");
            }
        }
    }

    private static string Quote(string text) => DirectionMarks.Escape(YamlWriter.Quote(text));

    private static LaneException Bad(string message) => LaneException.Invalid("bad_backup", message, "Give the whole file that 'lane backup' wrote: lane restore --yes < FILE");
}
