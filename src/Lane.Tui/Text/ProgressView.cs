namespace Lane.Tui.Text;

/// <summary>How an epic's or a milestone's progress looks.</summary>
internal static class ProgressView
{
    private const int BarWidth = 10;

    public static string Summary(Progress progress)
    {
        string?[] parts =
        [
            $"{progress.Done} of {progress.Total} done ({progress.Percent}%)",
            progress.Started > 0 ? $"{progress.Started} started" : null,
            progress.Blocked > 0 ? $"{progress.Blocked} blocked" : null,
            progress.Estimate + progress.Spent > 0 ? $"{Amounts.Show(progress.Spent)} spent of {Amounts.Show(progress.Estimate)} estimated" : null,
        ];
        return string.Join(", ", parts.OfType<string>());
    }

    public static Span Health(Progress progress) => new(
        $"{progress.Health}{(progress.Reason is null ? "" : $" ({progress.Reason})")}",
        progress.Health switch { Words.OnTrack => Style.Green, Words.AtRisk => Style.Yellow, _ => Style.Red });

    public static Span[] Bar(Progress progress) =>
    [
        new(new string('█', progress.Percent * BarWidth / 100), Style.Green),
        new(new string('░', BarWidth - (progress.Percent * BarWidth / 100)), Style.Dim),
        $" {progress.Percent,3}%",
    ];
}
