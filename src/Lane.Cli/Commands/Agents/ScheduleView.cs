using Lane.Agents.Running;
using Lane.Agents.Watching;

namespace Lane.Cli.Commands;

/// <summary>The board's schedules, with how each stands in this clone.</summary>
internal static class ScheduleView
{
    public static void List(CliContext cli)
    {
        var (output, reader, folder) = (cli.Output, new RuleReader(cli.Board), new WatchFolder(cli.Board));
        var (runs, due) = (new RunStore(cli.Board).List(), folder.HasWatcher ? folder.Load().Due : []);
        var rows = reader.ScheduleNames.ConvertAll(name => new Row(
            name, key => reader.Stored(name, key), Problem(reader, name), due.TryGetValue(name, out var planned) ? planned.Next : null, runs.FindLast(run => ScheduledRun.IsOf(run, name))));
        if (output.IsJson)
        {
            output.Json(("schedules", rows.Select(row => new JsonObject(
                ("name", row.Name), ("when", row.Stored("when")), ("agent", row.Stored("agent")), ("prompt", row.Stored("prompt")), ("enabled", row.IsEnabled), ("next", row.Next),
                ("last", row.Last is null ? null : RunsView.Json(row.Last)), ("problem", row.Problem?.Message)))));
            return;
        }

        Table.WriteAny(output, ["NAME", "WHEN", "AGENT", "STATE", "NEXT", "LAST"], rows.ConvertAll(row => new Span[]
        {
            row.Name, row.Stored("when") ?? "", row.Stored("agent") ?? "",
            row.Problem is { } problem ? new(problem.Code == "untrusted" ? "untrusted" : "broken", Style.Red) : row.IsEnabled ? "enabled" : new Span("disabled", Style.Dim),
            row.Next is { } next ? $"in {Times.Roughly(next - DateTimeOffset.UtcNow)}" : "",
            row.Last is { } last ? $"{RunStyle.Outcome(last).Text}, started {Times.Roughly(DateTimeOffset.UtcNow - last.Started)} ago" : "",
        }));
        foreach (var row in rows.Where(row => row.Problem is not null))
        {
            output.Notice($"{row.Name}: {row.Problem!.Message} {row.Problem.Hint}");
        }

        if (rows.Count == 0)
        {
            output.Notice("No schedules. Add one with: lane schedule add NAME WHEN --prompt TEXT");
        }
        else if (!folder.HasWatcher || folder.Pause is not null)
        {
            output.Notice(folder.HasWatcher ? "The watcher is paused, so none will start. Go on with: lane watch resume" : "No watcher is running, so none will start. Start one with: lane watch");
        }
    }

    private static LaneException? Problem(RuleReader reader, string name)
    {
        try
        {
            reader.Schedule(name);
            return null;
        }
        catch (LaneException error)
        {
            return error;
        }
    }

    private sealed record Row(string Name, Func<string, string?> Stored, LaneException? Problem, DateTimeOffset? Next, RunRecord? Last)
    {
        public bool IsEnabled => Words.TryFlag(Stored("disabled")) != true;
    }
}
