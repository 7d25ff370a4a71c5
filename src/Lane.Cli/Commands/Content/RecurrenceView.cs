namespace Lane.Cli.Commands;

/// <summary>What <c>lane recur</c> prints.</summary>
internal static class RecurrenceView
{
    public static void List(Output output, IReadOnlyList<Recurrence> all)
    {
        static string Instant(DateTimeOffset? time) => time is null ? "" : Times.Show(time.Value);
        Column Column(string heading, Func<Recurrence, Span> cell, int? least = null, int dropOrder = 0) => new(heading, [.. all.Select(one => new[] { cell(one) })], least, dropOrder);
        if (output.IsJson)
        {
            output.Json(("recurrences", all.Select(one => Json(one))));
            return;
        }

        if (output.IsTerminal)
        {
            Table.Write(
                output,
                Column("NAME", one => new Span(one.Name, Style.Bold)),
                Column("SCHEDULE", one => one.Schedule, 8),
                Column("NEXT", one => one.Problem is not null ? new Span("broken", Style.Red) : one.Due is not null ? new Span("due now", Style.Yellow) : one.Next is null ? "ended" : Clock(one.Next.Value)),
                Column("ZONE", one => new Span(one.Zone, Style.Dim), dropOrder: 1),
                Column("TITLE", one => one.Title, 12));
        }
        else
        {
            all.ToList().ForEach(one => output.Row(one.Name, one.Schedule, Instant(one.Due), Instant(one.Next), one.Title));
        }

        all.Where(one => one.Problem is not null).ToList().ForEach(one => output.Notice($"'{one.Name}' is broken. {one.Problem}"));
        if (output.IsTerminal && (all.Count == 0 || all.Any(one => one.Due is not null)))
        {
            output.Notice(all.Count == 0 ? "There are no recurring tasks. Add one with: lane recur set NAME weekly --title TITLE" : "Make those that are due with: lane recur run");
        }
    }

    public static void Show(Output output, Recurrence one)
    {
        if (output.IsJson)
        {
            output.Json(("recurrence", Json(one, ("text", one.Text))));
            return;
        }

        output.Block(one.Text);
        output.Notice(Outlook(one));
    }

    public static void Changed(CliContext cli, WriteResult result)
    {
        var one = (Recurrence)result.Report!;
        WriteView.Whole(cli, result, $"{(result.Changed ? "Saved" : "Unchanged:")} {one.Name} ({one.Schedule}). {Outlook(one)}", ("recurrence", Json(one)));
    }

    public static void Removed(CliContext cli, WriteResult result)
    {
        var one = (Recurrence)result.Report!;
        WriteView.Whole(cli, result, $"Removed the recurrence {one.Name}. The tasks that it made stay.", ("recurrence", Json(one)));
    }

    /// <summary>A run from cron is quiet, so a recurrence that failed shows in the exit code and on standard error even then.</summary>
    public static void Ran(CliContext cli, WriteResult result)
    {
        var failures = (List<(string Name, LaneException Error)>)result.Report!;
        if (cli.Output.IsJson)
        {
            var failed = failures.Select(failure => new JsonObject(("name", failure.Name), ("code", failure.Error.Code), ("message", failure.Error.Message), ("hint", failure.Error.Hint)));
            WriteView.Whole(cli, result, "", ("tasks", ListView.Json(cli, result.Tasks)), ("total", result.Tasks.Count), ("failed", failed));
        }
        else
        {
            WriteView.Many(cli, result, "Created");
            failures.Where(_ => cli.Output.IsQuiet).ToList().ForEach(failure => cli.Output.Error(failure.Error.At($"Recurrence '{failure.Name}'")));
        }

        cli.ExitCode = failures.Count == 0 ? 0 : failures.TrueForAll(failure => failure.Error.Kind == ErrorKind.Refused) ? 3 : 1;
    }

    private static string Clock(DateTimeOffset time) => time.ToString(time.TimeOfDay == TimeSpan.Zero ? "ddd yyyy-MM-dd" : "ddd yyyy-MM-dd HH:mm");

    private static string Outlook(Recurrence one) => one.Problem
        ?? (one.Next is { } next ? $"Next: {Clock(next)} ({one.Zone})." : "It has no further occurrence.") + (one.Due is { } due ? $" That of {Clock(due)} is due; make it with: lane recur run" : "");

    private static JsonObject Json(Recurrence one, params (string, object?)[] more) => new(
    [
        ("name", one.Name), ("schedule", one.Schedule), ("zone", one.Zone), ("title", one.Title), ("template", one.Template), ("until", one.Until), ("due", one.Due), ("next", one.Next),
        ("problem", one.Problem), .. more,
    ]);
}
