namespace Lane.Operations;

/// <summary>Finds each of a source's priorities on the board. Numbers become words, since they run both ways.</summary>
internal sealed class ImportPriorities(ImportedBoard source, IReadOnlyList<string> board)
{
    /// <summary>Every word whose place is plain, lowest first.</summary>
    private static readonly string[] Ladder =
    [
        "won't have", "wishlist", "lowest", "very low", "trivial", "minor", "nice to have", "could have", "low", "normal", "default", "standard", "moderate", "medium",
        "should have", "major", "important", "high", "serious", "must have", "very high", "urgent", "highest", "critical", "blocker", "fatal",
    ];

    private static readonly string[] FromTop = ["critical", "high", "medium", "low", "lowest"];

    private readonly Dictionary<string, string?> found = new(Names.Comparer);
    private readonly HashSet<string> stored = new(Names.Comparer);

    /// <summary>The priorities for a board that the source starts, or none if lane's own will do.</summary>
    public static List<string> Declared(ImportedBoard source) =>
        IsShortScale(source) ? [] : [.. source.Priorities.Where(name => !string.IsNullOrWhiteSpace(name)).Select(InFull).Distinct(Names.Comparer)];

    /// <summary>The board's name for a priority, or null for none.</summary>
    public string? Of(string? priority) => string.IsNullOrWhiteSpace(priority) ? null : found.TryGetValue(priority, out var name) ? name : found[priority] = Find(ImportText.Name(priority));

    public void NoteStored(TaskDocument task) => stored.Add(task.Fields[TaskKeys.Priority].Text ?? "");

    /// <summary>Adds the priorities that stored tasks have.</summary>
    public void Finish(ConfigDocument config, ImportReport report)
    {
        var (all, usual) = (board.ToList(), config.ToConfig().DefaultPriority);
        var added = source.Priorities.Select(Of).Concat([.. found.Values]).OfType<string>().Where(stored.Contains).Except(board, Names.Comparer).ToList();
        added.ForEach(name => all.Insert(PlaceOf(name, all), name));
        if (added.Count > 0)
        {
            config.Fields["priorities"] = YamlValue.List(all);
            if (config.ToConfig().DefaultPriority != usual)
            {
                config["defaults", "priority"] = YamlValue.Of(usual);
            }
        }

        if (added.FindAll(name => WeightOf(name) is null && Names.IndexOf(source.Priorities, name) < 0) is [_, ..] unplaced)
        {
            report.Warnings.Add($"Nothing says how urgent '{string.Join("', '", unplaced)}' is, so it ranks lowest. To change the order: lane config set priorities \"{string.Join(',', all)}\"");
        }

        var used = source.Tasks.Where(task => Of(task.Priority) is not null).CountBy(task => task.Priority!, Names.Comparer).ToList();
        report.Priorities.AddRange(used.Select(name => new MappedName(name.Key, Of(name.Key)!, null, name.Value, !report.StartsBoard && added.Contains(Of(name.Key)!))).OrderByDescending(name => Names.IndexOf(all, name.To)));
        if (stored.Count > 0 && source.Priorities.Count == 0 && used.Exists(name => NumberIn(name.Key) is not null && !name.Key.StartsWith("p", StringComparison.OrdinalIgnoreCase) && Names.IndexOf(board, name.Key) < 0))
        {
            report.Warnings.Add("The priorities are numbers, and the lowest was taken as the most urgent: 0 is critical, 1 high, 2 medium and 3 low.");
        }
    }

    private static int? NumberIn(string name) => YamlValue.Of(name is ['p' or 'P', .. var digits] ? digits : name).Integer;

    private static bool IsShortScale(ImportedBoard source) => source.Settings.IsNull && source.Priorities.Count is > 0 and <= 5 && source.Priorities.TrueForAll(name => NumberIn(name) is not null);

    private static string InFull(string name) => name.ToLowerInvariant() switch { "crit" => "critical", "med" or "mid" => "medium", "hi" => "high", "lo" => "low", _ => ImportText.Name(name) };

    private static int? WeightOf(string name) => Names.IndexOf(Ladder, name) is >= 0 and var weight ? weight : NumberIn(name) is > 4 and var number ? -number : null;

    private string? Find(string name)
    {
        var scale = source.Priorities;
        if (Names.IndexOf(board, name) >= 0)
        {
            return board[Names.IndexOf(board, name)];
        }

        if (NumberIn(name) is { } number && IsShortScale(source))
        {
            // A number off the scale goes with the nearest that is on it.
            var fromTop = scale.Count - 1 - scale.IndexOf(scale.MinBy(step => Math.Abs(NumberIn(step)!.Value - number))!);
            name = FromTop[scale.Count switch { 1 => 2, 2 => 1 + (2 * fromTop), 3 => 1 + fromTop, _ => fromTop }];
        }
        else if (Names.IndexOf(scale, name) < 0 && NumberIn(name) is { } bare)
        {
            name = bare < FromTop.Length ? FromTop[bare] : $"P{bare}";
        }
        else if (Names.IndexOf(scale, name) < 0 && name.ToLowerInvariant() is "none" or "no priority" or "undefined" or "null" or "n/a" or "-")
        {
            return null;
        }

        // As in "1 - High" or "P2 (Medium)", where the word says more than the number.
        var word = string.Join(' ', name.Split([' ', '-', ':', '.', '(', ')', '_'], StringSplitOptions.RemoveEmptyEntries).Where(part => NumberIn(part) is null && part.Any(char.IsLetter)));
        name = InFull(Names.IndexOf(Ladder, InFull(word)) >= 0 && Names.IndexOf(scale, name) < 0 ? word : name);
        return board.Concat(found.Values).FirstOrDefault(known => Names.Same(known, name)) ?? (Names.IndexOf(Ladder, name) >= 0 ? name.ToLowerInvariant() : name);
    }

    /// <summary>A name goes where its meaning puts it, else above what the source has below it, else to the bottom.</summary>
    private int PlaceOf(string name, List<string> all)
    {
        var scale = source.Priorities.Select(Of).ToList();
        return WeightOf(name) is { } weight && Names.IndexOf(source.Priorities, name) is var step && (step < 0 || NumberIn(name) is null) && all.Exists(other => WeightOf(other) is not null)
            ? all.FindIndex(other => WeightOf(other) > weight) is >= 0 and var above ? above : all.Count
            : scale.Contains(name) ? all.FindLastIndex(scale[..scale.IndexOf(name)].Contains) + 1 : 0;
    }
}
