namespace Lane.Merge;

/// <summary>
/// Three-way merge of a document's keys, written into the first side's. Where both changed one value, the later
/// edit wins and the other becomes a conflict.
/// </summary>
/// <param name="original">The keys at the base.</param>
/// <param name="first">One side, and the result.</param>
/// <param name="second">The other side.</param>
/// <param name="stamps">When each side set a key.</param>
internal sealed class FieldMerge(YamlFields original, YamlFields first, YamlFields second, Func<string, (Stamp First, Stamp Second)> stamps)
{
    private readonly HashSet<string> decided = [];
    private readonly List<StoredConflict> conflicts = [];
    private readonly CommentMerge comments = new(original, first, second);

    /// <summary>Sets a key by a rule of the caller's, in place of the usual merge.</summary>
    public void Decide(string key, YamlValue value)
    {
        decided.Add(key);
        if (value.Same(first[key]))
        {
            return;
        }

        if (second.Find(key) is { } field && field.Value.Same(value))
        {
            first.Put(field with { Before = first.Find(key)?.Before ?? "" });
        }
        else
        {
            first[key] = value;
        }
    }

    /// <summary>Whether both sides changed a key, to different values.</summary>
    public bool Differ(string key) => !first[key].Same(second[key]) && !first[key].Same(original[key]) && !second[key].Same(original[key]);

    public bool FirstIsLater(string key) => stamps(key) is var (a, b) && !b.IsAfter(a);

    /// <summary>Keeps the value that one side had for a key as a conflict.</summary>
    public void Lose(string key, YamlValue value, bool firstLost)
    {
        var stamp = stamps(key) is var (a, b) && firstLost ? a : b;
        conflicts.Add(new StoredConflict(key, value, stamp.Actor, stamp.Actor is null ? null : stamp.Time));
    }

    /// <summary>Merges one key in the usual way.</summary>
    public void Merge(string key)
    {
        // Each entry of a mapping is a value of its own, with its own later edit and its own conflict.
        if (Differ(key) && first[key] is YamlMapping or { IsNull: true } && second[key] is YamlMapping or { IsNull: true } && !key.Contains('.'))
        {
            var names = first[key].Pairs.Concat(second[key].Pairs).Select(pair => pair.Key).Distinct();
            Decide(key, YamlValue.Map(names.Select(name => (name, Settle($"{key}.{name}", original[key][name], first[key][name], second[key][name])))));
        }
        else
        {
            Decide(key, Settle(key, original[key], first[key], second[key]));
        }
    }

    /// <summary>Merges every key not yet decided, and stores the conflicts. Returns the keys that have new ones.</summary>
    public IReadOnlyList<string> Finish(bool storeConflicts = true)
    {
        foreach (var key in first.All.Concat(second.All).Select(field => field.Key).ToList())
        {
            if (!decided.Contains(key))
            {
                Merge(key);
            }
        }

        comments.Run();
        foreach (var conflict in storeConflicts ? conflicts : [])
        {
            conflict.AddTo(first);
        }

        return [.. conflicts.Select(conflict => conflict.Field)];
    }

    private YamlValue Settle(string path, YamlValue old, YamlValue a, YamlValue b)
    {
        var (byFirst, bySecond) = (ValueMerge.Merge(old, a, b, preferFirst: true), ValueMerge.Merge(old, a, b, preferFirst: false));
        var firstWins = byFirst.Same(bySecond) || FirstIsLater(path);
        if (!byFirst.Same(bySecond))
        {
            Lose(path, firstWins ? bySecond : byFirst, firstLost: !firstWins);
        }

        return firstWins ? byFirst : bySecond;
    }
}
