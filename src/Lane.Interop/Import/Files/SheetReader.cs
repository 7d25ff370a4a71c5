using CsvHelper;
using Lane.Documents;
using Lane.Operations;

namespace Lane.Interop.Import;

/// <summary>Reads any sheet that has a column of titles, with whatever separator, and under whatever rows stand above its header.</summary>
/// <param name="map">The user's word on which column holds what.</param>
internal sealed class SheetReader(IReadOnlyList<string> map) : FileReader
{
    private const int RowsAboveHeader = 20;

    private static readonly char[] Separators = [',', ';', '\t', '|'];

    public override string Format => "csv";

    /// <summary>The header row of a sheet in which no column of titles was found, for the error.</summary>
    public static string[]? LikelyHeaders(ArraySegment<byte> content) => Separators
        .Select(separator => Rows(content, separator, strict: false).Take(RowsAboveHeader).Select(row => row.Cells.Where(cell => cell.Length > 0).ToArray()).ToList())
        .SelectMany(rows => rows.Where((cells, i) => cells.Length > 1 && cells.All(cell => cell.Length < 60 && !cell.Any(c => char.IsControl(c) || c is '{' or '<')) && rows.Count > i + 1))
        .MaxBy(cells => cells.Length);

    public override ImportedBoard? ReadFile(ArraySegment<byte> content)
    {
        var (separator, headerLine, columns) = Separators
            .SelectMany(separator => Rows(content, separator, strict: false).Take(RowsAboveHeader).Select(row => (Separator: separator, row.Line, Columns: SheetColumns.Read(row.Cells, map))))
            .Where(row => row.Columns.Any(column => column.Role == "title" && (row.Columns.Length > 1 || map.Count > 0 || column.Plain is "title" or "summary")))
            .OrderByDescending(row => row.Columns.Count(column => column.Role != SheetColumns.Field))
            .FirstOrDefault();
        if (columns is null)
        {
            return null;
        }

        SheetColumns.Require([.. columns.Select(column => column.Header)], map);
        bool Has(string header) => columns.Any(column => column.Plain == header);
        var board = new ImportedBoard(Format)
        {
            Qualifier = Has("issuekey") ? "jira" : Has("cyclename") || Has("cyclenumber") ? "linear" : Has("authorusername") || Has("assigneeusername") ? "gitlab" : Format,
        };
        board.Columns.AddRange(columns.Where(column => column.Role is not SheetColumns.Field).Select(column => (column.Header, column.Role is ['<' or '>', .. var kind] ? $"link ({kind})" : column.Role)).Distinct());
        var sheet = new Sheet(board, columns);
        foreach (var (line, cells) in Rows(content, separator, strict: true).Where(row => row.Line > headerLine))
        {
            // Sheets that were joined repeat their header.
            if (cells.Length > 1 && cells.Select((cell, i) => cell.Length == 0 || (i < columns.Length && Names.Same(cell, columns[i].Header))).All(isSame => isSame) && cells.Count(cell => cell.Length > 0) > 1)
            {
                continue;
            }

            if (cells.Skip(columns.Length).Any(cell => cell.Length > 0))
            {
                board.Skipped.Add(($"line {line}", $"it has {cells.Length} cells where the header has {columns.Length}; put quotes around a cell that holds the separator"));
                continue;
            }

            sheet.Add($"line {line}", [.. columns.Zip(cells.Select(CsvText.Unguard)).Where(cell => cell.Second.Length > 0)], []);
        }

        return sheet.Finish();
    }

    /// <summary>The rows that hold anything, each with the line it starts on.</summary>
    private static IEnumerable<(int Line, string[] Cells)> Rows(ArraySegment<byte> content, char separator, bool strict)
    {
        // A stray quote is text. One that opens a cell and is not closed where a cell ends would swallow the rows after it.
        var isOpen = false;
        var options = new CsvReaderOptions
        {
            Separator = separator,
            HasHeader = false,
            TrimWhitespace = true,
            TrackLineNumbers = true,
            OnMalformedRecord = bad => isOpen |= bad.Reason == CsvMalformedReason.UnterminatedQuote || (bad.Reason == CsvMalformedReason.TextAfterClosingQuote && bad.RawRecord.Contains('\n')),
        };
        using var reader = CsvReader.Create(TextDecoder.ToUtf8(strict ? content : content[..Math.Min(content.Count, 1 << 18)]), options);
        while (reader.Read())
        {
            if (strict && isOpen)
            {
                throw LaneException.Invalid("bad_csv", $"A quote that opens a cell in the row at line {reader.LineNumber} is not closed.", "Close it, and write a quote inside a cell as two.");
            }

            string[] cells = [.. Enumerable.Range(0, reader.FieldCount).Select(i => reader.GetString(i).Trim().Trim('\0', '\ufeff', '\u001a', '\u200b'))];
            if (cells.Any(cell => cell.Length > 0))
            {
                yield return ((int)reader.LineNumber, cells);
            }
        }
    }
}
