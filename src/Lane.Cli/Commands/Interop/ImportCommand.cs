using Lane.Interop.Import;
using Lane.Operations;

namespace Lane.Cli.Commands;

internal static class ImportCommand
{
    public static LaneCommand Create()
    {
        var path = Define.Optional("PATH", "A repository or a backup file (default: this repository, or its remote)");
        var format = Define.Value("--format", "F", $"One of: {string.Join(", ", Importer.Formats)} (default: found by content)");
        return new("import", "Bring in a board from karr", [path, format, .. WriteFlags.Any])
        {
            Details = "Numbers, times and logs are kept, and the source is not changed. Importing again brings in what changed there, without undoing edits made in lane.",
            Examples = ["lane import", "lane import karr-backup.yml --dry-run"],
            Run = cli =>
            {
                var (given, wanted) = (cli.Line.Get(path), cli.Line.Get(format));
                var folder = given is null ? cli.Repository : Path.Combine(cli.Directory, given);
                var source = given is null || Directory.Exists(folder)
                    ? Importer.ReadFolder(Path.GetFullPath(folder), wanted, cli.BoardOptions)
                    : Importer.ReadFile(cli.ReadFile(given, Limits.InputBytes, "file"), given == "-" ? "standard input" : $"'{given}'", wanted);
                var result = cli.Apply(new ImportBoard(source));
                var report = (ImportReport)result.Report!;
                WriteView.Whole(
                    cli,
                    result,
                    $"Imported from {report.Format}: {report.Created} created, {report.Updated} updated, {report.Unchanged} unchanged, {report.Skipped.Count} skipped.",
                    ("format", report.Format),
                    ("created", report.Created),
                    ("updated", report.Updated),
                    ("unchanged", report.Unchanged),
                    ("skipped", report.Skipped.Select(item => new JsonObject(("source", item.Source), ("reason", item.Reason)))),
                    ("warnings", report.Warnings));
                foreach (var note in cli.Output.IsJson ? [] : report.Skipped.Select(item => $"Skipped: {item.Source}: {item.Reason}").Concat(report.Warnings))
                {
                    cli.Output.Notice(note);
                }
            },
        };
    }
}
