namespace Lane.Indexing;

/// <summary>Turns text into the words that the full-text index holds. Queries and snippets go through the same.</summary>
internal static class SearchText
{
    /// <summary>Stands for punctuation in a script without spaces, so that no word is found across it.</summary>
    private const string Pause = "· ";

    /// <summary>
    /// The plain words of a text, with a space before the first and after each. In a script without spaces each character
    /// counts as a word, so that a real word is found as a phrase.
    /// </summary>
    /// <param name="text">The text.</param>
    /// <param name="origins">Gets, for each character of the result, its place in the text. The space after a word has the word's end.</param>
    public static string Fold(string text, List<int>? origins = null)
    {
        var words = new StringBuilder(text.Length + 2);
        Span<char> units = stackalloc char[2];
        void Add(ReadOnlySpan<char> part, int origin)
        {
            words.Append(part);
            while (origins?.Count < words.Length)
            {
                origins.Add(origin);
            }
        }

        Add(" ", 0);
        var (inWord, afterUnspaced, paused) = (false, false, false);
        for (int at = 0, end; at < text.Length; at = end)
        {
            var rune = Read(text, at, out end);
            if (!rune.IsAscii && Letters.IsIgnored(rune))
            {
                continue;
            }

            var isLetter = Letters.IsPartOfWord(rune);
            var isUnspaced = isLetter && !rune.IsAscii && Letters.IsUnspaced(rune);
            Add(inWord && (!isLetter || isUnspaced) ? " " : "", at);
            inWord = isLetter && !isUnspaced;
            if (!isLetter)
            {
                paused |= !Rune.IsWhiteSpace(rune);
                continue;
            }

            Add(isUnspaced && afterUnspaced && paused ? Pause : "", at);
            Add(Letters.Spelled(rune) is { } letters ? letters : units[..rune.EncodeToUtf16(units)], at);
            Add(isUnspaced ? " " : "", end);
            (afterUnspaced, paused) = (isUnspaced, false);
        }

        Add(inWord ? " " : "", text.Length);
        return words.ToString();
    }

    /// <summary>What a person typed, as things that must each be found. Nothing typed is syntax.</summary>
    public static List<SearchTerm> Terms(string typed) =>
    [
        .. typed.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)
            .Select(word => new SearchTerm(word, Fold(word).Trim(' '), IsStart: !char.IsPunctuation(word[^1]) && !char.IsSymbol(word[^1]) || word[^1] == '*'))
            .Where(term => term.Words.Length > 0),
    ];

    /// <summary>The full-text query for what a person typed, or null if it holds no word.</summary>
    public static string? ToQuery(string typed) => Terms(typed) is { Count: > 0 } terms ? ToQuery(terms) : null;

    /// <summary>A whole word matches twice over, which ranks it above a longer one that only starts so.</summary>
    public static string ToQuery(IEnumerable<SearchTerm> terms) =>
        string.Join(" AND ", terms.DistinctBy(term => term.Pattern).Select(term => term.IsStart ? $"(\"{term.Words}\" OR \"{term.Words}\"*)" : $"\"{term.Words}\""));

    private static Rune Read(string text, int at, out int end)
    {
        end = at + 1;
        if (char.IsAscii(text[at]))
        {
            return new Rune(char.ToLowerInvariant(text[at]));
        }

        Rune.DecodeFromUtf16(text.AsSpan(at), out var rune, out var length);
        rune = Letters.Plain(rune);
        for (end = at + length; end < text.Length && Letters.Compose(rune, text[end]) is { } joined; end++)
        {
            rune = joined;
        }

        return rune;
    }
}

/// <summary>One thing to find.</summary>
/// <param name="Typed">As it was typed.</param>
/// <param name="Words">Its plain words, which must follow each other.</param>
/// <param name="IsStart">Whether the last may be the start of a longer one. It is not in <c>C++</c>.</param>
internal sealed record SearchTerm(string Typed, string Words, bool IsStart)
{
    /// <summary>What to look for in the result of <see cref="SearchText.Fold"/>.</summary>
    public string Pattern { get; } = IsStart ? $" {Words}" : $" {Words} ";
}
