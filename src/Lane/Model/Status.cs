namespace Lane;

/// <summary>A column of the board.</summary>
public sealed record Status
{
    internal Status(string name, Category category)
    {
        Name = name;
        Category = category;
    }

    /// <summary>The name, as the board spells it.</summary>
    public string Name { get; }

    /// <summary>What the status means.</summary>
    public Category Category { get; }

    /// <summary>The most tasks it may hold. Expedited tasks pass it.</summary>
    public int? Limit { get; internal init; }

    /// <summary>Who gets a task that enters it with no assignee of its own.</summary>
    public string? Assignee { get; internal init; }

    /// <summary>
    /// The gates on entering it: <c>claim</c>, <c>approval</c>, <c>checklist</c>, <c>dependencies</c>, <c>children</c>,
    /// <c>field:NAME</c> and <c>section:HEADING</c>.
    /// </summary>
    public IReadOnlyList<string> Requires { get; internal init; } = [];

    /// <summary>Where its tasks may go. Null allows every move.</summary>
    public IReadOnlyList<Transition>? Transitions { get; internal init; }

    /// <summary>What it was called before, so that a clone which has not heard of the change still means this status.</summary>
    internal IReadOnlyList<string> FormerNames { get; init; } = [];

    /// <summary>Putting a closed task away is upkeep, which no workflow has to list.</summary>
    internal bool Allows(Status target) => Transitions is null || Names.Same(target.Name, Name) || (Category.IsClosed() && target.Category == Category.Archived)
        || Transitions.Any(transition => Names.Same(transition.To, target.Name));
}

/// <summary>An allowed move.</summary>
public sealed record Transition
{
    internal Transition(string? name, string to) => (Name, To) = (name, to);

    /// <summary>What the move is called, such as <c>request-changes</c>, if it has a name.</summary>
    public string? Name { get; }

    /// <summary>The status it leads to.</summary>
    public string To { get; }

    /// <summary>Reads <c>status</c> or <c>name=status</c>.</summary>
    internal static Transition Parse(string text) => text.Split('=', 2, StringSplitOptions.TrimEntries) is [{ Length: > 0 } name, var to] ? new(name, to) : new(null, text.Trim());

    internal string Spell() => Name is null ? To : $"{Name}={To}";
}
