using System.Text.Json;

namespace Lane.Cli.Views;

/// <summary>Flow metrics: charts for people, one fact a line for programs, or JSON.</summary>
internal static class MetricsView
{
    private const int MostAgeingShown = 10;
    private const int WidestBar = 40;

    public static void Write(Output output, FlowMetrics metrics)
    {
        if (output.IsJson)
        {
            WriteJson(output, metrics);
        }
        else if (output.IsTerminal)
        {
            ForPeople(output, metrics);
        }
        else
        {
            ForPrograms(output, metrics);
        }
    }

    private static string Word(FlowInterval interval) => interval.ToString().ToLowerInvariant();

    private static (string Name, TimeSpan Time)[] Ranks(Percentiles times) => [("p50", times.P50), ("p85", times.P85), ("p95", times.P95), ("max", times.Max)];

    private static string Length(TimeSpan span) => span switch
    {
        { TotalDays: >= 1 } => $"{span.TotalDays:0.#}d",
        { TotalHours: >= 1 } => $"{span.TotalHours:0.#}h",
        _ => Times.Roughly(span),
    };

    private static void WriteJson(Output output, FlowMetrics metrics)
    {
        static Action<Utf8JsonWriter> Number(double value) => json => json.WriteNumberValue(value);
        static Action<Utf8JsonWriter> Seconds(TimeSpan span) => json => json.WriteNumberValue((long)span.TotalSeconds);
        static JsonObject Counts(IReadOnlyDictionary<string, int> counts) => new([.. counts.Select(pair => (pair.Key, (object?)pair.Value))]);
        static JsonObject? Spread(Percentiles? times) => times is null ? null : new([("count", times.Count), .. Ranks(times).Select(rank => ($"{rank.Name}_seconds", (object?)Seconds(rank.Time)))]);
        output.Json(
            ("since", metrics.Since),
            ("until", metrics.Until),
            ("counts", new JsonObject(
                ("total", metrics.ByStatus.Values.Sum()), ("open", metrics.Open), ("blocked", metrics.Blocked), ("overdue", metrics.Overdue),
                ("by_status", Counts(metrics.ByStatus)), ("open_by_priority", Counts(metrics.ByPriority)), ("open_by_type", Counts(metrics.ByType)))),
            ("throughput", new JsonObject(("created", metrics.Created), ("completed", metrics.Completed), ("cancelled", metrics.Cancelled), ("per_week", Number(Math.Round(metrics.CompletedPerWeek, 2))))),
            ("lead_time", Spread(metrics.LeadTime)),
            ("cycle_time", Spread(metrics.CycleTime)),
            ("interval", Word(metrics.Interval)),
            ("series", metrics.Steps.Select(step => new JsonObject(
                ("start", Times.Show(step.Start)), ("created", step.Created), ("completed", step.Completed), ("cancelled", step.Cancelled),
                ("waiting", step.Waiting), ("in_progress", step.InProgress), ("done", step.Done)))),
            ("ageing", metrics.Ageing.Select(one => new JsonObject(
                ("id", one.Task.Id), ("number", one.Task.Number), ("title", one.Task.Title), ("status", one.Task.Status), ("age_seconds", Seconds(one.Age))))));
    }

    private static void ForPrograms(Output output, FlowMetrics metrics)
    {
        output.Row("period", Times.Show(metrics.Since), Times.Show(metrics.Until));
        foreach (var (kind, counts) in new[] { ("status", metrics.ByStatus), ("priority", metrics.ByPriority), ("type", metrics.ByType) })
        {
            foreach (var (name, count) in counts)
            {
                output.Row(kind, name, count.ToString());
            }
        }

        (string, int)[] totals = [("open", metrics.Open), ("blocked", metrics.Blocked), ("overdue", metrics.Overdue), ("created", metrics.Created), ("completed", metrics.Completed), ("cancelled", metrics.Cancelled)];
        foreach (var (name, count) in totals)
        {
            output.Row(name, count.ToString());
        }

        output.Row("per_week", $"{metrics.CompletedPerWeek:0.##}");
        foreach (var (name, times) in new[] { ("lead_time", metrics.LeadTime), ("cycle_time", metrics.CycleTime) })
        {
            output.Row([name, $"count {times?.Count ?? 0}", .. (times is null ? [] : Ranks(times)).Select(rank => $"{rank.Name} {Length(rank.Time)}")]);
        }

        foreach (var step in metrics.Steps)
        {
            output.Row(
                Word(metrics.Interval), Times.Show(step.Start), $"created {step.Created}", $"completed {step.Completed}", $"cancelled {step.Cancelled}",
                $"waiting {step.Waiting}", $"in_progress {step.InProgress}", $"done {step.Done}");
        }

        foreach (var one in metrics.Ageing)
        {
            output.Row("ageing", one.Task.Handle, one.Task.Status, Length(one.Age), one.Task.Title);
        }
    }

