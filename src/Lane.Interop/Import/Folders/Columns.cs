using Lane.Operations;

namespace Lane.Interop.Import.Folders;

/// <summary>Gives a source's statuses their categories, where the source has only names and an order.</summary>
internal static class Columns
{
    /// <summary>The same text for <c>To Do</c>, <c>to-do</c> and <c>TODO</c>.</summary>
    public static string Plain(string name) => string.Concat(name.ToLowerInvariant().Where(char.IsLetterOrDigit)) is { Length: > 0 } plain ? plain : name;

    /// <summary>
    /// Adds the source's columns. One whose name says nothing is open if it is the first and active otherwise.
    /// Unless some column is done, the last that isn't closed is.
    /// </summary>
    /// <param name="board">The board.</param>
    /// <param name="names">The columns, from left to right.</param>
    /// <param name="stated">The category of a column, where the source says.</param>
    public static void Declare(ImportedBoard board, IEnumerable<string?> names, Func<string, Category?>? stated = null)
    {
        var columns = names.Where(name => !string.IsNullOrWhiteSpace(name)).Select(name => name!.Trim()).Distinct(Names.Comparer)
            .Select((name, i) => (Name: name, Category: stated?.Invoke(name) ?? Guess(name) ?? (i == 0 ? Category.Open : Category.Active)))
            .ToList();
        if (!columns.Exists(column => column.Category == Category.Done) && columns.FindLastIndex(column => !column.Category.IsClosed() && !IsParked(column.Name)) is > 0 and var last)
        {
            columns[last] = (columns[last].Name, Category.Done);
        }

        board.Statuses.AddRange(columns.Select(column => (column.Name, (Category?)column.Category)));
    }

    public static Category? CategoryOf(ImportedBoard board, string? name) => name is null ? null : board.Statuses.Find(status => Plain(status.Name) == Plain(name)).Category ?? Guess(name);

    public static string? First(ImportedBoard board, Category category) => board.Statuses.Find(status => status.Category == category).Name;

    public static Category? Guess(string name) => ImportStatuses.Guess(name) ?? Plain(name) switch
    {
        "planning" => Category.Open,
        "approved" => Category.Review,
        "junked" => Category.Cancelled,
        _ => null,
    };

    /// <summary>Work that is set aside is neither ready nor finished, wherever its column stands.</summary>
    private static bool IsParked(string name) => Plain(name) is "blocked" or "onhold" or "hold" or "waiting" or "paused";
}
