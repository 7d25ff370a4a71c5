namespace Lane;

/// <summary>
/// Keys that put tasks in a manual order by comparing as text. A task that was never ranked has a key all the same, made
/// of its priority and age, so placing a task anywhere changes that task alone.
/// </summary>
internal static class Ranks
{
    public const int LongestKey = 1_000;

    /// <summary>The most characters in the key of a task that was never ranked.</summary>
    public const int UnrankedLength = 4 + TimeDigits + Ids.Length;

    private const string Digits = "0123456789abcdefghijklmnopqrstuvwxyz";

    /// <summary>The keys of unranked tasks start with this. Keys made for the top lie before it, and for the bottom after it.</summary>
    private const string Unranked = "m";

    private const int TimeDigits = 9;
    private const int NumberDigits = 6;
    private const long LastTime = 101_559_956_668_415;

    /// <summary>A key never ends in the lowest digit, or nothing could be put just before it.</summary>
    public static bool IsValid(string? key) => key is { Length: > 0 and <= LongestKey } && key[^1] != '0' && key.All(Digits.Contains);

    public static string Of(TaskItem task) => task.Rank ?? Of(task, stackalloc char[UnrankedLength]).ToString();

    /// <summary>A task's key, made in <paramref name="room"/> if the task was never ranked. That takes <see cref="UnrankedLength"/> characters.</summary>
    public static ReadOnlySpan<char> Of(TaskItem task, Span<char> room)
    {
        if (task.Rank is { } rank)
        {
            return rank;
        }

        var priorities = task.Config.Priorities;
        (room[0], room[1]) = (Unranked[0], Digits[Math.Min(priorities.Count - 1 - Names.IndexOf(priorities, task.Priority), Digits.Length - 1)]);
        Encode(room.Slice(2, TimeDigits), task.Created.ToUnixTimeMilliseconds());
        var name = room.Slice(2 + TimeDigits, task.Number is null ? 1 + task.Id.Length : NumberDigits);
        if (task.Number is { } number)
        {
            Encode(name, number);
        }
        else
        {
            name[0] = 'z';
            task.Id.CopyTo(name[1..]);
        }

        var end = 2 + TimeDigits + name.Length;
        room[end] = 'i';
        return room[..(end + 1)];
    }

    /// <summary>The key at a position of an order that is given whole, as an import gives it.</summary>
    public static string At(long position) => $"g{Encode(position, 7)}i";

    /// <summary>
    /// A key after <paramref name="lower"/> and before <paramref name="upper"/>, either of which may be missing. At the two
    /// ends it is made from the time, so that it doesn't grow, and the task that was put there last stays outermost in a merge.
    /// </summary>
    /// <param name="lower">The key before it.</param>
    /// <param name="upper">The key after it.</param>
    /// <param name="now">The present.</param>
    /// <param name="id">The task, which keeps two clones from making one key for two tasks.</param>
    public static string Between(string? lower, string? upper, DateTimeOffset now, string id)
    {
        var time = now.ToUnixTimeMilliseconds();
        var tail = id[..2] + "i";

        // What follows a ranked task stays ahead of the unranked, even those made later with a higher priority.
        upper = lower is not null && string.CompareOrdinal(lower, Unranked) < 0 && string.CompareOrdinal(upper, Unranked) > 0 ? Unranked : upper;
        bool Fits(string key) => string.CompareOrdinal(lower ?? "", key) < 0 && (upper is null || string.CompareOrdinal(key, upper) < 0);
        var end = lower is null ? $"a{Encode(LastTime - time, TimeDigits)}{tail}" : upper is null ? $"x{Encode(time, TimeDigits)}{tail}" : "";
        return Fits(end) ? end : Middle(lower ?? "", upper) is var middle && Fits(middle + tail) ? middle + tail : middle;
    }

    private static string Middle(string lower, string? upper)
    {
        var key = new StringBuilder();
        for (var i = 0; ; i++)
        {
            var (low, high) = (i < lower.Length ? Digits.IndexOf(lower[i]) : 0, i < upper?.Length ? Digits.IndexOf(upper[i]) : Digits.Length);
            if (high - low > 1)
            {
                return key.Append(Digits[(low + high) / 2]).ToString();
            }

            key.Append(Digits[low]);
            upper = high == low ? upper : null;
        }
    }

    private static string Encode(long value, int length) => string.Create(length, value, Encode);

    private static void Encode(Span<char> text, long value)
    {
        var rest = (ulong)Math.Clamp(value, 0, LastTime);
        for (var i = text.Length - 1; i >= 0; i--, rest /= (uint)Digits.Length)
        {
            text[i] = Digits[(int)(rest % (uint)Digits.Length)];
        }
    }
}
