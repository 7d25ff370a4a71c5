using System.Text;
using Lane.Documents;
using Lane.Merge;

namespace Lane.Tests.Merge;

/// <summary>A task that ana and ben each edit from one base.</summary>
internal sealed class Fork
{
    public const string Id = "k3aaaaaaaa";

    public static readonly string Path = BoardPaths.Task(Id);

    public Fork(string front = "title: Old\nstatus: todo\n", string body = "", params (string Path, string Text)[] others)
    {
        var files = others.Append((Path, Text: $"---\n{front}---\n{body}")).ToDictionary();
        (Ana, Ben) = (new MemorySide("ana", files), new MemorySide("ben", files));
    }

    public MemorySide Ana { get; }

    public MemorySide Ben { get; }

    public SortedDictionary<string, string> Files { get; private set; } = [];

    public MergeReport Report { get; private set; } = new();

    public static TaskDocument Parse(string text) => TaskDocument.Parse(Id, MemorySide.Bytes(text));

    /// <summary>Each conflict as "field: value that lost (who set it)".</summary>
    public static string[] Conflicts(YamlFields fields) => [.. StoredConflict.In(fields).Select(conflict => $"{conflict.Field}: {conflict.Other.Display} ({conflict.Actor})")];

    public static void Edit(MemorySide side, int minute, Action<TaskDocument> change)
    {
        var task = Parse(side[Path]!);
        change(task);
        side.Set(minute, Path, Encoding.UTF8.GetString(task.ToBytes()));
    }

    public static void Delete(MemorySide side, int minute, params string[] files)
    {
        side.Set(minute, BoardPaths.Tombstone(Id), Encoding.UTF8.GetString(Parse(side[Path]!).ToTombstone(null, MemorySide.Start).ToBytes()));
        Array.ForEach([Path, .. files], file => side.Set(minute, file, null));
    }

    public Fork ByAna(int minute, Action<TaskDocument> change)
    {
        Edit(Ana, minute, change);
        return this;
    }

    public Fork ByBen(int minute, Action<TaskDocument> change)
    {
        Edit(Ben, minute, change);
        return this;
    }

    /// <summary>The merged task, which is the same whichever side merges, or null if it is gone.</summary>
    public TaskDocument Merge()
    {
        (Files, Report) = MemorySide.Merge(Ana, Ben);
        return Files.TryGetValue(Path, out var text) ? Parse(text) : null;
    }
}
