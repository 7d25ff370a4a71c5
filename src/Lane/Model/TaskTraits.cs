namespace Lane;

/// <summary>The values that a task has in common with many others. One instance serves them all.</summary>
internal sealed record TaskTraits(BoardConfig Config, string Status, Category Category, string Priority, string Class, string Type, string? Author)
{
    public static TaskTraits None { get; } = new(BoardConfig.Default, "", default, "", "", "", null);
}
