using System.Buffers;

namespace Lane.Documents;

/// <summary>Writes CSV (RFC 4180) that a spreadsheet opens as text: no cell becomes a formula.</summary>
/// <param name="separator">What stands between cells.</param>
internal sealed class CsvText(char separator = ',')
{
    /// <summary>What a file starts with. Without it, Excel takes UTF-8 for the system's code page.</summary>
    public const string ByteOrderMark = "\ufeff";

    private const char TextMark = '\'';

    /// <summary>Every usual separator is quoted, since a spreadsheet may split at more than the one that was chosen.</summary>
    private static readonly SearchValues<char> Special = SearchValues.Create(",;\t\"\r\n");

    /// <summary>The writer for a separator as a person names it: <c>comma</c> (the default), <c>semicolon</c>, <c>tab</c>, or the character.</summary>
    public static CsvText For(string? separator) => new(separator?.ToLowerInvariant() switch
    {
        null or "," or "comma" => ',',
        ";" or "semicolon" => ';',
        "\t" or "\\t" or "tab" => '\t',
        _ => throw LaneException.Usage($"'{separator}' can't separate the cells of a CSV file.", "Choose comma, semicolon or tab."),
    });

    /// <summary>The text that a cell was written from: without the apostrophe that kept it from being a formula.</summary>
    public static string Unguard(string cell) => cell is [TextMark, .. var rest] && NeedsGuard(rest) ? rest : cell;

    /// <summary>One row, with its CRLF. A null cell is empty.</summary>
    public string Row(params IEnumerable<string?> cells) => string.Join(separator, cells.Select(cell => Quote(cell ?? ""))) + "\r\n";

    /// <summary>Apostrophes in front count too, so that <see cref="Unguard"/> gives every text back.</summary>
    private static bool NeedsGuard(string text)
    {
        var start = text.AsSpan().TrimStart(TextMark);
        return start is ['\t' or '\r' or '\n', ..]
            || (start.TrimStart() is ['=' or '+' or '-' or '@' or '＝' or '＋' or '－' or '＠', ..] && !IsNegativeNumber(start));
    }

    private static bool IsNegativeNumber(ReadOnlySpan<char> text) =>
        text is ['-', >= '0' and <= '9', ..] && decimal.TryParse(text[1..], NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out _);

    private string Quote(string cell)
    {
        cell = NeedsGuard(cell) ? TextMark + cell : cell;
        return cell.AsSpan().ContainsAny(Special) || cell.Contains(separator) || cell is [' ', ..] or [.., ' ']
            ? $"\"{cell.Replace("\"", "\"\"", StringComparison.Ordinal)}\""
            : cell;
    }
}
