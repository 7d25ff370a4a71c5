namespace Lane;

/// <summary>A kind of link, as one of its two tasks sees it.</summary>
public sealed record LinkDefinition
{
    internal LinkDefinition(string name, string inverse) => (Name, Inverse) = (name, inverse);

    /// <summary>What the task that stores the link calls it.</summary>
    public string Name { get; }

    /// <summary>What the other task calls it. It is the same word if the link has no direction.</summary>
    public string Inverse { get; }

    internal bool IsSymmetric => Names.Same(Name, Inverse);
}

/// <summary>A link that a task stores, other than to its parent, milestone or dependencies.</summary>
public sealed record TaskLink
{
    internal TaskLink(string kind, string target) => (Kind, Target) = (kind, target);

    /// <summary>The kind, such as <c>related</c>.</summary>
    public string Kind { get; }

    /// <summary>The id of the other task.</summary>
    public string Target { get; }
}

/// <summary>The kinds of link that every board has.</summary>
internal static class LinkKinds
{
    public static LinkDefinition DependsOn { get; } = new("depends-on", "blocks");

    public static LinkDefinition Parent { get; } = new("child-of", "parent-of");

    public static LinkDefinition Milestone { get; } = new("in-milestone", "milestone-of");

    public static LinkDefinition Related { get; } = new("related", "related");

    public static LinkDefinition Duplicates { get; } = new("duplicates", "duplicated-by");

    public static IReadOnlyList<LinkDefinition> BuiltIn { get; } = [DependsOn, Parent, Milestone, Related, Duplicates];

    /// <summary>The kind that a word names, and whether it names it from the side that doesn't store it.</summary>
    public static (LinkDefinition Kind, bool IsInverse)? Find(BoardConfig config, string word)
    {
        word = Names.Alike(word, "blocked-by") ? DependsOn.Name : word;
        return config.LinkKinds.FirstOrDefault(kind => Names.Alike(kind.Name, word)) is { } own ? (own, false)
            : config.LinkKinds.FirstOrDefault(kind => Names.Alike(kind.Inverse, word)) is { } other ? (other, true)
            : null;
    }

    public static (LinkDefinition Kind, bool IsInverse) Require(BoardConfig config, string word) => Find(config, word) ?? throw LaneException.NotFound(
        "unknown_link_kind",
        $"There is no kind of link '{word}'.",
        $"{Names.Suggest(Words(config), word)}Choose from: {string.Join(", ", Words(config))}. Add your own with: lane config set links.KIND INVERSE");

    public static IEnumerable<string> Words(BoardConfig config) => config.LinkKinds.SelectMany(kind => new[] { kind.Name, kind.Inverse }).Distinct();
}
