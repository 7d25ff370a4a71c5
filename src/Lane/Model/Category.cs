namespace Lane;

/// <summary>What a status means. Rules ask for the category, never for a status's name.</summary>
public enum Category
{
    /// <summary>Not yet accepted as work. A task whose status the board doesn't know is here too.</summary>
    Triage,

    /// <summary>Accepted and not started.</summary>
    Open,

    /// <summary>Being worked on.</summary>
    Active,

    /// <summary>Waiting to be checked.</summary>
    Review,

    /// <summary>Finished. Closed.</summary>
    Done,

    /// <summary>Given up. Closed.</summary>
    Cancelled,

    /// <summary>Put away. Closed.</summary>
    Archived,
}

internal static class Categories
{
    public static IReadOnlyList<string> All { get; } = ["triage", "open", "active", "review", "done", "cancelled", "archived"];

    public static bool IsClosed(this Category category) => category >= Category.Done;

    public static string Name(this Category category) => All[(int)category];

    public static Category Parse(string name) => (Category)Names.IndexOf(All, Names.Require(All, name, "category"));

    /// <summary>The category that a familiar status name implies.</summary>
    public static Category? Guess(string status) => string.Concat(status.ToLowerInvariant().Where(char.IsLetterOrDigit)) switch
    {
        "triage" or "inbox" or "proposed" => Category.Triage,
        "backlog" or "todo" or "open" or "new" or "ready" or "next" or "planned" or "idea" or "ideas" => Category.Open,
        "inprogress" or "doing" or "active" or "wip" or "started" => Category.Active,
        "review" or "inreview" or "qa" or "testing" or "verify" => Category.Review,
        "done" or "closed" or "complete" or "completed" or "finished" or "resolved" or "shipped" or "released" => Category.Done,
        "cancelled" or "canceled" or "wontfix" or "rejected" or "dropped" => Category.Cancelled,
        "archived" or "archive" => Category.Archived,
        _ => null,
    };
}
