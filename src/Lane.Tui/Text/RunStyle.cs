using Lane.Agents.Running;

namespace Lane.Tui.Text;

/// <summary>How the parts of a run look, the same in every view.</summary>
internal static class RunStyle
{
    public static Span Outcome(RunRecord run) => run.IsIdle ? new("idle", Style.Yellow) : new(run.Outcome.Name(), run.Outcome switch
    {
        RunOutcome.Running => Style.Cyan,
        RunOutcome.Succeeded => Style.Green,
        RunOutcome.Failed or RunOutcome.VerifyFailed or RunOutcome.TimedOut or RunOutcome.MergeConflict => Style.Red,
        _ => Style.Yellow,
    });

    public static List<Span> Diff(byte[] patch) =>
    [
        .. Encoding.UTF8.GetString(patch).TrimEnd('\n').Split('\n').Select(line => new Span(line.TrimEnd('\r').Replace("\t", "    ", StringComparison.Ordinal), line switch
        {
            ['d', 'i', 'f', 'f', ' ', ..] or ['+', '+', '+', ' ', ..] or ['-', '-', '-', ' ', ..] => Style.Bold,
            ['+', ..] => Style.Green,
            ['-', ..] => Style.Red,
            ['@', ..] => Style.Cyan,
            _ => Style.Plain,
        })),
    ];

    public static string Took(RunRecord run) => Times.Roughly((run.Ended ?? DateTimeOffset.UtcNow) - run.Started);

    public static string Cost(RunRecord run) => run.Cost is { } cost ? RunNotes.Dollars(cost) : "";
}
