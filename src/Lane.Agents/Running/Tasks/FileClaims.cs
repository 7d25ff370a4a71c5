using System.Buffers;
using Lane.Documents;

namespace Lane.Agents.Running;

/// <summary>The paths, folders and patterns in a task's <c>files</c> field. Where it is unclear whether two meet, they do.</summary>
internal static class FileClaims
{
    private static readonly SearchValues<char> Wildcards = SearchValues.Create("*?[]{}");

    public static List<string> Of(TaskItem task) =>
        [.. CustomFields.Texts(CustomFields.Find(task, "files")).SelectMany(text => text.Split([',', '\n'], StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries))];

    /// <summary>Whether some file could be in both. A folder holds all that is under it.</summary>
    public static bool Overlap(string one, string other) =>
        Parts(one).Zip(Parts(other)).TakeWhile(pair => !pair.First.Contains("**", StringComparison.Ordinal) && !pair.Second.Contains("**", StringComparison.Ordinal)).All(pair => Meet(pair.First, pair.Second));

    /// <summary>Commas separate the field's items, so a pattern with a choice in braces arrives cut off, and stands for its whole folder.</summary>
    private static IEnumerable<string> Parts(string path) =>
        path.ToLowerInvariant().Split(['/', '\\'], StringSplitOptions.RemoveEmptyEntries).Where(part => part != ".")
            .Aggregate(Array.Empty<string>(), (parts, part) => part == ".." && parts.Length > 0 ? parts[..^1] : [.. parts, part]).TakeWhile(part => !part.Contains('{'));

    private static bool Meet(string one, string other)
    {
        static (string Start, string End, bool IsPlain) Ends(string name) =>
            name.AsSpan().IndexOfAny(Wildcards) is >= 0 and var first ? (name[..first], name[(name.AsSpan().LastIndexOfAny(Wildcards) + 1)..], false) : (name, name, true);
        static bool Allows((string Start, string End, bool IsPlain) pattern, string start, string end) =>
            start.StartsWith(pattern.Start, StringComparison.Ordinal) && end.EndsWith(pattern.End, StringComparison.Ordinal);
        var (a, b) = (Ends(one), Ends(other));
        return (a.IsPlain, b.IsPlain) switch
        {
            (true, true) => one == other,
            (true, false) => Allows(b, one, one),
            (false, true) => Allows(a, other, other),
            _ => (Allows(a, b.Start, a.End) || Allows(b, a.Start, b.End)) && (Allows(a, a.Start, b.End) || Allows(b, b.Start, a.End)),
        };
    }
}
