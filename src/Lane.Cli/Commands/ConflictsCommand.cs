namespace Lane.Cli.Commands;

internal static class ConflictsCommand
{
    public static LaneCommand Create() => new("conflicts", "Show the values that lost in merges")
    {
        Details = "When two clones change one value, the later edit stands and the other is kept here until 'lane resolve'.",
        Examples = ["lane conflicts"],
        Run = cli =>
        {
            var (output, conflicts) = (cli.Output, cli.Board.Conflicts());
            if (output.IsJson)
            {
                output.Json(("conflicts", conflicts));
                return;
            }

            foreach (var conflict in conflicts)
            {
                output.Line(new Span(conflict.Task?.Name ?? ResolveCommand.Settings, Style.Bold), " ", new Span(conflict.Field, Style.Magenta), conflict.Task is null ? "" : $" ({conflict.Task.Title})");
                var isDelete = conflict.Field == Documents.TaskKeys.Deleted;
                Value(output, new Span("  kept:  ", Style.Green), isDelete ? "the task, which was changed meanwhile" : conflict.Kept, "");
                Value(output, new Span("  other: ", Style.Yellow), isDelete ? "its deletion" : conflict.Other, conflict.Actor is null ? "" : $" (by {conflict.Actor})");
            }

            output.Notice(conflicts.Count == 0 ? "There are no conflicts." : "Settle each with: lane resolve ID --keep, or --take-other");
        },
    };

    private static void Value(Output output, Span label, string? value, string author)
    {
        var lines = (value ?? "(none)").TrimEnd().Split('\n');
        foreach (var (i, line) in lines.Index())
        {
            output.Line(i == 0 ? label : Layout.Spaces(label.Text.Length), line, new Span(i == lines.Length - 1 ? author : "", Style.Dim));
        }
    }
}
