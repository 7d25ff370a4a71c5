namespace Lane.Cli.Commands;

internal static class SearchCommand
{
    public static LaneCommand Create()
    {
        var text = Define.Words("TEXT", "The words to find; the start of a word is enough", required: true);
        var (filter, page) = (new FilterOptions(), new PageOptions());
        var where = Define.Value("--where", "QUERY", "Only among the tasks that match this query");
        return new("search", "Find tasks, open or closed, by the words in them", [text, where, .. filter.All, .. page.All])
        {
            Details = "It looks in titles, labels, bodies and comments, ignores case and accents, forgives a typo, and puts the best match first.",
            Examples = ["lane search login timeout", "lane search crash --where 'is:open label:ui'"],
            Run = cli =>
            {
                var line = cli.Line;
                var result = cli.Board.Search(string.Join(' ', line.Words(text)), page.Apply(line, filter.Read(line)) with { Text = line.Get(where) });
                SearchView.Write(cli, result, line.Has(page.Compact));
            },
        };
    }
}
