namespace Lane.Queries;

internal enum Comparison
{
    Equal,
    Less,
    AtMost,
    Greater,
    AtLeast,
}

/// <summary>One of a term's values. A quoted one is only text: it has no wildcards and is never <c>me</c> or <c>none</c>.</summary>
internal readonly record struct QueryValue(string Text, bool IsQuoted)
{
    public bool Is(string word) => !IsQuoted && Names.Same(Text, word);

    public bool HasWildcard => !IsQuoted && Text.AsSpan().ContainsAny('*', '?');
}

/// <summary>One word of a query: a key with values, or with no key, text to find.</summary>
internal sealed record QueryTerm(string? Key, Comparison Comparison, IReadOnlyList<QueryValue> Values, bool IsNegated)
{
    /// <summary>The word as it was typed.</summary>
    public string Word { get; init; } = "";

    /// <summary>Where it starts in the query, from 1.</summary>
    public int Column { get; init; }

    /// <summary>The same failure, pointing at this word.</summary>
    public LaneException Point(LaneException error) => error.At($"At '{ChangeRecord.OneLine(Word, 60)}' (column {Column} of the query)");

    public LaneException Mistake(string message, string hint) => Point(new LaneException(ErrorKind.Usage, "bad_query", message, hint));
}

/// <summary>Splits a query into terms. docs/queries.md gives the language.</summary>
internal sealed class QueryParser(string text)
{
    private int at;

    /// <summary>The alternatives that <c>OR</c> separates, each a list of terms that must all hold.</summary>
    public List<List<QueryTerm>> Parse()
    {
        List<List<QueryTerm>> alternatives = [[]];
        QueryTerm? or = null;
        for (SkipSpace(); at < text.Length; SkipSpace())
        {
            var term = ReadTerm();
            if (term.Word == "OR")
            {
                or = alternatives[^1].Count > 0 ? term : throw Lonely(term);
                alternatives.Add([]);
            }
            else if (term.Word != "AND")
            {
                alternatives[^1].Add(term);
            }
        }

        return or is not null && alternatives[^1].Count == 0 ? throw Lonely(or) : alternatives;
    }

    private static LaneException Lonely(QueryTerm or) => or.Mistake("OR needs a condition on each side.", "For example: label:ui OR priority>=high");

    private static bool IsQuote(char c) => c is '"' or '\'' or '“' or '‘';

    private bool IsAtGap => at == text.Length || char.IsWhiteSpace(text[at]);

    private void SkipSpace()
    {
        while (at < text.Length && IsAtGap)
        {
            at++;
        }
    }

    private bool Take(string sign)
    {
        var isThere = text.AsSpan(at).StartsWith(sign);
        at += isThere ? sign.Length : 0;
        return isThere;
    }

    private QueryTerm ReadTerm()
    {
        var start = at;
        var isNegated = at + 1 < text.Length && !char.IsWhiteSpace(text[at + 1]) && Take("-");
        var keyStart = at;
        var key = ReadKey(start);
        var isUnequal = key is not null && Take("!=");
        var isEqual = isUnequal || (key is not null && (Take(":") || Take("=")));
        var comparison = key is null || isUnequal ? Comparison.Equal
            : Take("<=") ? Comparison.AtMost : Take(">=") ? Comparison.AtLeast : Take("<") ? Comparison.Less : Take(">") ? Comparison.Greater : Comparison.Equal;

        // A web address is text, though it looks like a key.
        if ((!isEqual && comparison == Comparison.Equal) || text.AsSpan(at).StartsWith("//"))
        {
            (key, at) = (null, keyStart);
        }

        List<QueryValue> values = [ReadValue(start, inList: key is not null)];
        while (Take(","))
        {
            values.Add(ReadValue(start, inList: true));
        }

        var term = new QueryTerm(key, comparison, values, isNegated != isUnequal) { Word = text[start..at], Column = start + 1 };
        return !IsAtGap ? throw (term with { Word = text[start..].Split(' ')[0] }).Mistake("Something follows a closing quote.", "Put a space or a comma after it.")
            : values.Count > 1 && values.Contains(new("", false)) ? throw term.Mistake("The list has an empty item.", "Put no space after a comma, and write 'none' for an empty value.")
            : term;
    }

    private string? ReadKey(int start)
    {
        if (at < text.Length && IsQuote(text[at]))
        {
            return ReadQuoted(start);
        }

        var from = at;
        while (at < text.Length && (char.IsLetter(text[at]) || (at > from && (char.IsDigit(text[at]) || text[at] is '-' or '_' or '.'))))
        {
            at++;
        }

        return at > from ? text[from..at] : null;
    }

    private QueryValue ReadValue(int start, bool inList)
    {
        if (at < text.Length && IsQuote(text[at]))
        {
            return new(ReadQuoted(start), IsQuoted: true);
        }

        var from = at;
        while (!IsAtGap && !(inList && text[at] == ','))
        {
            at++;
        }

        return new(text[from..at], IsQuoted: false);
    }

    private string ReadQuoted(int start)
    {
        var (closing, value) = (text[at++] switch { '“' => '”', '‘' => '’', var same => same }, new StringBuilder());
        for (; at < text.Length && text[at] != closing; at++)
        {
            at += text[at] == '\\' && at + 1 < text.Length && (text[at + 1] == closing || text[at + 1] == '\\') ? 1 : 0;
            value.Append(text[at]);
        }

        return at++ < text.Length
            ? value.ToString()
            : throw new QueryTerm(null, default, [], false) { Word = text[start..], Column = start + 1 }.Mistake("The quote is never closed.", $"End it with {closing}");
    }
}
