namespace Lane.Operations;

/// <summary>Fits a source's text to lane's limits.</summary>
internal static class ImportText
{
    /// <summary>A status, a label or a person: trimmed, on one line and short.</summary>
    public static string Name(string name) => ChangeRecord.OneLine(name.Trim(), Limits.NameCharacters);

    public static string? NameOrNull(string? name) => string.IsNullOrWhiteSpace(name) ? null : Name(name);

    public static string Lines(string text) => text.Replace("\r\n", "\n", StringComparison.Ordinal);

    /// <summary>The text, or where it is too long, its start; the whole then joins <paramref name="attachments"/>.</summary>
    public static string Fit(string text, string fileName, List<(string Name, byte[] Content)> attachments)
    {
        if (Encoding.UTF8.GetByteCount(text) <= Limits.TextBytes)
        {
            return text;
        }

        attachments.Add((fileName, Encoding.UTF8.GetBytes(text)));
        var kept = Limits.TextBytes / 16;
        return $"{text[..(char.IsHighSurrogate(text[kept - 1]) ? kept - 1 : kept)]}\n\n(Cut short. The whole text is attached as {fileName}.)";
    }

    public static string WithSection(string body, string heading, string text) => $"{(body.Length == 0 ? "" : body.TrimEnd('\n') + "\n\n")}## {heading}\n\n{Lines(text).Trim('\n')}";
}
