using System.Buffers;

namespace Lane.Documents;

/// <summary>The invisible characters that make the rest of a line read backwards.</summary>
internal static class DirectionMarks
{
    private static readonly SearchValues<char> All = SearchValues.Create("\u202a\u202b\u202c\u202d\u202e\u2066\u2067\u2068\u2069");

    public static bool AreIn(string text) => text.AsSpan().ContainsAny(All);

    /// <summary>Spells them as escapes in a string that is already quoted for JSON or YAML, which leaves its value the same.</summary>
    public static string Escape(string quoted) => AreIn(quoted) ? string.Concat(quoted.Select(c => All.Contains(c) ? $"\\u{(int)c:X4}" : c.ToString())) : quoted;
}
