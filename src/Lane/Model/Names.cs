namespace Lane;

/// <summary>Matches what a person typed to a known name: any letter case, and "did you mean" for a typo.</summary>
internal static class Names
{
    public static StringComparer Comparer => StringComparer.OrdinalIgnoreCase;

    public static bool Same(string? a, string? b) => string.Equals(a, b, StringComparison.OrdinalIgnoreCase);

    /// <summary>Whether two names differ only in letter case, or in a space, hyphen or underscore for another of those.</summary>
    public static bool Alike(string a, string b)
    {
        static char Fold(char c) => c is ' ' or '_' ? '-' : char.ToLowerInvariant(c);
        var i = 0;
        while (a.Length == b.Length && i < a.Length && Fold(a[i]) == Fold(b[i]))
        {
            i++;
        }

        return a.Length == b.Length && i == a.Length;
    }

    /// <summary>The value of an enum that a word names, or an error that offers the choices.</summary>
    public static T Require<T>(string name, string what)
        where T : struct, Enum => Enum.Parse<T>(Require([.. Enum.GetNames<T>().Select(known => known.ToLowerInvariant())], name, what), ignoreCase: true);

    public static int IndexOf(IReadOnlyList<string> known, string name)
    {
        for (var i = 0; i < known.Count; i++)
        {
            if (Same(known[i], name))
            {
                return i;
            }
        }

        return -1;
    }

    /// <summary>The known spelling of <paramref name="name"/>, or an error that offers the choices.</summary>
    public static string Require(IReadOnlyList<string> known, string name, string what) =>
        IndexOf(known, name.Trim()) is >= 0 and var index
            ? known[index]
            : known.FirstOrDefault(other => Alike(other, name.Trim())) ?? throw LaneException.NotFound(
                $"unknown_{what.Replace(' ', '_')}", $"There is no {what} '{name}'.", $"{Suggest(known, name)}Choose from: {string.Join(", ", known)}.");

    /// <summary>"Did you mean 'x'? " with its trailing space, or nothing when no name is close.</summary>
    public static string Suggest(IEnumerable<string> known, string name) => Closest(known, name) is { } near ? $"Did you mean '{near}'? " : "";

    /// <summary>Whether a name is one slip of the hand away from another.</summary>
    public static bool IsTypo(string known, string name) => name.Length is > 4 and <= Limits.NameCharacters && Distance(known.ToLowerInvariant(), name.ToLowerInvariant()) == 1;

    public static string? Closest(IEnumerable<string> known, string name)
    {
        name = name.ToLowerInvariant();
        if (name.Length is 0 or > Limits.NameCharacters)
        {
            return null;
        }

        var allowed = name.TrimStart('-').Length <= 4 ? 1 : 2;
        string? best = null;
        var least = allowed + 1;
        foreach (var candidate in known)
        {
            var lower = candidate.ToLowerInvariant();
            var distance = Distance(lower, name);
            if (name.Length >= 3 && lower.Contains(name, StringComparison.Ordinal))
            {
                distance = Math.Min(distance, allowed);
            }

            if (distance < least)
            {
                (best, least) = (candidate, distance);
            }
        }

        return best;
    }

    /// <summary>Edit distance, where swapping two neighbours counts once.</summary>
    private static int Distance(string a, string b)
    {
        var width = b.Length + 1;
        var table = new int[(a.Length + 1) * width];
        for (var i = 0; i <= a.Length; i++)
        {
            for (var j = 0; j <= b.Length; j++)
            {
                var at = (i * width) + j;
                if (i == 0 || j == 0)
                {
                    table[at] = i + j;
                    continue;
                }

                table[at] = Math.Min(Math.Min(table[at - width], table[at - 1]) + 1, table[at - width - 1] + (a[i - 1] == b[j - 1] ? 0 : 1));
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                {
                    table[at] = Math.Min(table[at], table[at - (2 * width) - 2] + 1);
                }
            }
        }

        return table[^1];
    }
}
