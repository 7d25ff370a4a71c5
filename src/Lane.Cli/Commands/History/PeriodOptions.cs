namespace Lane.Cli.Commands;

/// <summary>The options that name a stretch of time.</summary>
internal sealed class PeriodOptions
{
    public Option<string> Since { get; } = Define.Value("--since", "WHEN", "From then on: 2027-03-01, monday, -7d, an instant, or a commit or tag");

    public Option<string> Until { get; } = Define.Value("--until", "WHEN", "Up to and including then");

    public IReadOnlyList<Option> All => [Since, Until];
}
