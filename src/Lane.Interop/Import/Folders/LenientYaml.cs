using System.Text.RegularExpressions;
using Lane.Documents;

namespace Lane.Interop.Import.Folders;

/// <summary>Reads YAML, and what trackers accept in its place: <c>assignee: @ana</c>, a colon in a bare title, a key given twice.</summary>
internal static partial class LenientYaml
{
    /// <summary>Reads a mapping. Where the whole is not YAML, each key is read by itself, and the lines that still mean nothing go to <paramref name="unread"/>.</summary>
    public static YamlValue Parse(string text, List<string> unread) => Strict(text) ?? ByKey(text, unread, (entry, _) => Strict(entry));

    /// <summary>Reads as the tools do that split each line at its first colon, so that <c>#</c> and <c>*</c> are plain text.</summary>
    public static YamlValue ParseLines(string text, List<string> unread) =>
        ByKey(text, unread, (entry, value) => value is [] or ['"', .., '"'] or ['\'', .., '\''] or ['|' or '>'] or ['|' or '>', '-'] ? Strict(entry) : null);

    /// <summary>The items of text such as <c>[a, "b"]</c> or <c>a, b</c>.</summary>
    public static IEnumerable<string> Split(string text) =>
        (text is ['[', .. var inner, ']'] ? inner : text).Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries).Select(Unquote);

    private static string Unquote(string text) => text is ['"', .., '"'] or ['\'', .., '\''] ? text[1..^1] : text;

    private static YamlMapping? Strict(string text)
    {
        try
        {
            var reader = new YamlReader(new StringReader(text));
            var pairs = new List<KeyValuePair<string, YamlValue>>();
            if (reader.EnterDocument(out _))
            {
                while (reader.ReadKey() is { } key)
                {
                    pairs.Add(new(key, reader.ReadValue()));
                }

                reader.LeaveDocument();
            }

            return pairs.DistinctBy(pair => pair.Key).Count() == pairs.Count ? new YamlMapping(pairs) : null;
        }
        catch (DocumentException)
        {
            return null;
        }
    }

    private static YamlMapping ByKey(string text, List<string> unread, Func<string, string, YamlValue?> asYaml, bool isItem = false)
    {
        var entries = new List<(string Key, string Value, List<string> Lines)>();
        foreach (var line in text.Split('\n'))
        {
            if (KeyLine().Match(line) is { Success: true } start)
            {
                entries.Add((start.Groups[1].Value, start.Groups[2].Value.Trim(), [line]));
            }
            else if (entries.Count > 0 && line is [] or [' ' or '\t' or ']' or '}', ..] or ['-', ' ', ..])
            {
                entries[^1].Lines.Add(line);
            }
            else if (line.Trim() is not ([] or ['#', ..] or "---"))
            {
                unread.Add(line.Trim());
            }
        }

        var values = new OrderedDictionary<string, (YamlValue Value, string Line)>();
        foreach (var (key, first, lines) in entries)
        {
            var value = asYaml(string.Join('\n', lines) + "\n", first) is { Pairs: [var pair] } ? pair.Value : (isItem ? null : Mappings(first, lines[1..], unread)) ?? AsWritten(key, first, lines.Skip(1));
            if (values.TryGetValue(key, out var earlier) && !earlier.Value.Same(value))
            {
                unread.Add(earlier.Line);
            }

            values[key] = (value, lines[0]);
        }

        return new YamlMapping([.. values.Select(pair => KeyValuePair.Create(pair.Key, pair.Value.Value))]);
    }

    /// <summary>Reads a block list of mappings item by item, so that one broken item doesn't cost the others.</summary>
    private static YamlList? Mappings(string first, List<string> lines, List<string> unread)
    {
        var indent = lines.Find(line => line.Trim() != "") is { } top && top.TrimStart() is ['-', ' ', .. var rest] && KeyLine().IsMatch(rest) && (rest.Contains(": ", StringComparison.Ordinal) || rest.EndsWith(':'))
            ? top.IndexOf('-') + 2
            : 0;
        if (first != "" || indent == 0)
        {
            return null;
        }

        var items = new List<List<string>>();
        foreach (var line in lines.SkipWhile(line => line.Trim() == ""))
        {
            var margin = line[..Math.Min(indent, line.Length)].Trim();
            items.AddRange(margin == "-" ? [[]] : []);
            items[^1].Add(margin is "-" or "" ? line[Math.Min(indent, line.Length)..] : line.Trim());
        }

        return new YamlList([.. items.Select(item => Strict(string.Join('\n', item)) ?? ByKey(string.Join('\n', item), unread, (entry, _) => Strict(entry), isItem: true))]);
    }

    private static YamlValue AsWritten(string key, string first, IEnumerable<string> more)
    {
        var rest = more.Select(line => line.Trim()).Where(line => line != "").ToList();
        var whole = string.Join(' ', rest.Prepend(first)).Trim();
        if (first == "" && rest.Count > 0 && rest.TrueForAll(line => line[0] == '-'))
        {
            return YamlValue.List(rest.Select(line => Unquote(line[1..].Trim())));
        }

        return whole is ['[', .., ']'] && key != "title" ? YamlValue.List(Split(whole)) : new YamlScalar(Unquote(whole), isBare: Unquote(whole) == whole);
    }

    [GeneratedRegex(@"^([\p{L}_][\w.-]*(?: [\w.-]+)*)[ \t]*:(.*)$")]
    private static partial Regex KeyLine();
}
