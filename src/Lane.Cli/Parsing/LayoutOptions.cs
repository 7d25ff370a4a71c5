namespace Lane.Cli.Parsing;

/// <summary>The options by which a list is sorted and grouped.</summary>
internal sealed class LayoutOptions
{
    private readonly Option<string[]> sort = Define.List("--sort", "KEYS", "Keys of the query, or rank or pick; -KEY or KEY:desc reverses one");
    private readonly Option<string> group = Define.Value("--group", "KEY", "Under a heading for each value, such as status, assignee or milestone");

    public IReadOnlyList<Option> All => [sort, group];

    public List<string> SortBy(CommandLine line) => line.List(sort);

    public string? GroupBy(CommandLine line) => line.Get(group);
}
