namespace Lane.Tui.Text;

/// <summary>The query language on one page.</summary>
internal static class QueryHelp
{
    public const string Topic = "query";

    public const string Summary = "A query is a list of conditions, all of which must hold. Closed tasks are left out unless one asks for them. Put quotes around one with <, > or *, which the shell would take.";

    public static (string Label, string Text)[] Forms =>
    [
        ("status:todo,review", "Any of these values"),
        ("label:ui label:api", "Both"),
        ("-label:wip", "Not that; also label!=wip"),
        ("priority>=high", "<, <=, > and >= compare numbers, dates, priorities, statuses and choices"),
        ("estimate:2..5", "A range; leave an end out for no bound"),
        ("due<+7d", "A date or month, today, friday, or a distance in h, d, w, mo or y"),
        ("label:area/*", "* and ? are wildcards"),
        ("no:assignee", "It has none; also assignee:none. The opposite is has:assignee"),
        ("assignee:me", "The actor"),
        ("crash \"out of memory\"", "Text in the title, a label, the body or a comment"),
        ("is:ready", string.Join(", ", Queries.TermTest.States)),
        ("under:42", "Anywhere under an epic or milestone"),
        ("blocks:42", "Any kind of link, such as related:42 or depends-on:42"),
        ("view:mine", "A saved view"),
        ("label:ui OR type:bug", "Either side"),
    ];

    public static string Keys => $"Keys: {string.Join(", ", Queries.TaskProperties.NamesOn(BoardConfig.Default))}, id, body, comment, and any custom field.";
}
