namespace Lane.Operations;

/// <summary>An imported task's comments and attachments. What was edited or removed in lane stays so.</summary>
internal sealed class ImportFiles(string task)
{
    private const string Unknown = "unknown";

    private readonly OrderedDictionary<string, byte[]> files = [];

    /// <summary>Each file's revision, by its path in the task's folder of comments or attachments.</summary>
    public YamlValue Revisions => YamlValue.Map(files.Select(file => (Short(file.Key), YamlValue.Of(Ids.Revision(file.Value)))));

    public void AddComments(ImportedTask source, List<(string Name, byte[] Content)> attachments)
    {
        var ids = new Dictionary<string, string>();
        string IdOf(ImportedComment comment, int n) => comment.Native is not null && n == 1 ? comment.Key : Ids.Derive($"{task}\n{comment.Key}{(n == 1 ? "" : $"\n{n}")}");
        foreach (var comment in source.Comments)
        {
            ids.TryAdd(comment.Key, IdOf(comment, 1));
        }

        var (times, previous) = (new HashSet<DateTimeOffset>(), source.Created ?? DateTimeOffset.UnixEpoch);
        var counts = new Dictionary<string, int>();
        foreach (var comment in source.Comments)
        {
            // Comments are shown by time, so those that share one are set a millisecond apart to keep their order.
            for (previous = comment.Created ?? previous; !times.Add(previous) && previous.Year < 9999;)
            {
                previous = previous.AddMilliseconds(1);
            }

            var id = IdOf(comment, counts[comment.Key] = counts.GetValueOrDefault(comment.Key) + 1);
            files[BoardPaths.Comment(task, id)] = comment.Native is { } fields ? Verbatim(fields, comment.Body) : CommentDocument.Write(new Comment
            {
                Author = ImportText.NameOrNull(comment.Author) ?? Unknown,
                Created = previous,
                ReplyTo = comment.ReplyTo is null || comment.ReplyTo == comment.Key ? null : ids.GetValueOrDefault(comment.ReplyTo),
                Body = ImportText.Fit(ImportText.Lines(comment.Body), $"comment-{id}.md", attachments),
            });
        }
    }

    public void AddAttachments(IEnumerable<(string Name, byte[] Content)> attachments, Action<string> skip)
    {
        foreach (var (given, content) in attachments)
        {
            var name = SafeName(given.Split('/', '\\')[^1]);
            if (content.Length > Limits.FileBytes)
            {
                skip($"its attachment {name} is larger than the limit of {Limits.Size(Limits.FileBytes)}");
            }
            else
            {
                files[BoardPaths.Attachment(task, name, content)] = content;
            }
        }
    }

    /// <summary>Writes what is new or changed since the import that left <paramref name="last"/>. Returns whether there was any.</summary>
    public bool WriteTo(Draft draft, YamlValue last, Action<string> warn)
    {
        var before = draft.Files.Count;
        var was = last.Pairs.ToDictionary(pair => pair.Key, pair => pair.Value.Text);
        foreach (var (path, content) in files.Where(file => was.GetValueOrDefault(Short(file.Key)) != Ids.Revision(file.Value)))
        {
            var (old, current) = (was.GetValueOrDefault(Short(path)), draft.Read(path));
            if (old == (current is null ? null : Ids.Revision(current)))
            {
                draft.Write(path, content);
            }
            else if (old is not null && current is not null && !current.AsSpan().SequenceEqual(content))
            {
                var theirs = CommentDocument.Read(path, content);
                draft.Write(BoardPaths.Comment(task, Ids.Derive($"{path}\n{theirs.Body}")), CommentDocument.Write(theirs with { ReplyTo = theirs.Id }));
                warn("a comment changed both in the source and in lane. The source's text was added as a reply.");
            }
        }

        // A new version of an attachment has another path, and takes the place of the old.
        var names = files.Keys.Select(Path.GetFileName).ToHashSet();
        foreach (var path in was.Keys.Where(path => path.Contains('/') && names.Contains(Path.GetFileName(path))).Select(path => BoardPaths.Attachments(task) + path).Where(path => !files.ContainsKey(path)))
        {
            draft.Write(path, null);
        }

        return draft.Files.Count > before;
    }

    /// <summary>The end of a name is kept, since it says what kind of file it is.</summary>
    private static string SafeName(string name) => AttachmentNames.Flaw(name) is null ? name
        : "attachment" + string.Concat(name.TrimEnd(' ', '.').EnumerateRunes().TakeLast(60).Select(rune => Rune.IsControl(rune) || rune == Rune.ReplacementChar ? new Rune('_') : rune));

    private static string Short(string path) => path.Split('/', 5)[4];

    private static byte[] Verbatim(YamlValue fields, string body)
    {
        var document = new Document([]) { Body = body };
        foreach (var (key, value) in fields.Pairs)
        {
            document.Fields[key] = value;
        }

        return document.ToBytes();
    }
}
