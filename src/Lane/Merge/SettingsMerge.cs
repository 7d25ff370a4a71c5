namespace Lane.Merge;

/// <summary>Three-way merge of the board's two YAML files.</summary>
internal static class SettingsMerge
{
    /// <summary>Merges <c>config.yml</c> by key, or returns null if either side can't be read.</summary>
    public static (byte[]? Content, IReadOnlyList<string> Conflicts)? Config(byte[]? original, FileVersion ours, FileVersion theirs)
    {
        var (a, b) = FileVersion.Ordered(ours, theirs);
        if (TryParse(a.Content) is not { } first || TryParse(b.Content) is not { } second)
        {
            return null;
        }

        var before = (TryParse(original) ?? ConfigDocument.Parse(null)).Fields;
        FollowRenames(before, first.Fields, second.Fields);
        Stamp When(FileVersion version, string key) => version.When(content => TryParse(content)?.Fields.At(key).Canonical);
        var merge = new FieldMerge(before, first.Fields, second.Fields, key => (When(a, key), When(b, key)));
        foreach (var key in ConfigDocument.Order.Where(key => merge.Differ(key) && !ConfigDocument.DefaultOf(key).IsNull))
        {
            YamlValue InForce(YamlFields fields) => fields[key].IsNull ? ConfigDocument.DefaultOf(key) : fields[key];
            var merged = ValueMerge.Lists(InForce(before), InForce(first.Fields), InForce(second.Fields));

            // Each side may have removed what the other relied on, such as the last open status, or given one
            // status another category. Then the later list stands whole.
            var trial = ConfigDocument.Parse(null);
            trial.Fields[key] = merged;
            ConfigDocument.Read(trial.ToBytes(), out var problem);
            if (problem is not null || merged.Items.CountBy(item => item["name"].Text ?? item.Display ?? "", Names.Comparer).Any(name => name.Value > 1))
            {
                var firstWins = merge.FirstIsLater(key);
                merge.Lose(key, (firstWins ? second : first).Fields[key], firstLost: !firstWins);
                merged = (firstWins ? first : second).Fields[key];
            }

            merge.Decide(key, merged);
        }

        var conflicts = merge.Finish();
        return (first.ToBytes(), conflicts);
    }

    /// <summary>Merges <c>board.yml</c> of one board in one epoch. Counters only rise.</summary>
    public static byte[] Header(byte[]? original, FileVersion ours, FileVersion theirs)
    {
        var (a, b) = FileVersion.Ordered(ours, theirs);
        var (first, second) = (BoardHeader.TryParse(a.Content), BoardHeader.TryParse(b.Content));
        if (first is null || second is null)
        {
            return first is null ? b.Content : a.Content;
        }

        var merge = new FieldMerge(BoardHeader.TryParse(original)?.Fields ?? new YamlFields([]), first.Fields, second.Fields, _ => (Stamp.Unknown, Stamp.Unknown));
        var (last, isShared) = (Math.Max(first.LastNumber, second.LastNumber), first.IsShared || second.IsShared);
        merge.Finish(storeConflicts: false);
        (first.LastNumber, first.IsShared) = (last, isShared);
        return first.ToBytes();
    }

    /// <summary>Puts a status's rules under the name that one side has given it, so that a rule set under the old name meanwhile is merged rather than orphaned.</summary>
    private static void FollowRenames(YamlFields original, YamlFields first, YamlFields second)
    {
        const string Rules = "workflow";
        var known = (original["statuses"].IsNull ? ConfigDocument.DefaultOf("statuses") : original["statuses"]).Items.Select(item => item["name"].Text ?? item.Text ?? "").ToList();
        var renames = first[Rules].Pairs.Concat(second[Rules].Pairs).Where(pair => Names.IndexOf(known, pair.Key) < 0)
            .SelectMany(pair => pair.Value["was"].Strings.Where(former => Names.IndexOf(known, former) >= 0).Select(former => (From: former, To: pair.Key))).ToList();

        // Where each side renamed a status in its own way, both names stay, each with its rules.
        foreach (var (from, to) in renames.Where(rename => renames.TrueForAll(other => other.From != rename.From || other.To == rename.To)))
        {
            foreach (var side in new[] { original, first, second }.Where(side => side[Rules][to].IsNull && !side[Rules][from].IsNull))
            {
                side[Rules] = side[Rules].With(to, side[Rules][from]).With(from, YamlValue.Null);
            }
        }
    }

    private static ConfigDocument? TryParse(byte[]? content)
    {
        try
        {
            return ConfigDocument.Parse(content);
        }
        catch (DocumentException)
        {
            return null;
        }
    }
}
