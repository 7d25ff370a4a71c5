using System.Text;
using System.Text.Unicode;

namespace Lane.Interop.Import;

/// <summary>Undoes UTF-8 that was encoded twice, as in <c>fÃ¼r</c>.</summary>
internal static class DoubleEncoding
{
    /// <summary>Mends each run of non-ASCII characters by itself, since sound text may have been added to the broken.</summary>
    /// <param name="text">The text.</param>
    /// <param name="onlyIfCertain">Whether to mend only the runs that hold a control character, which no one types.</param>
    public static string Mend(string text, bool onlyIfCertain)
    {
        if (Ascii.IsValid(text))
        {
            return text;
        }

        var mended = new StringBuilder(text.Length);
        for (var rest = text.AsSpan(); !rest.IsEmpty;)
        {
            var length = char.IsAscii(rest[0]) ? rest.IndexOfAnyExceptInRange('\0', '\x7f') : rest.IndexOfAnyInRange('\0', '\x7f');
            var run = length < 0 ? rest : rest[..length];
            var isSuspect = !run.ContainsAnyExceptInRange('\x80', '\xff') && (!onlyIfCertain || run.ContainsAnyInRange('\x80', '\x9f'));
            mended.Append(isSuspect && Encoding.Latin1.GetBytes(run.ToArray()) is var bytes && Utf8.IsValid(bytes) ? Encoding.UTF8.GetString(bytes) : run);
            rest = rest[run.Length..];
        }

        return mended.ToString();
    }
}
