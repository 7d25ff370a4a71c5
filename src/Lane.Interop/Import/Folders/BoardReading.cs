using Lane.Documents;
using Lane.Operations;

namespace Lane.Interop.Import.Folders;

/// <summary>One reading of a board's folder. It sees to it that every file is either taken in or named in the report.</summary>
internal sealed class BoardReading(string format, SourceRepository repository, CancellationToken cancel)
{
    public ImportedBoard Board { get; } = new(format);

    public SourceRepository Repository => repository;

    /// <summary>Reads each entry. One that can't be read is reported, and the rest go on.</summary>
    public void Each(IEnumerable<SourceEntry> entries, Action<SourceEntry> read)
    {
        foreach (var entry in entries)
        {
            cancel.ThrowIfCancellationRequested();
            try
            {
                read(entry);
            }
            catch (DocumentException error)
            {
                Skip(entry, error.Message);
            }
        }
    }

    /// <summary>Reads a file that the board can do without: null if it is missing, or is reported as unreadable.</summary>
    public T? Optional<T>(SourceEntry file, Func<SourceEntry, T> read)
    {
        T? value = default;
        Each(file.IsFile ? [file] : [], _ => value = read(file));
        return value;
    }

    public string Text(SourceEntry file)
    {
        file.IsAccountedFor = true;
        var text = SourceText.Decode(file.ReadBytes(file.HasExtension(".md") ? Limits.DocumentBytes : Limits.FileBytes), out var notice);
        Warn(file, notice);
        return text;
    }

    /// <summary>A file of JSON, TOML or YAML, by its name.</summary>
    public SourceFields Fields(SourceEntry file) => new(
        file.HasExtension(".json") ? SourceValues.Json(Text(file))
        : file.HasExtension(".toml") ? SourceValues.Toml(Text(file))
        : Leniently(file, unread => LenientYaml.Parse(Text(file), unread)));

    public SourceFields Settings(SourceEntry file) => Optional(file, Fields) ?? SourceFields.None;

    public SourceMarkdown Markdown(SourceEntry file, bool isByLine = false) => Leniently(file, unread => SourceMarkdown.Parse(Text(file), unread, isByLine));

    /// <summary>Reads a file of JSON lines, if there is one. <paramref name="read"/> also gets the line's place, for the report.</summary>
    public void EachLine(SourceEntry file, Action<SourceFields, string> read)
    {
        foreach (var (index, line) in (Optional(file, Text) ?? "").Split('\n').Index().Where(line => !string.IsNullOrWhiteSpace(line.Item)))
        {
            var source = $"{file.Path}:{index + 1}";
            try
            {
                read(new SourceFields(SourceValues.Json(line)), source);
            }
            catch (DocumentException error)
            {
                Board.Skipped.Add((source, error.Message));
            }
        }
    }

    public List<(string Name, byte[] Content)> Attachments(IEnumerable<SourceEntry> files)
    {
        var attachments = new List<(string, byte[])>();
        Each(files.Where(file => file.IsFile && !file.IsAccountedFor), file =>
        {
            attachments.Add((file.Name, file.ReadBytes(Limits.FileBytes)));
            file.IsAccountedFor = true;
        });
        return attachments;
    }

    /// <summary>Adds a task, with the fields that the reader didn't take as its extra ones.</summary>
    public void Add(ImportedTask task, SourceFields fields, SourceEntry? files) =>
        Board.Tasks.Add(task with { Extra = [.. fields.Rest(), .. task.Extra], HistoryPaths = files is null ? [] : [repository.PathOf(files)] });

    public void Log(DateTimeOffset? time, string? actor, string? action, string? task, string? detail) =>
        Board.Events.Add(new ImportedEvent(time ?? throw new DocumentException("the log entry has no time"), actor ?? "unknown", action ?? "edit", task, detail ?? ""));

    public void Skip(SourceEntry entry, string reason)
    {
        entry.IsAccountedFor = true;
        Board.Skipped.Add((entry.Path, reason));
    }

    public void Warn(SourceEntry file, string? warning) => Board.Warnings.AddRange(warning is null ? [] : [$"{file.Path}: {warning}"]);

    /// <summary>Names those of the settings that the source has. They shape work there and have no equal here.</summary>
    public void WarnOfSettings(SourceEntry file, SourceFields settings, params string[] keys) =>
        Warn(file, settings.Rest().Select(field => field.Key).Intersect(keys).ToList() is { Count: > 0 } left ? $"These settings were not brought in: {string.Join(", ", left)}." : null);

    /// <summary>Reports what no reader took. Hidden files are a tool's own state, and a README is no task.</summary>
    public void ReportUnread(SourceEntry folder)
    {
        foreach (var entry in folder.IsAccountedFor ? [] : folder.All.Where(entry => !entry.IsAccountedFor && entry.Name[0] != '.'))
        {
            if (entry.IsFolder && !entry.IsLink)
            {
                ReportUnread(entry);
            }
            else if (entry.IsFolder ? !entry.All.Any(inner => inner.IsAccountedFor) : !Names.Same(entry.Stem, "readme"))
            {
                Skip(entry, entry.Fault ?? (entry.IsFolder ? "it is a link to a folder" : $"it is not a task of {format}"));
            }
        }

        if (folder is { Fault: { } fault, IsAccountedFor: false })
        {
            Skip(folder, fault);
        }
    }

    private T Leniently<T>(SourceEntry file, Func<List<string>, T> read)
    {
        var unread = new List<string>();
        var value = read(unread);
        Board.Skipped.AddRange(unread.Select(line => (file.Path, $"the line '{(line.Length > 80 ? line[..79] + "…" : line)}' is not a field, or a later line replaces it")));
        return value;
    }
}
