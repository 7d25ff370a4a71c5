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
            first.Put(field with { Before = first.Find(key)?.Before ?? OnlyNew(field.Before) });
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
        var (byFirst, bySecond) = (ValueMerge.Merge(original[key], first[key], second[key], preferFirst: true), ValueMerge.Merge(original[key], first[key], second[key], preferFirst: false));
        var firstWins = byFirst.Same(bySecond) || FirstIsLater(key);
        if (!byFirst.Same(bySecond))
        {
            Lose(key, firstWins ? bySecond : byFirst, firstLost: !firstWins);
        }

        Decide(key, firstWins ? byFirst : bySecond);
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

        MergeComments();
        foreach (var conflict in storeConflicts ? conflicts : [])
        {
            conflict.AddTo(first);
        }

        return [.. conflicts.Select(conflict => conflict.Field)];
    }

    private void MergeComments()
    {
        foreach (var theirs in second.All)
        {
            if (first.Find(theirs.Key) is { } ours && original.Find(theirs.Key) is { } old)
            {
                var merged = ours with
                {
                    Before = ours.Before == old.Before && theirs.Before != old.Before ? OnlyNew(theirs.Before, except: ours.Before) : ours.Before,
                    After = ours.After == old.After && ours.Text == theirs.Text ? theirs.After : ours.After,
                };
                if (merged != ours)
                {
                    first.Put(merged);
                }
            }
        }

        if (first.Tail == original.Tail && second.Tail != original.Tail)
        {
            first.Tail = OnlyNew(second.Tail, except: first.Tail);
        }
    }

    /// <summary>A comment moves to a neighbouring key when one is added or removed; it must not then appear twice.</summary>
    private string OnlyNew(string comments, string except = "") =>
        comments.Length > 0 && (comments.Contains("---", StringComparison.Ordinal) || first.All.Any(field => field.Before == comments) || first.Tail == comments) ? except : comments;
}
