namespace Lane.Cli.Commands;

internal static class SearchCommand
{
    public static LaneCommand Create()
    {
        var text = Define.Words("TEXT", "The words to find; the start of a word is enough", required: true);
        var (filter, page) = (new FilterOptions(), new PageOptions());
        return new("search", "Find tasks, open or closed, by the words in them", [text, .. filter.All, .. page.All])
        {
            Details = "It looks in titles, labels, bodies and comments, ignores case and accents, and puts the best match first.",
            Examples = ["lane search login timeout"],
            Run = cli => ListView.Write(
                cli, cli.Board.Search(string.Join(' ', cli.Line.Words(text)), page.Apply(cli.Line, filter.Read(cli.Line))), cli.Line.Has(page.Compact), "No task has all of those words."),
        };
    }
}
