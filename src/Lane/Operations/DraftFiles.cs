using System.Collections;

namespace Lane.Operations;

/// <summary>The new content of each path that a draft has changed, with null for a removal. That of a huge change waits in a <see cref="Stash"/>.</summary>
internal sealed class DraftFiles : IReadOnlyDictionary<string, byte[]?>
{
    private readonly Dictionary<string, Stash.Item> items = [];
    private readonly Stash stash = new();

    public int Count => items.Count;

    public IEnumerable<string> Keys => items.Keys;

    public IEnumerable<byte[]?> Values => items.Values.Select(item => item.Read());

    public byte[]? this[string key]
    {
        get => items[key].Read();
        set => items[key] = value is null ? default : stash.Keep(value, items.GetValueOrDefault(key));
    }

    public bool ContainsKey(string key) => items.ContainsKey(key);

    /// <summary>Whether a path is written or removed, or null if it is unchanged. This reads no content.</summary>
    public bool? Keeps(string path) => items.TryGetValue(path, out var item) ? !item.IsNull : null;

    public bool TryGetValue(string key, out byte[]? value)
    {
        var isChanged = items.TryGetValue(key, out var item);
        value = item.Read();
        return isChanged;
    }

    public void Remove(string path) => items.Remove(path);

    public IEnumerator<KeyValuePair<string, byte[]?>> GetEnumerator()
    {
        foreach (var (path, item) in items)
        {
            yield return new(path, item.Read());
        }
    }

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
