namespace Lane.Interop.Canvas;

/// <summary>What the colours mean. They are Kanvas's, so its users know them.</summary>
internal static class CardColors
{
    /// <summary>Yellow, the one preset that is no state.</summary>
    public const string Note = "3";

    private static readonly (string Color, string Name, Category Category)[] States =
        [("6", "purple", Category.Triage), ("1", "red", Category.Open), ("2", "orange", Category.Active), ("5", "cyan", Category.Review), ("4", "green", Category.Done)];

    /// <summary>Null is grey. A task that only waits for another keeps its colour as a proposal, and once work on it has begun.</summary>
    public static string? Of(TaskItem task) =>
        task.IsBlocked && (task.BlockReason is not null || task.Category == Category.Open) ? null : Array.Find(States, state => state.Category == task.Category).Color;

    public static Category? Meaning(string? color) => Array.Find(States, state => state.Color == color) is (not null, _, var category) ? category : null;

    public static string Name(string? color) => Array.Find(States, state => state.Color == color).Name ?? color switch { null => "grey", Note => "yellow", _ => color };
}
