namespace Lane.Code;

/// <summary>Changes to what a bug knows of commits. Each is a whole id.</summary>
internal sealed record CommitMarks
{
    /// <summary>The commit that it was found in. Empty text removes it.</summary>
    public string? FoundIn { get; init; }

    /// <summary>Commits that don't have the bug.</summary>
    public IReadOnlyList<string> Good { get; init; } = [];

    /// <summary>Commits that have it.</summary>
    public IReadOnlyList<string> Bad { get; init; } = [];

    /// <summary>Commits to know nothing of. The start of an id will do, as the commit may be gone.</summary>
    public IReadOnlyList<string> Forget { get; init; } = [];

    /// <summary>Whether text can only be a commit's id or the start of one, and so is safe to give to git.</summary>
    public static bool IsCommit(string text) => text.Length is >= 4 and <= 64 && text.All(char.IsAsciiHexDigit);

    /// <summary>The commit that a person means by a revision. A whole id counts even if this clone lacks it.</summary>
    public static string Resolve(BoardHome home, string revision) => GitHead.Resolve(home.RequireRepository("Naming a commit"), revision)
        ?? (GitRefs.IsObjectId(revision) ? revision
            : throw LaneException.NotFound("unknown_commit", $"'{revision}' is not a commit of this repository.", "Give a commit's id, a tag, a branch or HEAD. If it is new, run first: git fetch"));

    /// <summary>The latest word on a commit stands, so none is both good and bad.</summary>
    public void ApplyTo(TaskEdit edit, Draft draft)
    {
        var (fields, found) = (edit.Task.Fields, FoundIn is { Length: > 0 } ? [FoundIn] : Array.Empty<string>());
        if (Good.Intersect(Bad.Concat(found)).FirstOrDefault() is { } both)
        {
            throw LaneException.Usage($"{LogEntry.Short(both)} can't be both good and bad.", "A good commit is one without the bug, such as the last release.");
        }

        static bool Covers(string given, string known) => known == given || (IsCommit(given) && known.StartsWith(given, StringComparison.OrdinalIgnoreCase));
        string[] keys = [TaskKeys.FoundIn, TaskKeys.KnownGood, TaskKeys.KnownBad];
        draft.Notices.AddRange(Forget.Where(given => !keys.SelectMany(key => fields[key].Strings).Any(known => Covers(given, known))).Select(given => $"{edit.Name} records no commit '{given}'."));
        List<string> Without(string key, IEnumerable<string> others) => [.. fields[key].Strings.Except(others).Where(known => !Forget.Any(given => Covers(given, known)))];
        void Store(string key, List<string> commits)
        {
            if (!fields[key].Strings.SequenceEqual(commits))
            {
                fields[key] = key == TaskKeys.FoundIn ? YamlValue.Of(commits.FirstOrDefault()) : YamlValue.List(TaskValueRules.Counted(commits, "commit"));
            }
        }

        Store(TaskKeys.FoundIn, FoundIn is null ? Without(TaskKeys.FoundIn, Good) : [.. found]);
        Store(TaskKeys.KnownGood, [.. Without(TaskKeys.KnownGood, Bad.Concat(found)).Union(Good)]);
        Store(TaskKeys.KnownBad, [.. Without(TaskKeys.KnownBad, Good).Union(Bad)]);
    }
}
