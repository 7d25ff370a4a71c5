using DiffPlex;

namespace Lane.Merge;

/// <summary>Three-way merge of text, by line.</summary>
internal static class TextMerge
{
    /// <summary>The diff takes time in proportion to the lines times the changes. Past this it is not tried.</summary>
    private const int MostLinesCompared = 20_000;

    /// <summary>Base lines from <paramref name="Start"/> up to <paramref name="End"/> became <paramref name="Lines"/>.</summary>
    private sealed record Hunk(int Start, int End, string[] Lines, bool IsPreferred);

    /// <summary>
    /// Takes both sides' changes. Where they changed the same lines, <paramref name="preferred"/> stands and
    /// <paramref name="overlapped"/> is set. Where both only added lines at one place, both are kept, the preferred last.
    /// </summary>
    public static string Merge(string original, string preferred, string other, out bool overlapped)
    {
        overlapped = false;
        if (original == other || original == preferred || other == preferred)
        {
            return original == preferred ? other : preferred;
        }

        if (original.Length == 0)
        {
            return HasLines(preferred, other) ? preferred : HasLines(other, preferred) ? other
                : UnderOneHeading([.. other.Split('\n')], [.. preferred.Split('\n')]) is { } joined ? string.Join('\n', joined) : $"{other.TrimEnd('\n')}\n\n{preferred}";
        }

        var lines = original.Split('\n');
        var hunks = Hunks(lines, other, isPreferred: false).Concat(Hunks(lines, preferred, isPreferred: true)).OrderBy(hunk => hunk.Start).ThenBy(hunk => hunk.End).ToList();
        var merged = new List<string>();
        var position = 0;
        for (var i = 0; i < hunks.Count;)
        {
            var (start, end, first) = (hunks[i].Start, hunks[i].End, i);
            for (i++; i < hunks.Count && (hunks[i].Start < end || hunks[i].End == start); i++)
            {
                end = Math.Max(end, hunks[i].End);
            }

            merged.AddRange(lines.AsSpan(position..start));
            var group = hunks[first..i];
            var (ours, theirs) = (Apply(lines, start, end, group, isPreferred: true), Apply(lines, start, end, group, isPreferred: false));
            if (group.Count == 1)
            {
                merged.AddRange(group[0].Lines);
            }
            else if (start == end)
            {
                merged.AddRange(StartsWith(ours, theirs) ? ours : StartsWith(theirs, ours) ? theirs : UnderOneHeading(theirs, ours) ?? [.. theirs, .. ours]);
            }
            else if (ours.Count == end - start && theirs.Count == end - start && lines[start..end].Zip(ours, theirs).ToList() is var rows && rows.TrueForAll(Agree))
            {
                merged.AddRange(rows.Select(row => row.Second == row.First ? row.Third : row.Second));
            }
            else
            {
                overlapped |= !ours.SequenceEqual(theirs);
                merged.AddRange(ours);
            }

            position = end;
        }

        merged.AddRange(lines.AsSpan(position..));
        return string.Join('\n', merged);
    }

    /// <summary>Whether at most one side changed a line, or both alike. Runs of ticks in a checklist overlap in this way.</summary>
    private static bool Agree((string Old, string Ours, string Theirs) line) => line.Ours == line.Theirs || line.Ours == line.Old || line.Theirs == line.Old;

    /// <summary>Two additions that open the same section, such as each side's first checklist item, as one section. Otherwise null.</summary>
    private static List<string>? UnderOneHeading(List<string> first, List<string> second)
    {
        var shared = first.Zip(second).TakeWhile(pair => pair.First == pair.Second).Count();
        var opening = first.Take(shared).Where(line => !string.IsNullOrWhiteSpace(line)).ToList();
        return opening is [var heading] && heading.TrimStart('#') is [' ', ..] && heading[0] == '#' ? [.. first.SkipLast(first[^1] is "" && first.Count > shared ? 1 : 0), .. second.Skip(shared)] : null;
    }

    private static bool HasLines(string text, string lines) => $"\n{text}\n".Contains($"\n{lines.TrimEnd('\n')}\n", StringComparison.Ordinal);

    private static bool StartsWith(List<string> lines, List<string> start) => lines.Take(start.Count).SequenceEqual(start);

    private static List<string> Apply(string[] lines, int start, int end, List<Hunk> hunks, bool isPreferred)
    {
        var result = new List<string>();
        foreach (var hunk in hunks.Where(hunk => hunk.IsPreferred == isPreferred))
        {
            result.AddRange(lines.AsSpan(start..hunk.Start));
            result.AddRange(hunk.Lines);
            start = hunk.End;
        }

        result.AddRange(lines.AsSpan(start..end));
        return result;
    }

    private static IEnumerable<Hunk> Hunks(string[] before, string text, bool isPreferred)
    {
        var after = text.Split('\n');
        var head = before.AsSpan().CommonPrefixLength(after);
        var tail = 0;
        while (tail < Math.Min(before.Length, after.Length) - head && before[^(tail + 1)] == after[^(tail + 1)])
        {
            tail++;
        }

        var (removed, added) = (before[head..^tail], after[head..^tail]);
        if (removed.Length == 0 || added.Length == 0 || removed.Length + added.Length > MostLinesCompared)
        {
            return [new Hunk(head, head + removed.Length, added, isPreferred)];
        }

        return Differ.Instance.CreateDiffs(Lines.Before, Lines.After, ignoreWhiteSpace: false, ignoreCase: false, new Lines(removed, added)).DiffBlocks.Select(block => new Hunk(
            head + block.DeleteStartA, head + block.DeleteStartA + block.DeleteCountA, added[block.InsertStartB..(block.InsertStartB + block.InsertCountB)], isPreferred));
    }

    /// <summary>Hands the differ lines that are already split, since its own splitting drops line ends.</summary>
    private sealed class Lines(string[] before, string[] after) : IChunker
    {
        public const string Before = "before";
        public const string After = "after";

        public IReadOnlyList<string> Chunk(string text) => text == Before ? before : after;
    }
}
