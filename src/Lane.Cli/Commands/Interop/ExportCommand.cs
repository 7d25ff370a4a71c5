using Lane.Interop.Export;
using Lane.Interop.Export.Site;

namespace Lane.Cli.Commands;

internal static class ExportCommand
{
    public static LaneCommand Create()
    {
        var filter = new FilterOptions();
        var format = Define.Value("--format", "F", $"One of: {string.Join(", ", Exporter.Formats)} (default: by the name of the output, else json)");
        var output = Define.Value("--output|-o", "PATH", "Write to this file instead of standard output, or for html, to this folder");
        var separator = Define.Value("--separator", "S", "Between the cells of csv: comma, semicolon or tab");
        return new("export", "Write the tasks as JSON, CSV, Markdown, a static site or another tracker's file", [.. filter.WithQuery, format, output, separator])
        {
            Details = "Closed tasks are included unless the query leaves them out. json and jsonl keep everything, with comments and attachments, and 'lane import' reads them back. For csv, --fields chooses the columns. html is a folder of pages that needs no server; exporting to it again brings it up to date, and leaves other files there alone.",
            Examples = ["lane export > board.json", "lane export --status todo --format csv --fields number,title,due --separator semicolon", "lane export --format markdown", "lane export --format html --output site"],
            Run = cli =>
            {
                var line = cli.Line;
                var path = line.Get(output) is { Length: > 0 } given and not "-" ? given : null;
                var request = new ExportRequest(Exporter.FormatOf(line.Get(format), path), filter.Read(line)) { Columns = line.List(GlobalOptions.Fields), Separator = line.Get(separator) };
                if (request.Format != "csv" && (request.Columns.Count > 0 || request.Separator is not null))
                {
                    throw line.Mistake("--fields and --separator are for --format csv.");
                }

                if (request.Format == "html" && path is null)
                {
                    throw line.Mistake("html is a folder of pages. Name it, as in: --output site");
                }

                if (cli.Output.IsJson && path is null && request.Format != "json")
                {
                    throw line.Mistake($"--json would print {request.Format}. Leave it out, or name a file with --output.");
                }

                using var target = new ExportTarget(cli, path);
                var total = Exporter.Run(cli.Board, request, target);
                target.Finish();
                if (path is not null && cli.Output.IsJson)
                {
                    cli.Output.Json(("format", request.Format), ("output", path), ("total", total));
                }
                else if (path is not null)
                {
                    cli.Output.Confirm($"Exported {Words.Count(total, "task")} to {path}, as {request.Format}.{(request.Format == "html" ? $" Open {Path.Combine(path, SiteFolder.Home)}" : "")}");
                }
            },
        };
    }
}
