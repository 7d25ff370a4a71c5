namespace Lane.Indexing;

/// <summary>Turns text into what the full-text index holds, and what a person typed into a query for it.</summary>
internal static class SearchText
{
    /// <summary>Chinese and Japanese have no spaces, so each character is indexed as a word, and a word is found as a phrase.</summary>
    public static string Prepare(string text) => text.AsSpan().ContainsAnyInRange('\u3040', '\u9fff')
        ? string.Concat(text.Select(c => c is >= '\u3040' and <= '\u9fff' ? $" {c} " : c.ToString()))
        : text;

    /// <summary>A query for all the words, each as a prefix. Nothing typed is syntax. Null if there is no word.</summary>
    public static string? ToQuery(string typed)
    {
        var words = typed.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)
            .Where(word => word.Any(char.IsLetterOrDigit))
            .Select(word => $"\"{Prepare(word).Replace('"', ' ').Replace('\0', ' ')}\"*")
            .ToList();
        return words.Count == 0 ? null : string.Join(' ', words);
    }
}
