namespace Lane.Cli.Parsing;

/// <summary>The options by which a list is cut and laid out.</summary>
internal sealed class PageOptions
{
    private readonly Option<string> limit = Define.Value("--limit|-n", "N", "Show at most N");
    private readonly Option<string> cursor = Define.Value("--cursor", "NEXT", "Go on from the \"next\" of an earlier page");

    public Option<bool> Compact { get; } = Define.Flag("--compact", "The shortest lines: number, status (* claimed, ! blocked), priority (P0 is the highest), title");

    public IReadOnlyList<Option> All => [limit, cursor, Compact];

    public TaskQuery Apply(CommandLine line, TaskQuery query) => query with { Limit = line.Count(limit), Cursor = line.Get(cursor) };
}
