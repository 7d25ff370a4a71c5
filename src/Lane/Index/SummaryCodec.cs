using System.Buffers.Binary;
using System.IO.Hashing;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Lane.Indexing;

/// <summary>Packs a <see cref="TaskItem"/> into one blob, so that a list costs one read a task. <see cref="CheckedPages"/> guards it against damage.</summary>
internal sealed class SummaryCodec(BoardConfig config)
{
    // Statuses, labels and people repeat from task to task, and in the same company. Each such list is decoded once, and found again by its hash.
    private readonly Dictionary<ulong, TaskTraits> traits = [];
    private readonly Dictionary<ulong, string[]> lists = [];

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
        void Time(DateTimeOffset time) => writer.Write(time.UtcTicks);
        void OptionalTime(DateTimeOffset? time)
        {
            writer.Write(time is not null);
            if (time is { } known)
            {
                Time(known);
            }
        }

        // A list starts with its size in bytes, so that one that is known can be passed over.
        void List(IReadOnlyList<string> items)
        {
            Number(items.Sum(SizeOf));
            foreach (var item in items)
            {
                Text(item);
            }
        }

        List([task.Status, task.Category.Name(), task.Priority, task.Class, task.Type, task.Author ?? ""]);
        Array.ForEach([task.Labels, task.Assignees, task.DependsOn], List);
        Array.ForEach([task.Title, task.Parent, task.BlockReason], Text);
        Array.ForEach<long>([task.Number ?? 0, task.Due?.DayNumber + 1 ?? 0, task.ConflictCount], Number);
        Array.ForEach([task.PackedId, task.Revision], writer.Write);
        Array.ForEach([task.Created, task.Updated], Time);
        Array.ForEach([task.Started, task.Closed], OptionalTime);
        Text(task.Claim?.Holder);
        if (task.Claim is { } claim)
        {
            Array.ForEach([claim.Token, claim.Worktree], Text);
            Array.ForEach([claim.Since, claim.Expires], Time);
            writer.Write(claim.IsProvisional);
        }

        Number(task.Plan == TaskPlan.None ? 0 : 1);
        if (task.Plan != TaskPlan.None)
        {
            Array.ForEach([task.Rank, task.Milestone, task.Awaiting, task.Health, task.Estimate?.ToString(), task.Spent?.ToString()], Text);
            Array.ForEach<long>([task.Start?.DayNumber + 1 ?? 0, task.ChecklistDone, task.ChecklistTotal], Number);
            OptionalTime(task.DeferredUntil);
            Array.ForEach([task.Requires, [.. task.Links.SelectMany(link => new[] { link.Kind, link.Target })]], List);
            Number(task.Fields.Count);
            foreach (var (name, value) in task.Fields)
            {
                List([name]);
                Number((int)(value switch { decimal => FieldType.Number, bool => FieldType.Flag, string => FieldType.Text, _ => FieldType.List }));
                List(CustomFields.Texts(value));
            }
        }

