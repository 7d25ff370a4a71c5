using System.Buffers;

namespace Lane.Code;

/// <summary>A name in a commit's message that may be a task's.</summary>
/// <param name="Name">In lower case: <c>l-42</c>, an id or a short id, or an alias.</param>
/// <param name="Closes">Whether the message says that the commit closes it.</param>
internal readonly record struct Mention(string Name, bool Closes);

/// <summary>Finds tasks' names in commit messages. Finding needs no board, so what is found stays true when a task gets its number.</summary>
internal static class TaskMentions
{
    private const int LongestPrefix = 16;
    private const string BareMark = TaskBranch.Folder + "/";

    private static readonly SearchValues<char> InsideAList = SearchValues.Create(" \t:,&[]");
    private static readonly string[] Closers = ["close", "closes", "closed", "fix", "fixes", "fixed", "resolve", "resolves", "resolved"];
    private static readonly string[] Referrers = ["task", "tasks", "ref", "refs", "see"];

    /// <summary>Words that take the force out of a closer. The last is what is left of "doesn't".</summary>
    private static readonly string[] Hedges = ["not", "never", "partly", "partially", "t"];

    private enum Lead
    {
        None,
        Refers,
        Closes,
    }

    /// <summary>The names in a message. With <paramref name="isTask"/>, any other ends a list as a plain word does: "Fix UTF-8, L-4" closes nothing.</summary>
    public static List<Mention> In(string message, Func<string, bool>? isTask = null)
    {
        var (found, lead) = (new List<Mention>(), Lead.None);
        ReadOnlySpan<char> previous = "";
        for (int at = 0, start; (start = Skip(message, at, inWord: false)) < message.Length;)
        {
            var gap = message.AsSpan(at..start);
            at = Skip(message, start, inWord: true);
            var word = message.AsSpan(start..at);
            lead = gap.ContainsAnyExcept(InsideAList) ? Lead.None : lead;

            // Many English words are spelled with the letters of ids, so one without a digit must be marked as a name.
            var isMarked = lead != Lead.None || gap is [.., '['] || (gap is "/" && previous is TaskBranch.Folder);
            var isTag = start == 1 && gap is "[" && at < message.Length && message[at] == ']' && !char.IsAsciiDigit(word[0]);
            var name = isTag || (IsId(word) && (isMarked || word.ContainsAnyInRange('0', '9'))) ? word.ToString().ToLowerInvariant() : null;
            if (NumberAt(message, start, at) is var (numbered, end))
            {
                found.AddRange(name is not null && isTask?.Invoke(name) != false ? [new Mention(name, Closes: false)] : []);
                (name, at) = (numbered, end);
            }

            if (name is not null && isTask?.Invoke(name) != false)
            {
                found.Add(new(name, lead == Lead.Closes));
            }
            else if (word is not "and")
            {
                lead = IsOneOf(Closers, word) ? (IsOneOf(Hedges, previous) ? Lead.Refers : Lead.Closes) : IsOneOf(Referrers, word) ? Lead.Refers : Lead.None;
            }

            previous = word;
        }

        return found;
    }

    /// <summary>A name such as <c>L-42</c> whose prefix is the word between two places, and where it ends. A version such as <c>L-1.2</c> is none.</summary>
    public static (string Name, int End)? NumberAt(string text, int start, int dash)
    {
        if (dash - start is 0 or > LongestPrefix || dash + 1 >= text.Length || text[dash] != '-' || !char.IsLetter(text[start]))
        {
            return null;
        }

        var end = Skip(text, dash + 1, inWord: true);
        return int.TryParse(text.AsSpan((dash + 1)..end), NumberStyles.None, CultureInfo.InvariantCulture, out var number) && text.AsSpan(end) is not ['.', >= '0' and <= '9', ..]
            ? ($"{text[start..dash].ToLowerInvariant()}-{number}", end)
            : null;
    }

    /// <summary>How to name a task in git. A named board that kept the usual prefix uses the short id, since its L-42 would mean the default board's.</summary>
    public static string NameFor(TaskItem task, string? boardName) => boardName is not null && Names.Same(task.Config.Prefix, BoardConfig.Default.Prefix) ? Ids.Short(task.Id) : task.Name;

    /// <summary>Whether a word has the form of an id or a short id.</summary>
    public static bool IsId(ReadOnlySpan<char> word) => word.Length is 6 or Ids.Length && Ids.IsPrefix(word);

    /// <summary>How a number with no prefix is spelled. Only a branch has one: in a message, 42 and #42 are the forge's.</summary>
    public static string Bare(int number) => $"{BareMark}{number}";

    /// <summary>The number in a name that has this board's prefix, or none at all.</summary>
    public static int? NumberIn(Snapshot board, string name) => Starts(board).FirstOrDefault(start => name.StartsWith(start, StringComparison.Ordinal)) is { } known
        && int.TryParse(name.AsSpan(known.Length), NumberStyles.None, CultureInfo.InvariantCulture, out var number) ? number : null;

    /// <summary>The id of the one task that a name means, if it exists and can be read.</summary>
    public static string? Resolve(Snapshot board, string name)
    {
        var ids = NumberIn(board, name) is { } number ? board.IdsWithNumber(number)
            : IsId(name) && board.IdsWithPrefix(name, 2) is { Count: > 0 } started ? started
            : board.IdsWithAlias(name);
        return ids is [var id] && board.StateOf(id) is TaskState.Open or TaskState.Closed ? id : null;
    }

    /// <summary>Every spelling that means a task.</summary>
    public static List<string> NamesOf(Snapshot board, TaskDetail detail)
    {
        var task = detail.Task;
        List<string> others = [Ids.Short(task.Id), .. detail.Aliases.Select(alias => alias.ToLowerInvariant())];
        return [task.Id, .. task.Number is { } number ? Starts(board).Select(start => start + number) : [], .. others.Where(name => Resolve(board, name) == task.Id)];
    }

    /// <summary>What was written as L-42 before the default board's prefix was changed still means the same task.</summary>
    private static IEnumerable<string> Starts(Snapshot board) => new[] { $"{board.Config.Prefix.ToLowerInvariant()}-", BareMark, board.Header?.Name is null ? "l-" : BareMark }.Distinct();

    private static int Skip(string text, int at, bool inWord)
    {
        while (at < text.Length && char.IsLetterOrDigit(text[at]) == inWord)
        {
            at++;
        }

        return at;
    }

    private static bool IsOneOf(string[] words, ReadOnlySpan<char> word)
    {
        foreach (var known in words)
        {
            if (word.Equals(known, StringComparison.OrdinalIgnoreCase))
            {
                return true;
            }
        }

        return false;
    }
}
