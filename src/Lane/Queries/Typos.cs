using System.Numerics;

namespace Lane.Queries;

/// <summary>Finds the word that was meant, for one that no task has.</summary>
internal static class Typos
{
    private const int Shortest = 4;
    private const int Longest = 30;
    private const int TwoSlipsFrom = 8;

    /// <summary>How many letters an ending such as "ing" may add to the word that was meant.</summary>
    private const int Ending = 3;

    /// <summary>A number or a hash that is nearly right is a different one, so only words of letters take part.</summary>
    public static bool CouldBeMeant(ReadOnlySpan<char> word) => word.Length is >= Shortest - 1 and <= Longest && !word.ContainsAnyInRange('0', '9');

    /// <summary>The term with each unknown word replaced by the nearest known one. Of equally near words, the commonest wins.</summary>
    public static SearchTerm Correct(Snapshot board, SearchTerm term)
    {
        var words = term.Words.Split(' ');
        var meant = string.Join(' ', words.Select((word, i) =>
            word.Length >= Shortest && CouldBeMeant(word) && board.CountMatches($"\"{word}\"{(term.IsStart && i == words.Length - 1 ? "*" : "")}") == 0 ? Nearest(board, word) ?? word : word));
        return meant == term.Words ? term : new SearchTerm(meant, meant, term.IsStart);
    }

    private static string? Nearest(Snapshot board, string typed)
    {
        var (allowed, letters) = (typed.Length >= TwoSlipsFrom ? 2 : 1, LettersIn(typed));
        var (best, least, most) = ((string?)null, int.MaxValue, 0);
        foreach (var word in board.Spellings(typed.Length - allowed, typed.Length + (typed.Length > Shortest ? Ending : allowed)))
        {
            // A slip brings in one letter at most, which rules out nearly every word at a glance.
            if (BitOperations.PopCount(letters & ~LettersIn(word)) > allowed)
            {
                continue;
            }

            var (whole, start) = Slips(typed, word);
            var distance = whole <= allowed ? whole : start == 1 && typed.Length > Shortest ? allowed + 1 : int.MaxValue;
            if (distance <= least && distance < int.MaxValue && board.CountMatches($"\"{word}\"") is > 0 and var count && (distance < least || count > most))
            {
                (best, least, most) = (word, distance, count);
            }
        }

        return best;
    }

    private static ulong LettersIn(string word)
    {
        var letters = 0UL;
        foreach (var letter in word)
        {
            letters |= 1UL << letter;
        }

        return letters;
    }

    /// <summary>The edit distance to the whole word, and to the nearest start of it. Swapping two neighbours counts once.</summary>
    private static (int Whole, int Start) Slips(string typed, string word)
    {
        var width = word.Length + 1;
        Span<int> table = stackalloc int[(typed.Length + 1) * width];
        var start = int.MaxValue;
        for (var at = 0; at < table.Length; at++)
        {
            var (i, j) = Math.DivRem(at, width);
            table[at] = i == 0 || j == 0 ? i + j : Math.Min(Math.Min(table[at - width], table[at - 1]) + 1, table[at - width - 1] + (typed[i - 1] == word[j - 1] ? 0 : 1));
            if (i > 1 && j > 1 && typed[i - 1] == word[j - 2] && typed[i - 2] == word[j - 1])
            {
                table[at] = Math.Min(table[at], table[at - (2 * width) - 2] + 1);
            }

            start = i == typed.Length ? Math.Min(start, table[at]) : start;
        }

        return (table[^1], start);
    }
}
