namespace Lane.Merge;

/// <summary>Three-way merge of the YAML comments around a document's keys. A comment that either side added is never lost.</summary>
/// <param name="original">The keys at the base.</param>
/// <param name="first">One side, before its values are merged, and the result.</param>
/// <param name="second">The other side.</param>
internal sealed class CommentMerge(YamlFields original, YamlFields first, YamlFields second)
{
    private readonly List<(string? Key, string Text)> added = [.. CommentsIn(first).Concat(CommentsIn(second)).ExceptBy(CommentsIn(original).Select(comment => comment.Text), comment => comment.Text)];

    /// <summary>Runs once the values are merged.</summary>
    public void Run()
    {
        foreach (var theirs in second.All)
        {
            if (first.Find(theirs.Key) is { } ours && original.Find(theirs.Key) is { } old)
            {
                var isLaidOutAnew = ours.Text == old.Text && ours.After == old.After && theirs.Value.Same(ours.Value);
                var merged = (isLaidOutAnew ? theirs : ours) with { Before = Pick(old.Before, ours.Before, theirs.Before) };
                if (ours.After == old.After && theirs.After.Contains('#') && !merged.IsEntangled)
                {
                    merged = merged with { After = theirs.After };
                }

                if ((merged.Before, merged.Text, merged.After) != (ours.Before, ours.Text, ours.After))
                {
                    first.Put(merged);
                }
            }
        }

        first.Tail = Pick(original.Tail, first.Tail, second.Tail);
        foreach (var (key, text) in added.ExceptBy(CommentsIn(first).Select(comment => comment.Text), comment => comment.Text).ToList())
        {
            if (key is not null && first.Find(key) is { } field)
            {
                first.Put(field with { Before = field.Before + text + first.Newline });
            }
            else
            {
                first.Tail += (first.Tail is [.., not '\n'] ? first.Newline : "") + text + first.Newline;
            }
        }
    }

    private static IEnumerable<string> Lines(string text) => text.Split('\n', StringSplitOptions.TrimEntries).Where(line => line.StartsWith('#'));

    private static IEnumerable<(string? Key, string Text)> CommentsIn(YamlFields fields) => fields.All
        .SelectMany(field => Lines(field.Before + field.After).Select(line => ((string?)field.Key, line)))
        .Concat(Lines(fields.Tail).Select(line => ((string?)null, line)));

    /// <summary>A comment moves to a neighbouring key when one is added or removed; it must not then appear twice.</summary>
    private string Pick(string old, string ours, string theirs) =>
        ours == old && theirs != old && !Lines(theirs).Except(Lines(ours)).Intersect(CommentsIn(first).Select(comment => comment.Text)).Any() ? theirs : ours;
}
