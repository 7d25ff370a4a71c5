using System.Buffers.Binary;
using System.IO.Hashing;

namespace Lane;

/// <summary>Ids: ten lower-case Crockford base-32 characters, a letter first so that none reads as a number.</summary>
internal static class Ids
{
    public const int Length = 10;
    private const int ShortLength = 6;
    private const string Alphabet = "0123456789abcdefghjkmnpqrstvwxyz";
    private const int Digits = 10;

    public static string New()
    {
        // A version 4 GUID comes from the kernel's generator, and needs no cryptography library loaded.
        Span<byte> bytes = stackalloc byte[16];
        Guid.NewGuid().TryWriteBytes(bytes);
        return Encode(BinaryPrimitives.ReadUInt32LittleEndian(bytes) | ((ulong)BinaryPrimitives.ReadUInt32LittleEndian(bytes[12..]) << 32));
    }

    /// <summary>An id with twice the randomness, for operations and boards.</summary>
    public static string NewLong() => New() + New();

    /// <summary>The id that every clone derives from the same foreign identity.</summary>
    public static string Derive(string identity) => Encode(Hash(Encoding.UTF8.GetBytes(identity)));

    public static ulong Hash(ReadOnlySpan<byte> content) => XxHash64.HashToUInt64(content);

    /// <summary>The revision of a file: it changes whenever a byte does.</summary>
    public static string Revision(ReadOnlySpan<byte> content) => Hash(content).ToString("x16")[..12];

    public static bool IsId(ReadOnlySpan<char> text) => text.Length == Length && IsPrefix(text);

    public static bool IsPrefix(ReadOnlySpan<char> text)
    {
        if (text.Length is 0 or > Length || !char.IsAsciiLetterLower(text[0]))
        {
            return false;
        }

        foreach (var c in text)
        {
            if (!Alphabet.Contains(c))
            {
                return false;
            }
        }

        return true;
    }

    public static string Short(string id) => id.Length > ShortLength ? id[..ShortLength] : id;

    /// <summary>An id as a number. Numbers compare as their ids do.</summary>
    public static long Pack(string id)
    {
        var packed = 0L;
        foreach (var c in IsId(id) ? id : throw new ArgumentException($"'{id}' is not an id.", nameof(id)))
        {
            packed = (packed << 5) + Alphabet.IndexOf(c);
        }

        return packed;
    }

    public static string Unpack(long packed) => string.Create(Length, packed, static (text, rest) =>
    {
        for (var i = text.Length - 1; i >= 0; i--, rest >>= 5)
        {
            text[i] = Alphabet[(int)(rest & 31)];
        }
    });

    private static string Encode(ulong value) => string.Create(Length, value, static (text, rest) =>
    {
        var letters = (ulong)(Alphabet.Length - Digits);
        text[0] = Alphabet[Digits + (int)(rest % letters)];
        rest /= letters;
        for (var i = 1; i < text.Length; i++, rest >>= 5)
        {
            text[i] = Alphabet[(int)(rest & 31)];
        }
    });
}
