using System.Globalization;
using Lane.Operations;

namespace Lane.Interop.Import.Folders;

/// <summary>The scales of sources whose priorities are numbers.</summary>
internal static class PriorityScale
{
    /// <summary>The scale of the trackers that count from 0, the most urgent, to 4.</summary>
    public static string[] Levels => ["4", "3", "2", "1", "0"];

    /// <summary>
    /// For a source that takes any number, where more is more urgent. The numbers in use keep their names and their order,
    /// around lane's medium: below it are the negative ones, and fractions such as <c>2/10</c> that are less than a half.
    /// </summary>
    public static void DeclareRising(ImportedBoard board)
    {
        var used = board.Tasks.Select(task => task.Priority).OfType<string>().Distinct().Where(name => Weight(name) is not null).OrderBy(Weight).ToList();
        board.Priorities.AddRange(used.Count == 0 ? [] : ["low", .. used.Where(name => Weight(name) < 0), "medium", .. used.Where(name => Weight(name) >= 0), "high", "critical"]);
    }

    private static double? Weight(string name) => (name.Split('/') is [var part, var whole] ? (Number(part) / Number(whole)) - 0.5 : Number(name)) is { } weight && double.IsFinite(weight) ? weight : null;

    private static double? Number(string text) => double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) ? number : null;
}
