using System.Globalization;
using Lane.Documents;

namespace Lane.Interop.Import.Folders;

/// <summary>
/// The fields of one item, which remember what a reader took. What it didn't ask for, and what couldn't be read as the
/// type it asked for, is the <see cref="Rest"/>. Each method takes the first of its keys that has a usable value.
/// </summary>
internal sealed class SourceFields(YamlValue mapping)
{
    private readonly HashSet<string> taken = [];

    public static SourceFields None => new(YamlValue.Null);

    public IEnumerable<string> Keys => mapping.Pairs.Select(pair => pair.Key);

    /// <summary>A value, without taking it.</summary>
    public YamlValue this[string key] => mapping[key];

    public bool Has(params string[] keys) => keys.All(Keys.Contains);

    public YamlValue Take(string key)
    {
        taken.Add(key);
        return mapping[key];
    }

    /// <summary>Takes the first value that <paramref name="read"/> can make sense of.</summary>
    public T? Read<T>(Func<string, T?> read, params ReadOnlySpan<string> keys)
    {
        foreach (var key in keys)
        {
            if (mapping[key].Text?.Trim() is { Length: > 0 } text && read(text) is { } value)
            {
                taken.Add(key);
                return value;
            }
        }

        return default;
    }

    public string? Text(params ReadOnlySpan<string> keys) => Read(text => text, keys);

    /// <summary>A title, even one that YAML took for a list, such as <c>[WIP]</c>.</summary>
    public string? Title(string key = "title") => Text(key) ?? (IsEmpty(this[key]) ? null : Take(key).Display);

    /// <summary>Long text, whose first line keeps its indent.</summary>
    public string Markdown(string key) => this[key] is YamlScalar ? Prose.Trim(Take(key).Text?.Replace("\r\n", "\n") ?? "") : "";

    public DateTimeOffset? Instant(params ReadOnlySpan<string> keys) => Read(SourceDates.Instant, keys);

    public DateOnly? Date(params ReadOnlySpan<string> keys) => Read(SourceDates.Date, keys);

    public decimal? Number(params ReadOnlySpan<string> keys) =>
        Read<decimal?>(text => decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) ? number : null, keys);

    /// <summary>The names under all of the keys, each of which may hold a list or one name.</summary>
    public List<string> List(params string[] keys) =>
    [
        .. keys.Where(key => this[key].Items.All(item => item is YamlScalar)).SelectMany(key => Take(key).Strings).Select(name => name.Trim()).Where(name => name != "").Distinct(Names.Comparer),
    ];

    /// <summary>As <see cref="List"/>, where one text may hold several names with commas between them.</summary>
    public List<string> Split(params string[] keys) => [.. keys.SelectMany(key => this[key] is YamlScalar ? List(key).SelectMany(LenientYaml.Split) : List(key)).Distinct(Names.Comparer)];

    public List<(string Kind, string Key)> Links(string kind, params string[] keys) => [.. Split(keys).Select(key => (kind, key))];

    public List<(string Key, YamlValue Value)> Rest() => [.. mapping.Pairs.Where(pair => !taken.Contains(pair.Key) && !IsEmpty(pair.Value)).Select(pair => (pair.Key, pair.Value))];

    private static bool IsEmpty(YamlValue value) => value is YamlMapping ? value.Pairs.Count == 0 : value.Items.Count == 0 || value.Text?.Trim() == "";
}
