using Lane.Interop.Import;
using Lane.Operations;

namespace Lane.Cli.Commands;

internal static class ImportCommand
{
    /// <summary>Fewer tasks than this are in before anyone wonders.</summary>
    private const int Many = 200;

    public static LaneCommand Create()
    {
        var path = Define.Optional("PATH", "A repository, a board's folder, a file, or - (default: this repository, or its remote)");
        var format = Define.Value("--format", "F", $"One of: {string.Join(", ", Importer.Formats)} (default: found by content)");
        var map = Define.List("--map", "FIELD=COLUMN", "Which column of a sheet holds what, such as title=Subject or ignore=Notes");
        var order = Define.Value("--date-order", "dmy|mdy", "Whether the day or the month comes first in a date such as 03/04/2027");
        var name = Define.Value("--as", "NAME", "What to call the source, as in the alias NAME:42. Sources of different names share no task");
        return new("import", "Bring in a board from another tracker, or from CSV or JSON", [path, format, map, order, name, .. WriteFlags.Any])
        {
            Details = "Numbers, times, comments and links are kept, old ids keep working, and the source is not changed. Importing again brings in what changed there, without undoing edits made in lane. --dry-run shows how statuses, priorities and fields would be mapped.",
            Examples = ["lane import", "lane import ../old-project --dry-run", "lane import jira.csv --map due=Deadline --date-order dmy"],
            Run = cli =>
            {
                var line = cli.Line;
                var importer = new Importer(cli.BoardOptions) { Format = line.Get(format), Map = line.List(map), DateOrder = Order(line, line.Get(order)) };
                var qualifier = line.Get(name);
                if (qualifier is not null && (qualifier is not { Length: > 0 and <= 40 } || !qualifier.All(c => char.IsLetterOrDigit(c) || c is '-' or '_' or '.')))
                {
                    throw line.Mistake("The name after --as must be one short word, such as web-app.");
                }

                ImportedBoard source;
                WriteResult result;
                using (new HeapWatch())
                using (var progress = new ProgressLine(cli))
                {
                    source = Read(cli, importer, line.Get(path));
                    if (importer.Map.Count > 0 && source.Columns.Count == 0)
                    {
                        throw line.Mistake($"--map is for the columns of a sheet, and this is {source.Format}'s own format.");
                    }

                    result = cli.Apply(new ImportBoard(source)
                    {
                        Qualifier = qualifier?.ToLowerInvariant(),
                        BoardName = cli.Board.Home.Name ?? Path.GetFileName(cli.Board.Home.WorkTree),
                        OnProgress = (done, total) => progress.Show(total < Many ? null : done == total ? $"Saving {total} tasks" : done % 100 == 0 ? $"Importing {done} of {total} tasks" : null),
                    });
                }

                ImportView.Write(cli, result, source.Columns);
            },
        };
    }

    private static DateOrder? Order(CommandLine line, string? text) => text?.ToLowerInvariant() switch
    {
        null => null,
        "dmy" => DateOrder.DayFirst,
        "mdy" => DateOrder.MonthFirst,
        _ => throw line.Mistake($"'{text}' is not an order of day and month. Choose dmy or mdy."),
    };

    private static ImportedBoard Read(CliContext cli, Importer importer, string? given)
    {
        var top = importer.TopOf(cli.Repository);
        var place = given is null ? top : Path.GetFullPath(Path.Combine(cli.Directory, given));
        var source = given != "-" && Directory.Exists(place)
            ? importer.ReadFolder(place, mayFetch: Importer.RealPath(place) == top && !cli.WriteOptions.Offline)
            : importer.ReadFile(cli.ReadFile(given!, Limits.InputBytes, "file"), given == "-" ? "standard input" : $"'{given}'");

        // Inside the repository, the place is the same in every clone.
        source.Origin = given == "-" ? given : Path.GetRelativePath(top, Importer.RealPath(place));
        return source;
    }
}
