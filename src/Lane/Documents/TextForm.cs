namespace Lane.Documents;

/// <summary>How a file's text was encoded, so that an edit can write it back the same way.</summary>
internal readonly record struct TextForm(Encoding Encoding, byte[] Mark)
{
    public static TextForm Utf8 => new(Encoding.UTF8, []);

    public static TextForm Of(ReadOnlySpan<byte> content) => new(TextDecoder.Detect(content, out var mark), content[..mark].ToArray());

    /// <summary>The text in this form, or in UTF-8 if this form can't hold it.</summary>
    public byte[] Encode(string text)
    {
        var content = Mark.Length == 0 ? Encoding.GetBytes(text) : [.. Mark, .. Encoding.GetBytes(text)];
        return Encoding is UTF8Encoding || TextDecoder.Decode(content) == text ? content : Encoding.UTF8.GetBytes(text);
    }
}
