using System.Buffers.Binary;

namespace Lane;

/// <summary>Which tasks can be picked, and in what order.</summary>
internal static class Readiness
{
    /// <summary>
    /// From when the task itself allows picking, in Unix milliseconds before the grace: always (0), once its claim
    /// expires and its deferral ends, or never (null). Dependencies and children are counted separately.
    /// A milestone is a date to reach, and never work to pick.
    /// </summary>
    public static long? ReadyAt(TaskItem task) => task is { BlockReason: null, Awaiting: null } and ({ Category: Category.Open } or { Category: Category.Active, Claim: not null })
        && !Names.Same(task.Type, BoardConfig.MilestoneType)
        ? Math.Max(task.Claim?.Expires.ToUnixTimeMilliseconds() ?? 0, task.DeferredUntil?.ToUnixTimeMilliseconds() - (long)task.Config.ClaimGrace.TotalMilliseconds ?? 0)
        : null;

    /// <summary>Whether nothing but its status stands in the way of picking the task.</summary>
    public static bool IsFree(TaskItem task) => task is { BlockReason: null, Awaiting: null, IsDeferred: false, ClaimedBy: null, OpenDependencies: 0, OpenChildren: 0 };

    /// <summary>Fills in what depends on the time.</summary>
    public static void Evaluate(TaskItem task, DateTimeOffset now)
    {
        task.ClaimedBy = task.Claim is { } claim && claim.IsLive(now, task.Config) && !task.Category.IsClosed() ? claim.Holder : null;
        task.IsDeferred = task.DeferredUntil > now && !task.Category.IsClosed();
        task.IsReady = IsFree(task) && ReadyAt(task) is not null;
    }

    /// <summary>Bytes that sort in pick order: class, due date within fixed-date, later column, rank.</summary>
    public static byte[] PickKey(TaskItem task)
    {
        var config = task.Config;
        var order = Ranks.Of(task, stackalloc char[Ranks.UnrankedLength]);
        var key = new byte[7 + order.Length];
        var rank = Names.IndexOf(config.Classes, task.Class);
        key[0] = (byte)(rank < 0 ? Names.IndexOf(config.Classes, BoardConfig.DefaultClass) : rank);
        var due = Names.Same(task.Class, BoardConfig.FixedDateClass) ? (task.Due ?? DateOnly.MaxValue).DayNumber : 0;
        BinaryPrimitives.WriteInt32BigEndian(key.AsSpan(1), due);
        BinaryPrimitives.WriteUInt16BigEndian(key.AsSpan(5), (ushort)(short.MaxValue - config.Workflow.ColumnOf(task.Status)));
        Encoding.ASCII.GetBytes(order, key.AsSpan(7));
        return key;
    }
}
