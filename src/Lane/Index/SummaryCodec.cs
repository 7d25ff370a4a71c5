using System.Buffers.Binary;

namespace Lane.Indexing;

/// <summary>Packs a <see cref="TaskItem"/> into one checked blob, so that a list costs one read a task.</summary>
internal sealed class SummaryCodec(BoardConfig config)
{
    private const int ChecksumBytes = 4;

    /// <summary>Statuses, labels and people repeat from task to task; one string serves them all.</summary>
    private readonly Dictionary<ulong, string> shared = [];

    public static byte[] Encode(TaskItem task)
    {
        using var buffer = new MemoryStream();
        using var writer = new BinaryWriter(buffer);
        void Text(string? text)
        {
            var bytes = text is null ? null : Encoding.UTF8.GetBytes(text);
            writer.Write7BitEncodedInt(bytes?.Length + 1 ?? 0);
            writer.Write(bytes ?? []);
        }

        void Number(long number) => writer.Write7BitEncodedInt64(number);
        void List(IReadOnlyList<string> items)
        {
            Number(items.Count);
            foreach (var item in items)
            {
                Text(item);
            }
        }

        writer.Write(0);
        Array.ForEach([task.Id, task.Title, task.Rev, task.Parent, task.BlockReason, task.Status, task.Priority, task.Class, task.Type], Text);
        Array.ForEach([task.Labels, task.Assignees, task.DependsOn], List);
        Array.ForEach<long>([task.Number ?? 0, (int)task.Category, task.Due?.DayNumber + 1 ?? 0, task.ConflictCount, task.Created.UtcTicks, task.Updated.UtcTicks], Number);
        Text(task.Claim?.Holder);
        if (task.Claim is { } claim)
        {
            Array.ForEach([claim.Token, claim.Worktree], Text);
            Array.ForEach([claim.Since.UtcTicks, claim.Expires.UtcTicks, claim.IsProvisional ? 1 : 0], Number);
        }

        var summary = buffer.ToArray();
        BinaryPrimitives.WriteUInt32LittleEndian(summary, (uint)Ids.Hash(summary.AsSpan(ChecksumBytes)));
        return summary;
    }

    public TaskItem Decode(ReadOnlySpan<byte> summary)
    {
        if (summary.Length < ChecksumBytes || BinaryPrimitives.ReadUInt32LittleEndian(summary) != (uint)Ids.Hash(summary[ChecksumBytes..]))
        {
            throw new IndexException("A task's summary is damaged.");
        }

        var reader = new Reader(summary[ChecksumBytes..], shared);
        return new TaskItem
        {
            Config = config,
            Id = reader.Text()!,
            Title = reader.Text()!,
            Rev = reader.Text()!,
            Parent = reader.Text(),
            BlockReason = reader.Text(),
            Status = reader.Common(),
            Priority = reader.Common(),
            Class = reader.Common(),
            Type = reader.Common(),
            Labels = reader.List(common: true),
            Assignees = reader.List(common: true),
            DependsOn = reader.List(common: false),
            Number = reader.Number() is > 0 and var number ? (int)number : null,
            Category = (Category)reader.Number(),
            Due = reader.Number() is > 0 and var day ? DateOnly.FromDayNumber((int)day - 1) : null,
            ConflictCount = (int)reader.Number(),
            Created = reader.Time(),
            Updated = reader.Time(),
            Claim = reader.Text() is { } holder ? reader.Claim(holder) : null,
        };
    }

    private ref struct Reader(ReadOnlySpan<byte> bytes, Dictionary<ulong, string> shared)
    {
        private ReadOnlySpan<byte> rest = bytes;

        public long Number()
        {
            long value = 0;
            for (var i = 0; ; i++)
            {
                value |= (long)(rest[i] & 0x7F) << (7 * i);
                if (rest[i] < 0x80)
                {
                    rest = rest[(i + 1)..];
                    return value;
                }
            }
        }

        public DateTimeOffset Time() => new(Number(), TimeSpan.Zero);

        public string? Text() => Number() is > 0 and var length ? Encoding.UTF8.GetString(Take(length - 1)) : null;

        public string Common()
        {
            var text = Take(Number() - 1);
            var key = Ids.Hash(text);
            return shared.TryGetValue(key, out var known) ? known : shared[key] = Encoding.UTF8.GetString(text);
        }

        public string[] List(bool common)
        {
            var items = Number() is > 0 and var count ? new string[count] : [];
            for (var i = 0; i < items.Length; i++)
            {
                items[i] = common ? Common() : Text()!;
            }

            return items;
        }

        public Claim Claim(string holder)
        {
            var (token, worktree) = (Text()!, Text());
            return new Claim(holder, token, Time(), Time()) { Worktree = worktree, IsProvisional = Number() == 1 };
        }

        private ReadOnlySpan<byte> Take(long length)
        {
            var taken = rest[..(int)length];
            rest = rest[(int)length..];
            return taken;
        }
    }
}
