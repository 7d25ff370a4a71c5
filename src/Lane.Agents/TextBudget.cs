using System.Text;

namespace Lane.Agents;

/// <summary>Cuts text for a reader whose room is counted in bytes.</summary>
internal static class TextBudget
{
    private const string Mark = "...";

    /// <summary>The longest start of a text whose size is within a budget. No character is split.</summary>
    public static string Start(string text, int budget, Func<string, int> size)
    {
        string First(int count) => text[..(count > 0 && count < text.Length && char.IsHighSurrogate(text[count - 1]) ? count - 1 : count)];
        if (text.Length <= budget && size(text) <= budget)
        {
            return text;
        }

        var (fits, most) = (0, Math.Min(text.Length, budget));
        while (fits < most)
        {
            var middle = (fits + most + 1) / 2;
            (fits, most) = size(First(middle)) <= budget ? (middle, most) : (fits, middle - 1);
        }

        return First(fits);
    }

    /// <summary>The text, or as much as fits with dots after it. Its size is that of its UTF-8 unless another measure is given.</summary>
    public static string Shorten(string text, int budget, Func<string, int>? size = null)
    {
        size ??= Encoding.UTF8.GetByteCount;
        return text.Length <= budget && size(text) <= budget ? text : Start(text, budget - Mark.Length, size) + Mark;
    }
}
