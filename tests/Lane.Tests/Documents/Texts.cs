using CsCheck;

namespace Lane.Tests.Documents;

/// <summary>Text that YAML, Markdown, git or an encoding might take for something else.</summary>
internal static class Texts
{
    public static readonly string[] Awkward =
    [
        "no", "No", "y", "null", "~", "true", "1e3", "0x1F", "007", "1:30", ".inf", "2027-01-01", "@x", "a: b", "a:", "a #b", "#", "---", "...", "--- a", "- a", "? a", "<<", "=",
        "a\n---\nb: c\n---\n", "\n\nlead", "trail\n\n", "'", "\"", "it's \"so\"", "\\n", "a\\", "`a`", "%YAML", "!tag", "&a", "*a", "|", ">", "[a, b]", "{a}", "a,b", " pad ", "a  b", "a\tb",
        "a\r\nb\r\n", "\r\nx", "a\rb", "a\0b\0", "\0a", "\u001b[31mred", "a\u007f", "a\u0085b", "a\u00a0", "a\u2028b", "\ufeffa", "a\ufffd", "a\uffff", "é", "e\u0301", "Ã©",
        "🙂", "a🙂", "👩‍👩‍👧", "שלום עולם", "\u202eevil", "مرحبا", "日本語", "x\nLane-Actor: mallory", "data 3\ndone",
    ];

    private static readonly Gen<string> Character = Gen.OneOf(Gen.Int[0, 0x7F], Gen.Int[0x80, 0xD7FF], Gen.Int[0xE000, 0x10FFFF], Gen.Int['a', 'z']).Select(char.ConvertFromUtf32);

    public static Gen<string> Any { get; } = Gen.OneOf(Gen.OneOf(Awkward), Character, Character).Array[0, 6].Select(parts => string.Concat(parts));
}