        return buffer.ToArray();
    }

    public TaskItem Decode(ReadOnlySpan<byte> summary)
    {
        var reader = new Reader(summary, this);
        return new TaskItem(TraitsIn(reader.ListBytes()))
        {
            Labels = reader.SharedList(),
            Assignees = reader.SharedList(),
            DependsOn = reader.List(),
            Title = reader.Text()!,
            Parent = reader.Text(),
            BlockReason = reader.Text(),
            Number = reader.Number() is > 0 and var number ? (int)number : null,
            Due = reader.OptionalDay(),
            ConflictCount = (int)reader.Number(),
            PackedId = reader.Fixed(),
            Revision = reader.Fixed(),
            Created = reader.Time(),
            Updated = reader.Time(),
            Started = reader.OptionalTime(),
            Closed = reader.OptionalTime(),
            Claim = reader.Text() is { } holder ? reader.Claim(holder) : null,
            Plan = reader.Number() == 0 ? TaskPlan.None : reader.Plan(),
        };
    }

    /// <summary>The bytes that a text takes, with its length at seven bits a byte.</summary>
    private static int SizeOf(string text)
    {
        var size = Encoding.UTF8.GetByteCount(text);
        return size + (BitOperations.Log2((uint)size + 1) / 7) + 1;
    }

    private string[] Items(ReadOnlySpan<byte> list)
    {
        var count = 0;
        for (var counter = new Reader(list, this); !counter.IsAtEnd; count++)
        {
            counter.Take(counter.Number() - 1);
        }

        var (items, i) = (new string[count], 0);
        for (var reader = new Reader(list, this); i < count; i++)
        {
            items[i] = reader.Text()!;
        }

        return items;
    }

    private TaskTraits TraitsIn(ReadOnlySpan<byte> list)
    {
        var key = XxHash3.HashToUInt64(list);
        if (!traits.TryGetValue(key, out var known))
        {
            var items = Items(list);
            traits[key] = known = new(config, items[0], (Category)Names.IndexOf(Categories.All, items[1]), items[2], items[3], items[4], items[5].Length > 0 ? items[5] : null);
        }

        return known;
    }

    private ref struct Reader(ReadOnlySpan<byte> summary, SummaryCodec codec)
    {
        private readonly ReadOnlySpan<byte> bytes = summary;
        private int at;

        public readonly bool IsAtEnd => at == bytes.Length;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public long Number() => bytes[at] < 0x80 ? bytes[at++] : LongNumber();

        public long Fixed() => BinaryPrimitives.ReadInt64LittleEndian(Take(sizeof(long)));

        public DateTimeOffset Time() => new(Fixed(), TimeSpan.Zero);

        public DateTimeOffset? OptionalTime() => Number() == 0 ? null : Time();

        public DateOnly? OptionalDay() => Number() is > 0 and var day ? DateOnly.FromDayNumber((int)day - 1) : null;

        public string? Text() => Number() is > 0 and var length ? Encoding.UTF8.GetString(Take(length - 1)) : null;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public ReadOnlySpan<byte> Take(long length)
        {
            var taken = bytes.Slice(at, (int)length);
            at += taken.Length;
            return taken;
        }

        public ReadOnlySpan<byte> ListBytes() => Take(Number());

        public string[] List() => ListBytes() is { IsEmpty: false } list ? codec.Items(list) : [];

        public string[] SharedList()
        {
            var list = ListBytes();
            return list.IsEmpty ? [] : CollectionsMarshal.GetValueRefOrAddDefault(codec.lists, XxHash3.HashToUInt64(list), out _) ??= codec.Items(list);
        }

        public Claim Claim(string holder)
        {
            var (token, worktree) = (Text()!, Text());
            return new Claim(holder, token, Time(), Time()) { Worktree = worktree, IsProvisional = Number() == 1 };
        }

        public TaskPlan Plan() => new()
        {
            Rank = Text(),
            Milestone = Text(),
            Awaiting = Text(),
            Health = Text(),
            Estimate = Amounts.TryParse(Text()),
            Spent = Amounts.TryParse(Text()),
            Start = OptionalDay(),
            ChecklistDone = (int)Number(),
            ChecklistTotal = (int)Number(),
            DeferredUntil = OptionalTime(),
            Requires = SharedList(),
            Links = List() is { Length: > 0 } links ? [.. links.Chunk(2).Select(link => new TaskLink(link[0], link[1]))] : TaskPlan.None.Links,
            Fields = Number() is > 0 and var count ? Fields((int)count) : TaskPlan.None.Fields,
        };

        private Dictionary<string, object> Fields(int count)
        {
            var fields = new Dictionary<string, object>(count, Names.Comparer);
            while (fields.Count < count)
            {
                var (name, type, texts) = (SharedList()[0], (FieldType)Number(), SharedList());
                fields.Add(name, type switch { FieldType.Number => Amounts.Parse(texts[0]), FieldType.Flag => texts[0] == "true", FieldType.Text => texts[0], _ => texts });
            }

            return fields;
        }

        private long LongNumber()
        {
            long value = 0;
            for (var shift = 0; ; shift += 7)
            {
                value |= (long)(bytes[at] & 0x7F) << shift;
                if (bytes[at++] < 0x80)
                {
                    return value;
                }
            }
        }
    }
}
