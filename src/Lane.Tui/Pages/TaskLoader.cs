using Lane.Code;

namespace Lane.Tui.Pages;

/// <summary>One task in full, laid out for a width. Until it has been read, it has only its heading.</summary>
internal sealed record LaidOutTask(string Id, TaskDetail? Detail, IReadOnlyList<List<Span>> Lines);

/// <summary>Reads and lays out a task on another thread, since a long text, a renderer or a long history can take a while.</summary>
/// <param name="board">The board.</param>
/// <param name="isFull">Whether to add its history and commits, which come in a second step.</param>
internal sealed class TaskLoader(LiveBoard board, bool isFull)
{
    /// <summary>From this width on, the facts and the history stand beside the text.</summary>
    private const int WideScreen = 110;
    private const int Gap = 3;

    private (string Id, int Width, BoardState State)? asked;
    private LaidOutTask? last;

    /// <summary>The newest that is known of the task. It asks for more if that is out of date.</summary>
    public LaidOutTask For(TaskItem task, int width)
    {
        if (asked != (task.Id, width, board.State))
        {
            asked = (task.Id, width, board.State);
            Load(task, width, withPast: isFull && last?.Id == task.Id);
        }

        return last?.Id == task.Id ? last : new(task.Id, null, TaskSheet.Heading(task, width));
    }

    private static List<List<Span>> LayOut(TaskDetail detail, TaskCode code, IReadOnlyList<LogEntry> log, int width, bool factsFirst)
    {
        var side = width < WideScreen ? width : Math.Max(width * 2 / 5, Math.Min(70, width - TaskSheet.ReadableWidth - Gap));
        var main = width < WideScreen ? width : Math.Min(TaskSheet.ReadableWidth, width - side - Gap);
        var (heading, prose, facts) = (TaskSheet.Heading(detail.Task, main), TaskSheet.Prose(detail, main), TaskSheet.FactLines(detail, code, side));
        List<List<Span>> history = log.Count == 0 ? [] : [[], [new Span("History", Style.Bold)], .. log.Reverse().SelectMany(entry => Entry(entry, side))];
        if (width < WideScreen)
        {
            return factsFirst ? [.. heading, [], .. facts, .. prose, .. history] : [.. heading, .. prose.Skip(1), .. prose.Count == 0 ? facts : [[], .. facts]];
        }

        List<List<Span>> left = [.. heading, .. prose.Count == 0 ? [[], [new Span("No description. E writes one, and c adds a comment.", Style.Dim)]] : prose], right = [.. facts, .. history];
        return [.. Enumerable.Range(0, Math.Max(left.Count, right.Count)).Select(i => (List<Span>)[.. Layout.Fit(left.ElementAtOrDefault(i) ?? [], main), new Span(" │ ", Style.Dim), .. right.ElementAtOrDefault(i) ?? []])];
    }

    private static List<List<Span>> Entry(LogEntry entry, int width) =>
        Layout.Hang([new Span(TaskStyle.Local(entry.Time) + "  ", Style.Dim)], [new Span(entry.Actor + " ", Style.Green), new Span(entry.Action + " ", Style.Cyan), entry.Detail], width);

    private void Load(TaskItem task, int width, bool withPast) => board.Ask(
        this,
        fresh => fresh.Get(task.Id) is var detail
            ? new LaidOutTask(task.Id, detail, LayOut(detail, withPast ? fresh.GetCode(detail) : TaskCode.None, withPast ? fresh.Log(new() { Task = task.Id }) : [], width, isFull))
            : null,
        loaded =>
        {
            last = loaded;
            asked = isFull && !withPast ? null : asked;
        },
        error => last = new(task.Id, null, [.. TaskSheet.Heading(task, width), [], .. Layout.Wrap([new Span(error.Message, Style.Red)], width)]));
}