    private static void ForPeople(Output output, FlowMetrics metrics)
    {
        void Heading(string title, string facts, bool isFirst = false)
        {
            if (!isFirst)
            {
                output.Line();
            }

            Layout.Wrap([new Span(title, Style.Bold), new Span("  " + facts, Style.Dim)], output.Width).ForEach(output.Line);
        }

        Heading("Now", $"{metrics.Open} open, {metrics.Blocked} blocked, {metrics.Overdue} overdue", isFirst: true);
        Bars(output, [.. metrics.ByStatus.Select(pair => (pair.Key, (double)pair.Value, pair.Value.ToString()))], Style.Blue);

        var period = $"{Times.Show(When.DayOf(metrics.Since))} to {Times.Show(When.DayOf(metrics.Until))}";
        Heading($"Completed by {Word(metrics.Interval)}", $"{period}: {metrics.Completed} completed ({metrics.CompletedPerWeek:0.#} a week), {metrics.Created} created, {metrics.Cancelled} cancelled");
        Bars(output, [.. metrics.Steps.Select(step => (Times.Show(step.Start)[..(metrics.Interval == FlowInterval.Month ? 7 : 10)], (double)step.Completed, step.Completed.ToString()))], Style.Green);
        if (metrics.Steps.Count > 1)
        {
            Heading("Flow", $"at the end of each {Word(metrics.Interval)}");
            Trend(output, "waiting", [.. metrics.Steps.Select(step => step.Waiting)], Style.Blue);
            Trend(output, "in progress", [.. metrics.Steps.Select(step => step.InProgress)], Style.Yellow);
            Trend(output, "done", [.. metrics.Steps.Select(step => step.Done)], Style.Green);
        }

        foreach (var (title, start, times) in new[] { ("Lead time", "created", metrics.LeadTime), ("Cycle time", "started", metrics.CycleTime) }.Where(part => part.Item3 is not null))
        {
            Heading(title, $"{start} to done, {Words.Count(times!.Count, "task")}");
            Bars(output, [.. Ranks(times).Select(rank => (rank.Name, Math.Floor(rank.Time.TotalSeconds), Length(rank.Time)))], Style.Cyan);
        }

        if (metrics.Ageing.Count > 0)
        {
            var (shown, usual) = (metrics.Ageing.Take(MostAgeingShown).ToList(), metrics.CycleTime?.P85);
            List<IReadOnlyList<Span>> Cells(Func<AgeingTask, Span> cell) => [.. shown.Select(one => new[] { cell(one) })];
            Heading("Ageing work", (shown.Count < metrics.Ageing.Count ? $"the oldest {shown.Count} of " : "") + $"{metrics.Ageing.Count} in progress" + (shown[0].Age > usual ? "; ! is past the cycle time's p85" : ""));
            Table.Write(
                output,
                new Column("", Cells(one => new Span($"  {Length(one.Age)}{(one.Age > usual ? " !" : "")}", one.Age > usual ? Style.Red : Style.Plain))),
                new Column("", Cells(one => TaskStyle.Name(one.Task))),
                new Column("", Cells(one => TaskStyle.Status(one.Task)), Least: 11, DropOrder: 1),
                new Column("", Cells(one => one.Task.Title), Least: 10));
        }
    }

    /// <summary>A bar for each row, to an eighth of a cell. Anything above nothing shows.</summary>
    private static void Bars(Output output, List<(string Label, double Value, string Text)> rows, Style style)
    {
        const string Eighths = " ▏▎▍▌▋▊▉";
        var (labels, texts, most) = (Math.Min(output.Width / 2, rows.Max(row => Layout.Width(row.Label))), rows.Max(row => row.Text.Length), rows.Max(row => row.Value));
        var room = Math.Clamp(output.Width - labels - texts - 5, 1, WidestBar);
        foreach (var (label, value, text) in rows)
        {
            var length = value <= 0 ? 0 : Math.Max(1, (int)Math.Round(8 * room * value / most));
            var bar = new Span((new string('█', length / 8) + Eighths[length % 8]).TrimEnd(), style);
            output.Line(Layout.Cut(["  ", .. Layout.Fit([label], labels), $"  {text.PadLeft(texts)} ", bar], output.Width));
        }
    }

    /// <summary>A series on one line, between its first and last values. Where it is too long, it is sampled evenly.</summary>
    private static void Trend(Output output, string label, List<int> values, Style style)
    {
        const string Heights = "▁▂▃▄▅▆▇█";
        var (lead, tail, most) = ($"  {label,-11}  ", $"  {values[0]} → {values[^1]}", Math.Max(1, values.Max()));
        var cells = Math.Clamp(output.Width - lead.Length - tail.Length, 2, values.Count);
        var line = string.Concat(Enumerable.Range(0, cells).Select(cell => Heights[values[cell * (values.Count - 1) / (cells - 1)] * (Heights.Length - 1) / most]));
        output.Line(Layout.Cut([lead, new Span(line, style), new Span(tail, Style.Dim)], output.Width));
    }
}
