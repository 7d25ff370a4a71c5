using Lane.Agents.Running;

namespace Lane.Tui.Pages;

/// <summary>The end of what a run has printed, as plain text that grows while the run goes on.</summary>
internal sealed class RunLogPage(LiveBoard board, RunRecord run) : ReadingPage
{
    private const int MostBytes = 512 << 10;

    private List<List<Span>> lines = [];
    private int width;

    public override IReadOnlyList<Span> Heading => [new(run.Id + " ", Style.Bold), RunStyle.Outcome(run), $"  {run.Name} {run.Title}"];

    protected override bool FollowsTheEnd => true;

    public static List<List<Span>> Read(RunRecord run, int lastBytes)
    {
        var lines = new List<List<Span>>();
        RunOutput.ReadLines(run, text => lines.AddRange(text.Split('\n').Select(line => (List<Span>)[line])), lastBytes: lastBytes);
        return lines;
    }

    public override void Refresh()
    {
        var (known, room) = (run, width);
        if (room == 0 || board.Ui.Top != this)
        {
            return;
        }

        board.Ask(this, _ => (Run: RunStore.Current(known.Folder) ?? known, Lines: Read(known, MostBytes).SelectMany(line => Layout.Wrap(line, room)).ToList()), found =>
        {
            (run, lines) = found;
            if (run.IsRunning)
            {
                board.Ui.After(this, TimeSpan.FromMilliseconds(500), Refresh);
            }
        });
    }

    protected override IReadOnlyList<List<Span>> LinesFor(int width)
    {
        if (this.width != width)
        {
            this.width = width;
            Refresh();
        }

        return lines;
    }
}
