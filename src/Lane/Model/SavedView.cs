namespace Lane;

/// <summary>A query that the board keeps under a name, with how to lay its result out.</summary>
public sealed record SavedView
{
    /// <summary>Makes a view, for <see cref="SaveView"/>.</summary>
    /// <param name="name">Its name.</param>
    public SavedView(string name) => Name = name;

    /// <summary>The name.</summary>
    public string Name { get; }

    /// <summary>The conditions, as <see cref="TaskQuery.Text"/>.</summary>
    public string Query { get; init; } = "";

    /// <summary>The order, as <see cref="TaskQuery.SortBy"/>.</summary>
    public IReadOnlyList<string> SortBy { get; init; } = [];

    /// <summary>The grouping, as <see cref="TaskQuery.GroupBy"/>.</summary>
    public string? GroupBy { get; init; }

    /// <summary>The columns to show. Empty means the usual ones.</summary>
    public IReadOnlyList<string> Columns { get; init; } = [];
}
