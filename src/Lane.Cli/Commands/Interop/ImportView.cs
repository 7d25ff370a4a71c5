using Lane.Operations;

namespace Lane.Cli.Commands;

/// <summary>What an import prints: its counts, all that it left out, and in a dry run, the mapping.</summary>
internal static class ImportView
{
    public static void Write(CliContext cli, WriteResult result, List<(string Header, string Role)> columns)
    {
        var (report, isDry, output) = ((ImportReport)result.Report!, cli.WriteOptions.DryRun, cli.Output);
        var skipped = report.Skipped.Count switch { 0 => "0", 1 => "1 item or link", var count => $"{count} items or links" };
        WriteView.Whole(
            cli,
            result,
            isDry ? $"from {report.Format}, {report.Created} to create, {report.Updated} to update, {report.Unchanged} unchanged, {skipped} to skip."
                : $"Imported from {report.Format}: {report.Created} created, {report.Updated} updated, {report.Unchanged} unchanged, {skipped} skipped.",
            [
                ("format", report.Format), ("created", report.Created), ("updated", report.Updated), ("unchanged", report.Unchanged),
                ("skipped", report.Skipped.Select(item => new JsonObject(("source", item.Source), ("reason", item.Reason)))), ("warnings", report.Warnings),
                .. isDry ? [("mapping", Json(report, columns))] : Array.Empty<(string, object?)>(),
            ]);
        if (output.IsJson)
        {
            return;
        }

        if (isDry)
        {
            static string Tasks(int count) => Words.Count(count, "task");
            Section(output, "Columns", columns.Select(column => (column.Header, column.Role)));
            Section(output, "Statuses", report.Statuses.Select(name => (name.From, $"{name.To} ({name.Category!.Value.Name()}{(name.IsNew ? ", new" : "")}), {Tasks(name.Tasks)}")));
            Section(output, "Priorities", report.Priorities.Select(name => (name.From, $"{name.To}{(name.IsNew ? " (new)" : "")}, {Tasks(name.Tasks)}")));
            Section(output, "Other fields", report.Fields.Select(field => (field.Key.From, $"{field.Key.To}, {Tasks(field.Value)}")));
        }
        else
        {
            Added(output, "status", "statuses", report.Statuses);
            Added(output, "priority", "priorities", report.Priorities);
        }

        foreach (var note in report.Skipped.Select(item => $"{(isDry ? "To skip" : "Skipped")}: {item.Source}: {item.Reason}").Concat(report.Warnings))
        {
            output.Notice(note);
        }
    }

    private static JsonObject Json(ImportReport report, List<(string Header, string Role)> columns) => new(
        ("columns", columns.Select(column => new JsonObject(("from", column.Header), ("to", column.Role)))),
        ("statuses", report.Statuses.Select(name => new JsonObject(("from", name.From), ("to", name.To), ("category", name.Category!.Value.Name()), ("tasks", name.Tasks), ("new", name.IsNew)))),
        ("priorities", report.Priorities.Select(name => new JsonObject(("from", name.From), ("to", name.To), ("tasks", name.Tasks), ("new", name.IsNew)))),
        ("fields", report.Fields.Select(field => new JsonObject(("from", field.Key.From), ("to", field.Key.To), ("tasks", field.Value)))));

    private static void Section(Output output, string heading, IEnumerable<(string From, string To)> items)
    {
        var rows = items.Select(item => (From: item.From.Length == 0 ? "(none)" : item.From, item.To)).ToList();
        if (rows.Count > 0)
        {
            output.Confirm("");
            output.Confirm(new Span(heading, Style.Bold));
            var width = Math.Min(30, rows.Max(row => row.From.Length));
            rows.ForEach(row => output.Confirm($"  {row.From.PadRight(width)} -> {row.To}"));
        }
    }

    private static void Added(Output output, string one, string many, List<MappedName> names)
    {
        if (names.Where(name => name.IsNew).Select(name => name.To).Distinct().ToList() is { Count: > 0 } added)
        {
            output.Notice($"Added the {(added.Count == 1 ? one : many)} '{string.Join("', '", added)}' to the board. See the order with: lane config get {many}");
        }
    }
}
