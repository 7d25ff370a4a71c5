using System.Collections.Concurrent;
using System.IO.Hashing;
using System.Runtime.ExceptionServices;
using System.Runtime.InteropServices;

namespace Lane.Files;

/// <summary>A file as its folder lists it.</summary>
/// <param name="Name">Its name in the folder.</param>
/// <param name="Size">Its length.</param>
/// <param name="Stamp">Changes whenever the file does. <see cref="FolderScan.Unsure"/> if it is too fresh to tell.</param>
/// <param name="Modified">When it was last written.</param>
internal readonly record struct ListedFile(string Name, long Size, long Stamp, DateTimeOffset Modified);

/// <summary>Tells which of a board's files may have changed, without opening any. Links, pipes and devices are passed over.</summary>
internal sealed class FolderScan(string root)
{
    /// <summary>The stamp of what could change again within the same tick of the file system's clock.</summary>
    public const long Unsure = 0;

    private const int ManyShards = 22;
    private const int MostThreads = 4;
    private const long NanosecondsPerSecond = 1_000_000_000;
    private const long FineTick = NanosecondsPerSecond / 20;
    private const long CoarseTick = 2 * NanosecondsPerSecond;

    private readonly long now = (DateTime.UtcNow - DateTime.UnixEpoch).Ticks * 100;

    /// <summary>A stamp for each folder that has files. Its path ends with a slash, or is empty for the top.</summary>
    public Dictionary<string, long> Folders()
    {
        var stamps = new Dictionary<string, long>();
        var shards = new ConcurrentQueue<string>(Stamp("", stamps).SelectMany(top => Stamp(top, stamps)));
        ExceptionDispatchInfo? failure = null;
        void Walk()
        {
            try
            {
                while (shards.TryDequeue(out var shard))
                {
                    for (var waiting = new Stack<string>([shard]); waiting.TryPop(out var folder);)
                    {
                        Stamp(folder, stamps).ForEach(waiting.Push);
                    }
                }
            }
            catch (Exception error)
            {
                failure = ExceptionDispatchInfo.Capture(error);
            }
        }

        // Nearly all the time is the system's, so a large board's shards are shared among the cores.
        var helpers = Enumerable.Range(1, shards.Count < ManyShards ? 0 : Math.Min(Environment.ProcessorCount, MostThreads) - 1).Select(_ => new Thread(Walk)).ToList();
        helpers.ForEach(helper => helper.Start());
        Walk();
        helpers.ForEach(helper => helper.Join());
        failure?.Throw();
        return stamps;
    }

    public List<ListedFile> Files(string folder)
    {
        var files = new List<ListedFile>();
        FolderEntries.Read(Path.Join(root, folder), (name, facts) =>
        {
            if (facts is { } file && !IsHidden(folder, name))
            {
                files.Add(new(Encoding.UTF8.GetString(name), file.Size, StampOf(name, file), DateTimeOffset.FromUnixTimeMilliseconds(Math.Max(0, file.Modified / 1_000_000))));
            }
        });
        return files;
    }

    /// <summary>Hidden files are editors' and version control's, except where a user's own file keeps its name.</summary>
    public static bool IsHidden(string path) => path.Split('/') is var parts
        && parts.Index().Any(part => part.Item.StartsWith('.') && IsHidden(string.Concat(parts[..part.Index].Select(folder => folder + "/")), "."u8));

    private static bool IsHidden(string folder, ReadOnlySpan<byte> name) =>
        name[0] == '.' && (name.SequenceEqual(".DS_Store"u8) || folder.Split('/') is not (["attachments", _, _, _, _, ""] or ["templates", _, "files", ""]));

    /// <summary>Adds one folder's stamp, and returns the folders in it.</summary>
    private List<string> Stamp(string folder, Dictionary<string, long> stamps)
    {
        var (sum, count, isSure, inner) = (0L, 0, true, new List<string>());
        FolderEntries.Read(Path.Join(root, folder), (name, facts) =>
        {
            if (IsHidden(folder, name))
            {
                return;
            }

            if (facts is not { } file)
            {
                inner.Add($"{folder}{Encoding.UTF8.GetString(name)}/");
                return;
            }

            var stamp = StampOf(name, file);
            (sum, count, isSure) = (unchecked(sum + stamp), count + 1, isSure && stamp != Unsure);
        });
        if (count > 0)
        {
            lock (stamps)
            {
                stamps[folder] = isSure ? sum : Unsure;
            }
        }

        return inner;
    }

    private long StampOf(ReadOnlySpan<byte> name, FileFacts file) => now - file.Changed < (file.Changed % NanosecondsPerSecond == 0 ? CoarseTick : FineTick)
        ? Unsure
        : (long)XxHash3.HashToUInt64(name, (long)XxHash3.HashToUInt64(MemoryMarshal.AsBytes([file.Size, file.Modified, file.Changed, file.Inode])));
}
