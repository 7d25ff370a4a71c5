using System.Buffers;
using System.Text;
using Lane.Documents;

namespace Lane.Interop.Import.Folders;

/// <summary>A source's file as text with LF line ends, however it was saved.</summary>
internal static class SourceText
{
    /// <summary>Decodes a file. <paramref name="notice"/> is what to tell the user if that took a guess.</summary>
    public static string Decode(ReadOnlySpan<byte> content, out string? notice)
    {
        string text;
        try
        {
            notice = InputEncoding.Check(content, "file");
            text = TextDecoder.Decode(content);
        }
        catch (LaneException error)
        {
            // UTF-8 with a stray byte is still worth reading. Text in an unknown code page is not.
            text = Mixed(content, out var strays);
            notice = text.Count(c => !char.IsAscii(c)) >= 2 * strays
                ? $"{error.Message} Such bytes were read as Windows-1252."
                : throw new DocumentException($"{error.Message} {error.Hint}");
        }

        return text.TrimStart('\uFEFF').Replace("\r\n", "\n").Replace('\r', '\n');
    }

    /// <summary>A file's text for telling formats apart: empty if there is none to be had.</summary>
    public static string Peek(SourceEntry file)
    {
        try
        {
            return file.IsFile ? TextDecoder.Decode(file.ReadBytes(Limits.FileBytes)).Replace("\r\n", "\n").Replace('\r', '\n') : "";
        }
        catch (DocumentException)
        {
            return "";
        }
    }

    /// <summary>Whether a file has a line that starts each of these keys, in YAML or in JSON.</summary>
    public static bool HasKeys(SourceEntry file, params string[] keys) => Peek(file) is var text && keys.All(key =>
        text.StartsWith(key + ":", StringComparison.Ordinal) || text.Contains($"\n{key}:", StringComparison.Ordinal) || text.Contains($"\"{key}\"", StringComparison.Ordinal));

    private static string Mixed(ReadOnlySpan<byte> content, out int strays)
    {
        var (text, windows) = (new StringBuilder(content.Length), CodePagesEncodingProvider.Instance.GetEncoding(1252)!);
        strays = 0;
        for (int length; !content.IsEmpty; content = content[length..])
        {
            var isValid = Rune.DecodeFromUtf8(content, out var rune, out length) == OperationStatus.Done;
            text.Append(isValid ? rune.ToString() : windows.GetString(content[..length]));
            strays += isValid ? 0 : length;
        }

        return text.ToString();
    }
}
