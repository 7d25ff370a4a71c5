namespace Lane.Cli.Views;

/// <summary>The waves and the critical path, as text or JSON.</summary>
internal static class GraphView
{
    public static void Json(CliContext cli, TaskGraph graph) => cli.Output.Json([
        ("waves", graph.Waves.Select(Ids)),
        ("critical_path", Ids(graph.CriticalPath)),
        ("max_parallel", graph.MaxParallel),
        ("stuck", Ids(graph.Stuck)),
        .. graph.Focus is null ? [] : new (string, object?)[] { ("blocked_by", Ids(graph.Blockers)), ("blocks", Ids(graph.Blocked)) },
        ("tasks", cli.Fields.IsChosen ? ListView.Json(cli, graph.Tasks) : graph.Tasks.Select(task =>
            new JsonObject(("id", task.Id), ("number", task.Number), ("title", task.Title), ("status", task.Status), ("ready", task.IsReady), ("waits_for", Ids(graph.WaitsFor(task)))))),
    ]);

    public static void Text(CliContext cli, TaskGraph graph)
    {
        var (output, critical) = (cli.Output, graph.CriticalPath.Count > 1 ? graph.CriticalPath.ToHashSet() : []);
        if (graph.Focus is { } focus)
        {
            output.Line(TaskStyle.Name(focus), " ", TaskStyle.Title(focus));
            output.Line(new Span("waits for: ", Style.Dim), Some(graph.Blockers, ", "));
            output.Line(new Span("holds up:  ", Style.Dim), Some(graph.Blocked, ", "));
            output.Line();
        }

        if (graph.Tasks.Count == 0)
        {
            output.Notice("No task is open there.");
            return;
        }

        var width = output.IsTerminal ? graph.Tasks.Max(task => task.Name.Length) : 0;
        foreach (var (title, tasks) in graph.Waves.Select((wave, i) => ($"Wave {i + 1}", wave)).Append(("Stuck in or behind a cycle", graph.Stuck)).Where(part => part.Item2.Count > 0))
        {
            output.Line(new Span(title, Style.Bold), new Span($" ({tasks.Count})", Style.Dim));
            foreach (var task in tasks)
            {
                var (mark, after) = (critical.Contains(task) ? "*" : " ", graph.WaitsFor(task) is { Count: > 0 } earlier ? $"after {Some(earlier, ", ")}" : "");
                if (!output.IsTerminal)
                {
                    output.Row($"{mark} {task.Handle} {task.Status} {task.Title}{(after.Length == 0 ? "" : $" ({after})")}");
                    continue;
                }

                List<Span> tail = ["  ", TaskStyle.Status(task), .. Layout.Cut([new Span("  " + after, Style.Dim)], output.Width / 3)];
                output.Line([new Span(mark, Style.Red), " ", .. Layout.Fit([TaskStyle.Name(task)], width), " ", .. Layout.Cut([TaskStyle.Title(task)], output.Width - width - 3 - Layout.Width(tail)), .. tail]);
            }

            output.Line();
        }

        var estimate = graph.CriticalPath.Sum(task => task.Estimate ?? 0);
        output.Line($"{Words.Count(graph.Tasks.Count, "task")} in {Words.Count(graph.Waves.Count, "wave")}, at most {graph.MaxParallel} at once.");
        foreach (var line in critical.Count == 0 ? [] : Layout.Wrap([$"Critical path (*): {Some(graph.CriticalPath, " -> ")}{(estimate > 0 ? $", estimated {Amounts.Show(estimate)}" : "")}"], output.IsTerminal ? output.Width : int.MaxValue))
        {
            output.Line(line);
        }
    }

    private static IEnumerable<string> Ids(IEnumerable<TaskItem> tasks) => tasks.Select(task => task.Id);

    private static string Some(IReadOnlyList<TaskItem> tasks, string separator)
    {
        const int Most = 20;
        return tasks.Count == 0 ? "nothing" : string.Join(separator, tasks.Take(Most).Select(task => task.Name)) + (tasks.Count > Most ? $" and {tasks.Count - Most} more" : "");
    }
}
