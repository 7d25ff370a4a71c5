using System.Text;

namespace Lane.Interop.Folder;

/// <summary>The names of a view's folders and files. Whatever a status or a title says, they stay inside the view on any system.</summary>
internal static class ViewNames
{
    private const int LongestSlugBytes = 60;
    private const int LongestFolderBytes = 120;

    public static string Folder(string status)
    {
        var name = Cut(string.Concat(status.Select(c => char.IsControl(c) || "/\\:*?\"<>|\ufffd".Contains(c) ? '-' : c)), LongestFolderBytes).Trim('.', ' ');
        return name == status && Documents.BoardPaths.IsSafe(name) ? name : $"{name}-{Ids.Short(Ids.Derive(status))}".TrimStart('-');
    }

    public static string File(TaskItem task)
    {
        var words = string.Concat(task.Title.ToLowerInvariant().EnumerateRunes().Select(rune => Rune.IsLetterOrDigit(rune) || IsMark(rune) ? rune.ToString() : rune.Value is '\'' or '’' ? "" : " "));
        var slug = Cut(string.Join('-', words.Split(' ', StringSplitOptions.RemoveEmptyEntries)), LongestSlugBytes).TrimEnd('-');
        return $"{Folder(task.Status)}/{task.Handle}{(slug.Length == 0 ? "" : "-")}{slug}.md";
    }

    private static bool IsMark(Rune rune) => Rune.GetUnicodeCategory(rune) is System.Globalization.UnicodeCategory.NonSpacingMark or System.Globalization.UnicodeCategory.SpacingCombiningMark && rune.Value != 0xFE0F;

    private static string Cut(string text, int bytes) => string.Concat(text.EnumerateRunes().TakeWhile(rune => (bytes -= rune.Utf8SequenceLength) >= 0));
}
