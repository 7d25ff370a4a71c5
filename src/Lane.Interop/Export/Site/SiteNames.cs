namespace Lane.Interop.Export.Site;

/// <summary>The paths of a site's pages. They have only small ASCII letters, digits and plain signs, so they mean the same to every file system and host.</summary>
internal static class SiteNames
{
    public const string AllTasks = "all";

    private const int LongestSlug = 40;

    public static string Task(TaskItem task) => $"{SiteFolder.Tasks}/{task.Id}.html";

    public static string List(string list, int page = 1) => $"{SiteFolder.Lists}/{list}{(page == 1 ? "" : $".{page}")}.html";

    public static string OfStatus(string status) => $"status-{Unique(status)}";

    public static string OfLabel(string label) => $"label-{Unique(label)}";

    public static string Slug(string text) =>
        string.Join('-', string.Concat(text.Take(LongestSlug).Select(c => char.IsAsciiLetterOrDigit(c) ? char.ToLowerInvariant(c) : ' ')).Split(' ', StringSplitOptions.RemoveEmptyEntries));

    /// <summary>Names that differ only in case are one name.</summary>
    private static string Unique(string name) => Slug(name) is var slug && Names.Same(slug, name) ? slug : $"{slug}_{Ids.Derive(name.ToUpperInvariant())}";
}
