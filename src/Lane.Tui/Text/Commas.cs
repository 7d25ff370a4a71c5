namespace Lane.Tui.Text;

/// <summary>Lists as people type them.</summary>
internal static class Commas
{
    public static List<string> Split(params IEnumerable<string> lists) =>
        [.. lists.SelectMany(list => list.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries))];

    public static string Join(IEnumerable<string> items) => string.Join(", ", items);
}
