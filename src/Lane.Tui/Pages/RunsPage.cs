using Lane.Agents.Running;
using Lane.Agents.Watching;

namespace Lane.Tui.Pages;

/// <summary>The agents' runs in this clone, those that are going on first, above the last words of the selected one.</summary>
internal sealed class RunsPage(LiveBoard board) : ListPage<RunRecord>(board, "Runs")
{
    private const int MostListed = 200;
    private const int TailBytes = 32 << 10;

    private readonly object tailSlot = new();
    private (bool IsWatched, string? Pause)? watcher;
    private (string? Run, List<List<Span>> Lines) tail = (null, []);
    private RunRecord? tailed;

    public override IReadOnlyList<Span> Heading =>
        [.. base.Heading, new(watcher switch { (_, not null) => "  the watcher is paused", (true, _) => "  a watcher is at work", _ => "" }, watcher?.Pause is null ? Style.Dim : Style.Yellow)];

    protected override string[] Headings => ["TASK", "OUTCOME", "AGENT", "STARTED", "TOOK", "COST", "TITLE"];

    protected override Binding[] Actions =>
    [
        new("enter", "Read its log", With(run => Ui.Open(new RunLogPage(Live, run))), Hint("log")),
        new("d", "See what it changed", With(Diff), Hint("diff")),
        new("a", "Join its terminal; Ctrl-] leaves", With(Attach), Selected is { IsRunning: true } ? "attach" : null),
        new("s", "Stop it", With(Stop), Selected is { IsRunning: true } ? "stop" : null),
        new("o", "Open its task", With(OpenTask), Hint("task")),
        new("p", "Pause or resume the watcher", Pause, watcher switch { (_, not null) => "resume", (true, _) => "pause", _ => null }),
    ];

    public override void Refresh() => Live.Ask(
        this,
        fresh => (Runs: Enumerable.Reverse(new RunStore(fresh).List()).OrderBy(run => !run.IsRunning).Take(MostListed).ToList(), new WatchFolder(fresh).HasWatcher, new WatchFolder(fresh).Pause),
        found =>
        {
            watcher = (found.HasWatcher, found.Pause?.Reason);
            Show(found.Runs);

            // Runs change no file of the board, so they are looked at for as long as they are in sight.
            Ui.After(this, TimeSpan.FromSeconds(found.Runs.Exists(run => run.IsRunning) ? 1 : 5), () => (Ui.Top == this ? this : null)?.Refresh());
        });

    public override void Draw(Canvas canvas, Rect area)
    {
        if (Selected is not { } run)
        {
            canvas.Rule(area);
            canvas.Lines(area.Below(2).Inset(1), Layout.Wrap([watcher is null ? "" : "No agent has run in this clone. Start one with 'lane run', or have 'lane watch' start them as tasks arrive."], area.Width - 2));
            return;
        }

        if (!ReferenceEquals(tailed, run))
        {
            tailed = run;
            Live.Ask(tailSlot, _ => RunLogPage.Read(run, TailBytes), lines => tail = (run.Id, lines));
        }

        var table = area.Top(Math.Min(Items.Count + 3, area.Height / 2));
        var pane = area.Below(table.Height);
        base.Draw(canvas, table);
        canvas.Rule(pane, new Span(run.Id, Style.Bold), new Span(run.Reason is null ? "" : $"  {run.Reason}", Style.Dim));
        canvas.Lines(pane.Below(1).Inset(1), tail.Run == run.Id ? tail.Lines.TakeLast(pane.Height - 1) : []);
    }

    protected override Span[] Cells(RunRecord item) =>
    [
        new(item.Name ?? "", Style.Bold), RunStyle.Outcome(item), Layout.Cut([item.Agent ?? ""], 14)[0], $"{Times.Roughly(DateTimeOffset.UtcNow - item.Started)} ago",
        RunStyle.Took(item), RunStyle.Cost(item), item.Title ?? item.Trigger ?? "",
    ];

    protected override string Identity(RunRecord item) => item.Id;

    private string? Hint(string word) => Selected is null ? null : word;

    private void Diff(RunRecord run)
    {
        var wait = new Waiting(Ui);
        Live.Ask(
            null,
            fresh => RunDiff.Read(fresh, run) is [_, ..] patch ? RunStyle.Diff(patch).ConvertAll(line => (List<Span>)[line]) : [[new Span("It has changed no file.", Style.Dim)]],
            lines => wait.End(() => Ui.Open(new TextPage($"Changes of {run.Id}", _ => lines))),
            wait.Fail);
    }

    private void Attach(RunRecord run)
    {
        if (!run.IsRunning)
        {
            Ui.Messages.Note($"{run.Id} has ended. Enter shows its log.");
            return;
        }

        Ui.Lend(() =>
        {
            OwnTerminal.Show(Encoding.UTF8.GetBytes($"Attached to {SafeText.Line(run.Id)}. Ctrl-] goes back to the board, and leaves it running.\n"));
            RunAttachment.Attach(run, SafeText.Line);
        });
    }

    private void Stop(RunRecord run) => Ui.Dialog = !run.IsRunning ? null : new Confirmation(Ui, $"Stop {run.Id}, which works on {run.Name}?", "stop", () =>
    {
        Ui.Messages.Note($"Stopping {run.Id}…");
        Live.Start(fresh => RunStopper.Stop(fresh, run, $"Stopped by {fresh.Home.ActorFor(new()).Name}."), ended => Ui.Messages.Done($"{ended.Id} has ended: {ended.Outcome.Name()}"));
    });

    private void OpenTask(RunRecord run)
    {
        if (Live.State.All.FirstOrDefault(task => task.Id == run.Task) is { } task)
        {
            Ui.Open(new TaskPage(Live, task));
        }
        else
        {
            Ui.Messages.Note($"{run.Id} has no task on the board.");
        }
    }

    private void Pause() => Live.Ask(
        null,
        fresh =>
        {
            var folder = new WatchFolder(fresh);
            folder.SetPause(folder.Pause is null ? "" : null);
            return folder.Pause is null ? "The watcher may start runs again" : "The watcher starts no new run until you press p again";
        },
        said =>
        {
            Ui.Messages.Done(said);
            Refresh();
        });
}
