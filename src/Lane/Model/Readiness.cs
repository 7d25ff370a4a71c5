using System.Buffers.Binary;

namespace Lane;

/// <summary>Which tasks can be picked, and in what order.</summary>
internal static class Readiness
{
    /// <summary>
    /// From when the task itself allows picking, in Unix milliseconds before the grace: always (0), once its claim
    /// expires, or never (null). Dependencies and children are counted separately.
    /// </summary>
    public static long? ReadyAt(TaskItem task) => task switch
    {
        { BlockReason: not null } => null,
        { Category: Category.Open or Category.Active, Claim: { } claim } => claim.Expires.ToUnixTimeMilliseconds(),
        { Category: Category.Open } => 0,
        _ => null,
    };

    /// <summary>Whether nothing but its status stands in the way of picking the task.</summary>
    public static bool IsFree(TaskItem task) => task is { BlockReason: null, ClaimedBy: null, OpenDependencies: 0, OpenChildren: 0 };

    /// <summary>Fills in what depends on the time.</summary>
    public static void Evaluate(TaskItem task, DateTimeOffset now)
    {
        task.ClaimedBy = task.Claim is { } claim && claim.IsLive(now, task.Config) && !task.Category.IsClosed() ? claim.Holder : null;
        task.IsReady = IsFree(task) && ReadyAt(task) is not null;
    }

    /// <summary>Bytes that sort in pick order: class, due date within fixed-date, later column, priority, age.</summary>
    public static byte[] PickKey(TaskItem task)
    {
        var config = task.Config;
        var key = new byte[21];
        var rank = Names.IndexOf(config.Classes, task.Class);
        key[0] = (byte)(rank < 0 ? Names.IndexOf(config.Classes, BoardConfig.DefaultClass) : rank);
        var due = Names.Same(task.Class, BoardConfig.FixedDateClass) ? (task.Due ?? DateOnly.MaxValue).DayNumber : 0;
        BinaryPrimitives.WriteInt32BigEndian(key.AsSpan(1), due);
        BinaryPrimitives.WriteUInt16BigEndian(key.AsSpan(5), (ushort)(short.MaxValue - config.Workflow.ColumnOf(task.Status)));
        BinaryPrimitives.WriteUInt16BigEndian(key.AsSpan(7), (ushort)(short.MaxValue - Names.IndexOf(config.Priorities, task.Priority)));
        BinaryPrimitives.WriteInt64BigEndian(key.AsSpan(9), task.Created.UtcTicks);
        BinaryPrimitives.WriteInt32BigEndian(key.AsSpan(17), task.Number ?? int.MaxValue);
        return key;
    }
}
