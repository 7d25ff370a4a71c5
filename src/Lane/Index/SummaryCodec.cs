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

        Number(task.Started?.UtcTicks + 1 ?? 0);
        Number(task.Closed?.UtcTicks + 1 ?? 0);
        Text(task.Author ?? "");
        Number(task.Plan == TaskPlan.None ? 0 : 1);
        if (task.Plan != TaskPlan.None)
        {
            Array.ForEach([task.Rank, task.Milestone, task.Awaiting, task.Health, task.Estimate?.ToString(), task.Spent?.ToString()], Text);
            Array.ForEach<long>([task.Start?.DayNumber + 1 ?? 0, task.DeferredUntil?.UtcTicks + 1 ?? 0, task.ChecklistDone, task.ChecklistTotal], Number);
            Array.ForEach([task.Requires, [.. task.Links.SelectMany(link => new[] { link.Kind, link.Target })]], List);
            Number(task.Fields.Count);
            foreach (var (name, value) in task.Fields)
            {
                Text(name);
                Number((int)(value switch { decimal => FieldType.Number, bool => FieldType.Flag, string => FieldType.Text, _ => FieldType.List }));
                List(CustomFields.Texts(value));
            }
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
            Due = reader.OptionalDay(),
            ConflictCount = (int)reader.Number(),
            Created = reader.Time(),
            Updated = reader.Time(),
            Claim = reader.Text() is { } holder ? reader.Claim(holder) : null,
            Started = reader.OptionalTime(),
            Closed = reader.OptionalTime(),
            Author = reader.Common() is { Length: > 0 } author ? author : null,
            Plan = reader.Number() == 0 ? TaskPlan.None : reader.Plan(),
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

        public DateTimeOffset? OptionalTime() => Number() is > 0 and var ticks ? new DateTimeOffset(ticks - 1, TimeSpan.Zero) : null;

        public DateOnly? OptionalDay() => Number() is > 0 and var day ? DateOnly.FromDayNumber((int)day - 1) : null;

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

        public TaskPlan Plan() => new()
        {
            Rank = Text(),
            Milestone = Text(),
            Awaiting = Text(),
            Health = Text(),
            Estimate = Amounts.TryParse(Text()),
            Spent = Amounts.TryParse(Text()),
            Start = OptionalDay(),
            DeferredUntil = OptionalTime(),
            ChecklistDone = (int)Number(),
            ChecklistTotal = (int)Number(),
            Requires = List(common: true),
            Links = List(common: false) is { Length: > 0 } links ? [.. links.Chunk(2).Select(link => new TaskLink(link[0], link[1]))] : TaskPlan.None.Links,
            Fields = Number() is > 0 and var count ? Fields((int)count) : TaskPlan.None.Fields,
        };

        private Dictionary<string, object> Fields(int count)
        {
            var fields = new Dictionary<string, object>(count, Names.Comparer);
            while (fields.Count < count)
            {
                var (name, type, texts) = (Common(), (FieldType)Number(), List(common: true));
                fields.Add(name, type switch { FieldType.Number => Amounts.Parse(texts[0]), FieldType.Flag => texts[0] == "true", FieldType.Text => texts[0], _ => texts });
            }

            return fields;
        }

        private ReadOnlySpan<byte> Take(long length)
        {
            var taken = rest[..(int)length];
            rest = rest[(int)length..];
            return taken;
        }
    }
}
