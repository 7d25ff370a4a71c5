namespace Lane.Merge;

/// <summary>Three-way merge of YAML values: lists as sets, mappings by key.</summary>
internal static class ValueMerge
{
    /// <summary>Takes both sides' changes. Where they can't both stand, the first side's does if <paramref name="preferFirst"/>.</summary>
    public static YamlValue Merge(YamlValue original, YamlValue first, YamlValue second, bool preferFirst)
    {
        if (first.Same(second) || second.Same(original))
        {
            return first;
        }

        if (first.Same(original))
        {
            return second;
        }

        if (first is YamlList or { IsNull: true } && second is YamlList or { IsNull: true })
        {
            return Lists(original, first, second);
        }

        if (first is YamlMapping or { IsNull: true } && second is YamlMapping or { IsNull: true })
        {
            return YamlValue.Map(first.Pairs.Concat(second.Pairs).Select(pair => pair.Key).Distinct()
                .Select(key => (key, Merge(original[key], first[key], second[key], preferFirst))));
        }

        return preferFirst ? first : second;
    }

    /// <summary>What either side added is in, and what either removed is out. An addition keeps its place after its neighbour.</summary>
    public static YamlValue Lists(YamlValue original, YamlValue first, YamlValue second)
    {
        var before = original.Items.Select(item => item.Canonical).ToList();
        var known = before.ToHashSet();
        bool Reordered(YamlValue side) => side.Items.Select(item => item.Canonical).Where(known.Contains).ToList() is var kept && !kept.SequenceEqual(before.Intersect(kept));

        var (leading, other) = Reordered(second) && !Reordered(first) ? (second.Items, first.Items) : (first.Items, second.Items);
        var inOther = other.Select(item => item.Canonical).ToHashSet();
        var merged = leading.Where(item => inOther.Contains(item.Canonical) || !known.Contains(item.Canonical)).DistinctBy(item => item.Canonical).ToList();
        var next = 0;
        foreach (var item in other)
        {
            if (merged.FindIndex(item.Same) is >= 0 and var index)
            {
                next = index + 1;
            }
            else if (!known.Contains(item.Canonical))
            {
                merged.Insert(next++, item);
            }
        }

        return YamlValue.List(merged);
    }
}
