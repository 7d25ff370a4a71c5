using Lane.Agents.Running;

namespace Lane.Cli.Commands;

/// <summary>How runs, their logs and their changes are printed.</summary>
internal static class RunsView
{
    public static JsonObject Json(RunRecord run) => new(
        ("id", run.Id), ("task", run.Task), ("name", run.Name), ("title", run.Title), ("agent", run.Agent), ("actor", run.Actor), ("trigger", run.Trigger),
        ("outcome", run.Outcome.Name()), ("reason", run.Reason), ("exit_code", run.ExitCode), ("idle", run.IsIdle), ("started", run.Started), ("ended", run.Ended),
        ("directory", run.Directory), ("branch", run.Branch), ("merged", run.Merged),
        ("tokens", run.Usage is { } used ? new JsonObject(("input", used.InputTokens), ("cached", used.CachedTokens), ("output", used.OutputTokens)) : null),
        ("cost", run.Cost), ("session", run.Session), ("folder", run.Folder));

    public static void List(Output output, List<RunRecord> all, int? limit)
    {
        var runs = all.TakeLast(limit ?? all.Count).ToList();
        if (output.IsJson)
        {
            output.Json(("runs", runs.Select(Json)), ("total", all.Count));
        }
        else if (runs.Count == 0)
        {
            output.Notice("No runs. Start one with: lane run");
        }
        else if (!output.IsTerminal)
        {
            runs.ForEach(run => output.Row(run.Id, run.Name!, RunStyle.Outcome(run).Text, run.Agent ?? "", Times.Show(run.Started), RunStyle.Took(run), RunStyle.Cost(run), run.Title ?? run.Trigger ?? ""));
        }
        else
        {
            Column Of(string heading, Func<RunRecord, Span> cell, int? least = null, int drop = 0) => new(heading, [.. runs.Select(run => new[] { cell(run) })], least, drop);
            Table.Write(
                output,
                Of("RUN", run => new(run.Id, Style.Dim)),
                Of("TASK", run => run.Name!, least: 10),
                Of("OUTCOME", RunStyle.Outcome),
                Of("STARTED", run => $"{Times.Roughly(DateTimeOffset.UtcNow - run.Started)} ago", drop: 4),
                Of("TOOK", run => RunStyle.Took(run), drop: 5),
                Of("COST", run => RunStyle.Cost(run), drop: 3),
                Of("AGENT", run => run.Agent ?? "", least: 11, drop: 2),
                Of("TRIGGER", run => run.Trigger ?? "", least: 14, drop: 1),
                Of("TITLE", run => run.Title ?? "", least: 12));
        }
    }

    public static void Show(Output output, RunRecord run)
    {
        if (output.IsJson)
        {
            output.Json(("run", Json(run)));
            return;
        }

        output.Line(new Span(run.Id, Style.Bold), " ", RunStyle.Outcome(run), run.Reason is null ? "" : $": {run.Reason}");
        (string Label, string? Value)[] facts =
        [
            ("Task", run.Task is null ? null : $"{run.Name} {run.Title}"), ("Trigger", run.Trigger), ("Agent", run.Actor is null ? run.Agent : $"{run.Agent}, as {run.Actor}"),
            ("Started", Times.Show(run.Started)), (run.IsRunning ? "Running" : "Took", RunStyle.Took(run)), ("Silent", run.IsRunning ? Times.Roughly(DateTimeOffset.UtcNow - run.LastOutput) : null),
            ("Folder", run.Directory), ("Branch", run.Branch), ("Merged", run.Merged),
            ("Tokens", run.Usage is { } used ? $"{used.InputTokens} in ({used.CachedTokens} cached), {used.OutputTokens} out" : null), ("Cost", RunStyle.Cost(run)), ("Session", run.Session),
            ("Prompt", File.Exists(run.PathOf(RunFiles.Prompt)) ? run.PathOf(RunFiles.Prompt) : null),
        ];
        foreach (var (label, value) in facts.Where(fact => !string.IsNullOrEmpty(fact.Value)))
        {
            output.Line(new Span($"{label,-9}", Style.Dim), value!);
        }
    }

    public static void Log(Output output, RunRecord run, bool follows, bool isRaw)
    {
        bool Wait()
        {
            output.Flush();
            Thread.Sleep(RunOutput.PollInterval);
            return true;
        }

        var (wait, text, isEmpty) = (follows ? Wait : (Func<bool>?)null, new StringBuilder(), true);
        if (isRaw)
        {
            RunOutput.ReadBytes(run, output.Raw().Write, wait);
            return;
        }

        RunOutput.ReadLines(
            run,
            line =>
            {
                isEmpty = false;
                if (output.IsJson)
                {
                    text.Append(line).Append('\n');
                }
                else
                {
                    output.Block(line);
                }
            },
            wait);
        run = RunStore.Current(run.Folder) ?? run;
        if (output.IsJson)
        {
            output.Json(("run", Json(run)), ("log", text.ToString()));
        }
        else if (isEmpty || !run.IsRunning)
        {
            output.Notice($"{run.Id} {(run.IsRunning ? "has printed nothing yet." : $"{run.Outcome.Name()}{(isEmpty ? ", and printed nothing" : "")}: {run.Reason}")}");
        }
    }

    public static void Diff(CliContext cli, RunRecord run)
    {
        var (output, patch) = (cli.Output, RunDiff.Read(cli.Board, run));
        if (output.IsJson)
        {
            output.Json(("run", Json(run)), ("diff", Encoding.UTF8.GetString(patch)));
        }
        else if (patch.Length == 0)
        {
            output.Notice(run.Start is null ? $"{run.Id} has no commit to compare with." : $"{run.Id} has changed no file.");
        }
        else if (!output.IsTerminal)
        {
            // As git gives it, so that it can be applied.
            output.Raw().Write(patch);
        }
        else
        {
            RunStyle.Diff(patch).ForEach(line => output.Line(line));
        }
    }

    public static void Plan(Output output, RunRecord run)
    {
        var plan = RunOutput.Plan(run) ?? throw LaneException.NotFound("no_plan", $"{run.Id} ({run.Name}) has written no plan.", $"See what it did with: lane runs log {run.Id}");
        if (output.IsJson)
        {
            output.Json(("run", Json(run)), ("plan", plan));
        }
        else
        {
            output.Block(plan);
        }
    }
}
