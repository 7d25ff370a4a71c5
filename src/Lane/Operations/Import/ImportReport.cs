namespace Lane.Operations;

/// <summary>What an import did.</summary>
internal sealed record ImportReport(string Format, List<(string Source, string Reason)> Skipped, List<string> Warnings)
{
    public int Created { get; set; }

    public int Updated { get; set; }

    public int Unchanged { get; set; }

    /// <summary>What qualifies the aliases.</summary>
    public string Qualifier { get; set; } = Format;

    public bool StartsBoard { get; init; }

    public List<MappedName> Statuses { get; } = [];

    public List<MappedName> Priorities { get; } = [];

    /// <summary>How many tasks have each of the source's fields that lane has no key for, and where it goes.</summary>
    public OrderedDictionary<(string From, string To), int> Fields { get; } = [];
}

/// <summary>What one of the source's statuses or priorities is on the board.</summary>
/// <param name="From">The source's name, which is empty for the tasks that have none.</param>
/// <param name="To">The board's.</param>
/// <param name="Category">A status's category.</param>
/// <param name="Tasks">How many tasks have it.</param>
/// <param name="IsNew">Whether the import adds it to a board that was there before.</param>
internal sealed record MappedName(string From, string To, Category? Category, int Tasks, bool IsNew);
