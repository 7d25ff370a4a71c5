namespace Lane.Queries;

/// <summary>Cuts out the piece of a task's text that shows why it was found.</summary>
internal sealed class Snippets(IReadOnlyList<SearchTerm> terms)
{
    private const int Length = 120;
    private const int Lead = 30;

    /// <summary>How many characters a cut may move to fall between two words.</summary>
    private const int Slack = 12;
    private const int MostPlaces = 200;

    private readonly bool areSingleWords = !terms.Any(term => term.Words.Contains(' '));
    private readonly List<int> origins = [];

    /// <summary>Where in a text a term was found.</summary>
    private sealed record Place(int Term, int Start, int End);

    /// <summary>The title if it has every term. Otherwise the passage with the most of those that the title lacks.</summary>
    public SearchMatch Of(IReadOnlyList<Passage> passages)
    {
        var (best, places, most) = (passages[0], Find(passages[0].Text), 0);
        var inTitle = places.ConvertAll(place => place.Term);
        var lacking = terms.Count - CountTerms(places);
        for (var i = 1; i < passages.Count && most < lacking; i++)
        {
            var found = Find(passages[i].Text);
            if (CountTerms(found.FindAll(place => !inTitle.Contains(place.Term))) is var count && count > most)
            {
                (best, places, most) = (passages[i], found, count);
            }
        }

        return Cut(best, places);
    }

    /// <summary>The first passage that has some punctuation or emoji, which the index of words leaves out.</summary>
    public static SearchMatch OfSigns(IReadOnlyList<Passage> passages, string signs) =>
        passages.FirstOrDefault(passage => passage.Text.Contains(signs, StringComparison.Ordinal)) is { } found && found.Text.IndexOf(signs, StringComparison.Ordinal) is var at
            ? Cut(found, [new Place(0, at, at + signs.Length)])
            : Cut(passages[0], []);

    private static int CountTerms(List<Place> places) => places.Count == 0 ? 0 : HasSeveralTerms(places) ? places.DistinctBy(place => place.Term).Count() : 1;

    private static bool HasSeveralTerms(List<Place> places) => places.Exists(place => place.Term != places[0].Term);

    private static SearchMatch Cut(Passage passage, List<Place> places)
    {
        var text = passage.Text;
        var first = !HasSeveralTerms(places) ? places.FirstOrDefault() : places.MaxBy(one => CountTerms(places.FindAll(other => other.Start >= one.Start && other.End <= one.Start + Length - Lead)));
        var start = text.Length <= Length ? 0 : Boundary(text, (first?.Start ?? 0) - Lead, 1);
        var end = Math.Max(Boundary(text, start + Length, -1), first?.End ?? 0);

        // Each run of white space becomes one space, so the places are counted anew.
        var snippet = new StringBuilder(start > 0 ? "…" : "", Length + 2);
        var moved = end - start <= Length ? stackalloc int[end - start + 1] : new int[end - start + 1];
        for (var i = start; i < end; i++)
        {
            moved[i - start] = snippet.Length;
            if (!char.IsWhiteSpace(text[i]) || (i > start && !char.IsWhiteSpace(text[i - 1])))
            {
                snippet.Append(char.IsWhiteSpace(text[i]) ? ' ' : text[i]);
            }
        }

        moved[^1] = snippet.Length;
        var highlights = new List<Range>();
        foreach (var place in places.Where(place => place.Start >= start && place.End <= end))
        {
            var (from, to) = (moved[place.Start - start], moved[place.End - start]);
            if (highlights is [.., var last] && from <= last.End.Value)
            {
                highlights[^1] = last.Start..Math.Max(to, last.End.Value);
            }
            else
            {
                highlights.Add(from..to);
            }
        }

        return new SearchMatch(passage.Field, passage.Comment, snippet.ToString().TrimEnd(' ') + (text.AsSpan(end).IsWhiteSpace() ? "" : "…"), highlights);
    }

    /// <summary>A place to cut near <paramref name="at"/>: at a space if one is close in that direction, and never inside a character.</summary>
    private static int Boundary(string text, int at, int direction)
    {
        if (at <= 0 || at >= text.Length)
        {
            return Math.Clamp(at, 0, text.Length);
        }

        for (var i = at; i > 0 && i < text.Length && Math.Abs(i - at) <= Slack; i += direction)
        {
            if (char.IsWhiteSpace(text[i]))
            {
                return i;
            }
        }

        return char.IsLowSurrogate(text[at]) ? at - 1 : at;
    }

    private List<Place> Find(string text)
    {
        var places = areSingleWords && Ascii.IsValid(text) ? FindInAscii(text) : FindFolded(text);
        places.Sort((a, b) => a.Start - b.Start);
        return places;
    }

    /// <summary>Most text needs no folding, which would take ten times as long.</summary>
    private List<Place> FindInAscii(string text)
    {
        var places = new List<Place>();
        for (var term = 0; term < terms.Count; term++)
        {
            var (word, most) = (terms[term].Words, places.Count + MostPlaces);
            for (var at = -1; places.Count < most && (at = text.IndexOf(word, at + 1, StringComparison.OrdinalIgnoreCase)) >= 0;)
            {
                if (at > 0 && char.IsAsciiLetterOrDigit(text[at - 1]))
                {
                    continue;
                }

                var end = at + word.Length;
                while (end < text.Length && char.IsAsciiLetterOrDigit(text[end]))
                {
                    end++;
                }

                if (terms[term].IsStart || end == at + word.Length)
                {
                    places.Add(new Place(term, at, end));
                }
            }
        }

        return places;
    }

    private List<Place> FindFolded(string text)
    {
        origins.Clear();
        var (words, places) = (SearchText.Fold(text, origins), new List<Place>());
        for (var term = 0; term < terms.Count; term++)
        {
            var pattern = terms[term].Pattern;
            for (int count = 0, at = -1; count < MostPlaces && (at = words.IndexOf(pattern, at + 1, StringComparison.Ordinal)) >= 0; count++)
            {
                places.Add(new Place(term, origins[at + 1], origins[words.IndexOf(' ', at + pattern.Length - 1)]));
            }
        }

        return places;
    }
}
