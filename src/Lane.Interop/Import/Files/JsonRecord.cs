using Lane.Documents;

namespace Lane.Interop.Import;

/// <summary>An object whose keys are taken one by one, so that what no one took is known. <c>createdAt</c> is <c>created_at</c>.</summary>
internal sealed class JsonRecord(YamlValue value)
{
    private readonly List<(string Plain, string Key, YamlValue Value)> rest = [.. value.Pairs.Select(pair => (Plain(pair.Key), pair.Key, pair.Value))];

    public IReadOnlyList<(string Key, YamlValue Value)> Rest => rest.Count == 0 ? [] : [.. rest.Select(pair => (pair.Key, pair.Value))];

    /// <summary>A name in lower case, with only its letters and digits.</summary>
    public static string Plain(string name) => name.All(char.IsAsciiLetterLower) ? name : string.Concat(name.Where(char.IsLetterOrDigit)).ToLowerInvariant();

    /// <summary>What an object that stands for a person, a label or a type is called.</summary>
    public static string? NameOf(YamlValue value) => value.Text ?? value["login"].Text ?? value["username"].Text ?? value["name"].Text ?? value["title"].Text;

    /// <summary>The first of these keys, each given plain, that has a value.</summary>
    public YamlValue Take(params ReadOnlySpan<string> names) => Take(found => found, names) ?? YamlValue.Null;

    public string? Text(params ReadOnlySpan<string> names) => Take(found => NameOf(found) ?? (found is YamlList ? string.Join('\n', found.Strings) : null), names);

    public List<string> Names(params ReadOnlySpan<string> names) => [.. Take(names).Items.Select(NameOf).OfType<string>()];

    public DateTimeOffset? Instant(params ReadOnlySpan<string> names) => Take(found => SourceDates.Instant(found.Text), names) is { Year: > 1 } time ? time : null;

    public DateOnly? Date(params ReadOnlySpan<string> names) => Take(found => SourceDates.Date(found.Text), names);

    public decimal? Amount(params ReadOnlySpan<string> names) => Take(found => SourceNumbers.Parse(found.Text), names);

    /// <summary>Drops the keys that say nothing about the task.</summary>
    public void Drop(Func<string, YamlValue, bool> isNoise) => rest.RemoveAll(pair => isNoise(pair.Plain, pair.Value));

    /// <summary>A value that can't be read stays, so that it is kept as a field.</summary>
    private T? Take<T>(Func<YamlValue, T?> read, ReadOnlySpan<string> names)
    {
        foreach (var name in names)
        {
            for (var i = 0; i < rest.Count; i++)
            {
                if (rest[i].Plain == name && rest[i].Value is { IsNull: false, Text: not "" } found && read(found) is { } result)
                {
                    rest.RemoveAt(i);
                    return result;
                }
            }
        }

        return default;
    }
}
