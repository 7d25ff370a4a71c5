namespace Lane.Registry;

/// <summary>Writes a name or a path into a suggested command, so that a shell takes it as one word.</summary>
internal static class ShellWord
{
    public static string Of(string text) => text.Length > 0 && text.All(c => char.IsLetterOrDigit(c) || c is '-' or '_' or '.' or '/')
        ? text
        : $"'{text.Replace("'", "'\\''", StringComparison.Ordinal)}'";
}
