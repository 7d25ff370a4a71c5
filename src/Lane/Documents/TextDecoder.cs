using System.Text.Unicode;

namespace Lane.Documents;

/// <summary>Reads text as people save it: UTF-8, UTF-16 or UTF-32 with or without a mark, else Windows-1252.</summary>
internal static class TextDecoder
{
    public static string Decode(ReadOnlySpan<byte> content) => Detect(content, out var mark).GetString(content[mark..]);

    /// <summary>The text as UTF-8 with no mark, copied only if it was in another encoding.</summary>
    public static ReadOnlyMemory<byte> ToUtf8(ReadOnlyMemory<byte> content) =>
        Detect(content.Span, out var mark) is UTF8Encoding ? content[mark..] : Encoding.UTF8.GetBytes(Decode(content.Span));

    /// <summary>The text's encoding, and the length of its byte-order mark.</summary>
    public static Encoding Detect(ReadOnlySpan<byte> content, out int mark)
    {
        (var encoding, mark) = content switch
        {
            [0xEF, 0xBB, 0xBF, ..] => (Encoding.UTF8, 3),
            [0xFF, 0xFE, 0, 0, ..] => (Encoding.UTF32, 4),
            [0, 0, 0xFE, 0xFF, ..] => (new UTF32Encoding(bigEndian: true, byteOrderMark: false), 4),
            [0xFF, 0xFE, ..] => (Encoding.Unicode, 2),
            [0xFE, 0xFF, ..] => (Encoding.BigEndianUnicode, 2),
            [not 0, 0, not 0, 0, ..] when content.Length % 2 == 0 => (Encoding.Unicode, 0),
            [0, not 0, 0, not 0, ..] when content.Length % 2 == 0 => (Encoding.BigEndianUnicode, 0),
            _ when Utf8.IsValid(content) => (Encoding.UTF8, 0),
            _ => (CodePagesEncodingProvider.Instance.GetEncoding(1252)!, 0),
        };
        return encoding;
    }
}
