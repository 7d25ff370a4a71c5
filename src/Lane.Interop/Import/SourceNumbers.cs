using Lane.Operations;

namespace Lane.Interop.Import;

/// <summary>Reads a source's amounts, and the numbers in its ids.</summary>
internal static class SourceNumbers
{
    /// <summary>An amount with a decimal point or comma, or a time such as <c>1h30m</c>. <c>1,200</c> and <c>1.200</c> could each be either of two, so they are none.</summary>
    public static decimal? Parse(string? text) => string.Concat((text ?? "").Where(c => !char.IsWhiteSpace(c))).Split(',', '.') switch
    {
        [{ Length: 1 or 2 or 3 } and [not '0', ..], { Length: 3 } part] when part.All(char.IsAsciiDigit) => null,
        { Length: 1 or 2 } parts => Amounts.TryParseEffort(string.Join('.', parts)),
        _ => null,
    };

    /// <summary>Gives the tasks the numbers in their keys, if all keys are one prefix and a number, as <c>APP-12</c> and <c>APP-13</c> are.</summary>
    public static void NumberByKeys(List<ImportedTask> tasks)
    {
        static ReadOnlySpan<char> Prefix(string key) => key.AsSpan().TrimEnd("0123456789");
        static int? Number(string key) => int.TryParse(key.AsSpan(Prefix(key).Length), out var number) && number is > 0 and < Limits.Number / 10 ? number : null;

        var first = tasks.Find(task => task.HasKey)?.Key ?? "";
        if (tasks.TrueForAll(task => !task.HasKey || (task.Number is null && Number(task.Key) is not null && Prefix(task.Key).Equals(Prefix(first), StringComparison.OrdinalIgnoreCase))))
        {
            for (var i = 0; i < tasks.Count; i++)
            {
                tasks[i] = tasks[i].HasKey ? tasks[i] with { Number = Number(tasks[i].Key) } : tasks[i];
            }
        }
    }
}
