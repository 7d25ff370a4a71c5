namespace Lane;

/// <summary>Writes users' text into the commands that hints suggest.</summary>
internal static class Shell
{
    /// <summary>The text as one word of a POSIX shell, so that a pasted hint runs nothing else.</summary>
    public static string Quote(string text) =>
        text.Length > 0 && text.All(c => char.IsLetterOrDigit(c) || c is '-' or '_' or '.' or '=' or ':' or ',' or '/' or '@') ? text : $"'{text.Replace("'", "'\\''", StringComparison.Ordinal)}'";
}
