using System.Text.Unicode;

namespace Lane.Queries;

/// <summary>Says exactly which values differ between two states of some files.</summary>
internal static class FieldChanges
{
    /// <summary>What a task's whole file is called where it can't be read as a task.</summary>
    public const string WholeFile = "file";

    /// <summary>What lane keeps for itself. A number can arrive in anyone's commit.</summary>
    private static readonly string[] Bookkeeping = [TaskKeys.Id, TaskKeys.Number, TaskKeys.RequestedNumber, TaskKeys.Updated];

    /// <summary>The files and folders that hold what <see cref="Of"/> reports of a task.</summary>
    public static string[] PathsOf(string id) => [BoardPaths.Task(id), BoardPaths.Comments(id), BoardPaths.Attachments(id)];

    /// <summary>Whether lane keeps files of a kind for itself, so that no one edits them.</summary>
    public static bool IsBookkeeping(FileKind kind) => kind is FileKind.Header or FileKind.Tombstone or FileKind.History or FileKind.Source or FileKind.Lost;

    /// <summary>The changes in the files of one task, or in those of the board itself.</summary>
    public static List<FieldChange> Of(IBoardStore store, IEnumerable<FileChange> files) => OfFiles(files, store.ReadContent);

    /// <summary>The same, for files whose two contents <paramref name="read"/> gives.</summary>
    public static List<FieldChange> OfFiles(IEnumerable<FileChange> files, Func<FileChange, (byte[]? Before, byte[]? After)> read)
    {
        // Any other file of the board's own, such as a template, is reported whole.
        var byKind = files.ToLookup(file => BoardPaths.Classify(file.Path) is var (kind, task) && task is null && kind != FileKind.Config && !IsBookkeeping(kind) ? FileKind.Unknown : kind);
        IEnumerable<FieldChange> Each(FileKind kind, Func<string, byte[]?, byte[]?, IEnumerable<FieldChange>> compare) =>
            byKind[kind].SelectMany(file => read(file) is var (before, after) ? compare(file.Path, before, after) : []);
        return
        [
            .. Each(FileKind.Task, (path, before, after) => OfTask(BoardPaths.Classify(path).Task!, before, after)),
            .. Each(FileKind.Comment, OfComment),
            .. OfAttachments(byKind[FileKind.Attachment]),
            .. Each(FileKind.Config, (_, before, after) => OfSettings(before, after)),
            .. Each(FileKind.Unknown, (path, before, after) => [Whole(path, before, after)]),
        ];
    }

    public static List<FieldChange> OfTask(string id, byte[]? before, byte[]? after)
    {
        TaskDocument? Parse(byte[]? content) => content is null ? new TaskDocument(id) : TaskDocument.TryParse(id, content);
        return (Parse(before), Parse(after)) is ({ } old, { } now) ? OfTask(old, now) : [Whole(WholeFile, before, after)];
    }

    /// <summary>A claim is shown as its holder, so a renewal is no change.</summary>
    public static List<FieldChange> OfTask(TaskDocument before, TaskDocument after)
    {
        static YamlValue Value(TaskDocument task, string key) => key == TaskKeys.Claim ? YamlValue.Of(task.Claim?.Holder) : task.Fields[key];
        static YamlValue Body(TaskDocument task) => YamlValue.Of(task.Body.Length == 0 ? null : task.Body);
        return
        [
            .. Keys(before.Fields, after.Fields).Except(Bookkeeping).SelectMany(key => Between([key], Value(before, key), Value(after, key))),
            .. before.Body == after.Body ? [] : new[] { new FieldChange([TaskKeys.Body], Body(before), Body(after)) { IsBody = true } },
        ];
    }

    /// <summary>The changes to the keys as they are stored, where a default is null.</summary>
    public static List<FieldChange> Between(YamlFields before, YamlFields after) => [.. Keys(before, after).SelectMany(key => Between([key], before[key], after[key]))];

    private static IEnumerable<string> Keys(YamlFields before, YamlFields after) => after.All.Concat(before.All).Select(field => field.Key).Distinct();

    /// <summary>A mapping is taken apart by key, unless it is empty or only its order changed.</summary>
    private static List<FieldChange> Between(string[] path, YamlValue before, YamlValue after)
    {
        static bool HasKeys(YamlValue value) => value.IsNull || value.Pairs.Count > 0;
        return before.Same(after) ? []
            : HasKeys(before) && HasKeys(after)
                && after.Pairs.Concat(before.Pairs).Select(pair => pair.Key).Distinct().SelectMany(key => Between([.. path, key], before[key], after[key])).ToList() is { Count: > 0 } parts ? parts
            : [new FieldChange(path, before, after)];
    }

    /// <summary>A setting that is left at its default is shown with that value.</summary>
    private static IEnumerable<FieldChange> OfSettings(byte[]? before, byte[]? after)
    {
        static ConfigDocument? Parse(byte[]? content) => ConfigDocument.Read(content, out var problem) is not null && problem is null ? ConfigDocument.Parse(content) : null;
        static YamlValue InForce(ConfigDocument file, string key, YamlValue stored) =>
            Settings.In(file).FirstOrDefault(setting => setting.InForce is not null && setting.Key == key)?.Read(file) is { } value && (stored.IsNull || stored.Items.All(item => item.Pairs.Count <= 2)) ? value : stored;
        return (Parse(before), Parse(after)) is ({ } old, { } now)
            ? Between(old.Fields, now.Fields).Select(change => new FieldChange(change.Path, InForce(old, change.Field, change.BeforeValue), InForce(now, change.Field, change.AfterValue)))
            : [Whole(BoardPaths.Config, before, after)];
    }

    private static List<FieldChange> OfComment(string path, byte[]? before, byte[]? after)
    {
        YamlValue Text(byte[]? content) => YamlValue.Of(content is null ? null : CommentDocument.Read(path, content).Body);
        return Between(["comments", Path.GetFileNameWithoutExtension(path)], Text(before), Text(after));
    }

    /// <summary>An attachment's value is its hash. Each content has a path of its own, so replacing one changes two files.</summary>
    private static IEnumerable<FieldChange> OfAttachments(IEnumerable<FileChange> files)
    {
        static YamlValue Hashes(IEnumerable<string?> hashes) => hashes.OfType<string>().ToList() is var all && all is [var only] ? YamlValue.Of(only) : YamlValue.List(all);
        return files
            .Select(file => file.Path.Split('/', 6)[4..] is [var hash, var name]
                ? (Name: name, Before: file.Before is null ? null : hash, After: file.After is null ? null : hash)
                : (Name: Path.GetFileName(file.Path), file.Before, file.After))
            .GroupBy(file => file.Name)
            .Select(same => new FieldChange(["attachments", same.Key], Hashes(same.Select(file => file.Before)), Hashes(same.Select(file => file.After))));
    }

    /// <summary>A file as its text, or as its hash if it is not text.</summary>
    private static FieldChange Whole(string name, byte[]? before, byte[]? after)
    {
        static YamlValue Text(byte[]? content) => YamlValue.Of(
            content is null ? null : content.Length <= Limits.DocumentBytes && Utf8.IsValid(content) && !content.Contains((byte)0) ? Encoding.UTF8.GetString(content) : Ids.Revision(content));
        return new FieldChange([name], Text(before), Text(after));
    }
}
