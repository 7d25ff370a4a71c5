using System.Buffers;

namespace Lane.Documents;

/// <summary>Stops a user's file from being misread in silence. No file says which legacy code page it is in.</summary>
internal static class InputEncoding
{
    /// <summary>Western text seldom has this many accented letters in a row; other scripts have little else.</summary>
    private const int ForeignRun = 4;

    /// <summary>Refuses input that is neither Unicode nor plausibly Windows-1252.</summary>
    /// <returns>What to tell the user if the encoding is a guess.</returns>
    public static string? Check(ReadOnlySpan<byte> content, string what)
    {
        var encoding = TextDecoder.Detect(content, out var mark);
        if (encoding is UnicodeEncoding or UTF32Encoding || System.Text.Unicode.Utf8.IsValid(content))
        {
            return null;
        }

        var (firstBad, run, isWestern) = (-1, 0, mark == 0);
        for (int i = 0, length; i < content.Length; i += length)
        {
            var isValid = Rune.DecodeFromUtf8(content[i..], out var rune, out length) == OperationStatus.Done;
            firstBad = isValid || firstBad >= 0 ? firstBad : i;
            run = isValid ? 0 : run + length;
            isWestern &= run < ForeignRun && (!isValid || rune.IsAscii);
        }

        var place = $"Line {content[..firstBad].Count((byte)'\n') + 1} of the {what} is not UTF-8";
        return isWestern
            ? $"{place}, so the {what} was read as Windows-1252. If its accents look wrong, save it as UTF-8."
            : throw LaneException.Invalid(
                "bad_encoding", $"{place}: it has the byte 0x{content[firstBad]:X2}.", "Mend that character, or convert the file, such as with: iconv -f CP1251 -t UTF-8 FILE");
    }
}
