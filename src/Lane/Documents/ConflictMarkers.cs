namespace Lane.Documents;

/// <summary>The marks that git, Mercurial and Subversion leave in a file that they could not merge.</summary>
internal static class ConflictMarkers
{
    private const int Width = 7;

    private enum Part
    {
        Common,
        Ours,
        Base,
        Theirs,
    }

    public static bool AreIn(byte[] content) => content.AsSpan().IndexOf("<<<<<<<"u8) >= 0 && Split(content) is not null;

    /// <summary>
    /// The file as each side has it, or null if it has no whole conflict outside a code fence. Where the marks don't show
    /// the base, it has only the lines that the sides share.
    /// </summary>
    public static (byte[] Base, byte[] Ours, byte[] Theirs, bool ShowsBase)? Split(byte[] content)
    {
        var text = TextDecoder.Decode(content);
        var (original, ours, theirs) = (new StringBuilder(), new StringBuilder(), new StringBuilder());
        var (part, conflicts, bases) = (Part.Common, 0, 0);
        var opening = MarkdownLines.Of(text).Where(line => !line.IsCode && MarkOf(line.In(text)) == '<').Select(line => (int?)line.Start).FirstOrDefault();
        foreach (var line in MarkdownLines.Of(text))
        {
            var next = (part, line.Start >= opening ? MarkOf(line.In(text)) : null) switch
            {
                (Part.Common, '<') => Part.Ours,
                (Part.Ours, '|') => Part.Base,
                (Part.Ours or Part.Base, '=') => Part.Theirs,
                (Part.Theirs, '>') => Part.Common,
                _ => part,
            };
            if (next != part)
            {
                (part, conflicts, bases) = (next, conflicts + (next == Part.Common ? 1 : 0), bases + (next == Part.Base ? 1 : 0));
                continue;
            }

            original.Append(part is Part.Common or Part.Base ? line.In(text) : "");
            ours.Append(part is Part.Common or Part.Ours ? line.In(text) : "");
            theirs.Append(part is Part.Common or Part.Theirs ? line.In(text) : "");
        }

        static byte[] Bytes(StringBuilder side) => Encoding.UTF8.GetBytes(side.ToString());
        return conflicts == 0 || part != Part.Common ? null : (Bytes(original), Bytes(ours), Bytes(theirs), bases == conflicts);
    }

    /// <summary>Where each side added one key, on different lines, a merge by line has kept both. This leaves one of them, or with null, neither.</summary>
    public static byte[] Untangle(byte[] side, int? keep)
    {
        var lines = Encoding.UTF8.GetString(side).Split('\n');
        var end = lines[0] == "---" ? Array.IndexOf(lines, "---", 1) : 0;
        var surplus = lines.Index().Take(end).Where(line => line.Item is [>= 'a' and <= 'z', ..] && line.Item.Contains(": ", StringComparison.Ordinal))
            .GroupBy(line => line.Item.Split(':')[0], line => line.Index).Where(key => key.Count() == 2).SelectMany(key => key.Where((_, i) => i != keep)).ToHashSet();
        return Encoding.UTF8.GetBytes(string.Join('\n', lines.Where((_, i) => !surplus.Contains(i))));
    }

    /// <summary>Three whole files as one conflict.</summary>
    public static byte[] Join(byte[] original, byte[] ours, byte[] theirs)
    {
        static byte[] Ended(byte[] side) => side is [] or [.., (byte)'\n'] ? side : [.. side, (byte)'\n'];
        return [.. "<<<<<<< ours\n"u8, .. Ended(ours), .. "||||||| base\n"u8, .. Ended(original), .. "=======\n"u8, .. Ended(theirs), .. ">>>>>>> theirs\n"u8];
    }

    private static char? MarkOf(ReadOnlySpan<char> line) => line.TrimEnd() is { Length: >= Width } text && text[0] is '<' or '|' or '=' or '>'
        && !text[..Width].ContainsAnyExcept(text[0]) && (text.Length == Width || (text[Width] == ' ' && text[0] != '=')) ? text[0] : null;
}
