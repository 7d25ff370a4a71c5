namespace Lane.Cli.Commands;

internal static class ViewCommand
{
    public static LaneCommand Create()
    {
        var action = Define.Optional("NAME|save|remove", "A view to show; leave it out to see them all");
        var words = Define.Words(CommandLine.QueryName, "After save: its name, then its query. After remove: its name", required: false);
        var layout = new LayoutOptions();
        return new("view", "Save a query under a name, or show one", [action, words, .. layout.All, .. WriteFlags.Any])
        {
            Details = "A view also keeps --sort, --group and --fields, and travels with the board. 'lane list --view NAME' takes further options, and view:NAME works in any query.",
            Examples = ["lane view save mine assignee:me --sort priority --group status", "lane view mine", "lane view remove mine"],
            Run = cli =>
            {
                var line = cli.Line;
                switch (line.Get(action), line.Words(words))
                {
                    case (null or "list", []):
                        List(cli.Output, cli.Board.GetConfig().Views);
                        break;
                    case ("save", [var name and not ("save" or "remove" or "list"), .. var query]):
                        var view = new SavedView(name) { Query = string.Join(' ', query.Select(word => word.TrimStart())), SortBy = layout.SortBy(line), GroupBy = layout.GroupBy(line), Columns = cli.Fields.Keys };
                        WriteView.Whole(cli, cli.Apply(new SaveView(view)), $"Saved the view. Show it with: lane view {Shell.Quote(name)}", ("view", Json(view)));
                        break;
                    case ("remove", [var name]):
                        WriteView.Whole(cli, cli.Apply(new RemoveView(name)), $"Removed the view '{name}'.", ("removed", name));
                        break;
                    case ({ } name and not ("save" or "remove"), _):
                        cli.Fields.ChooseUnlessChosen(cli.Board.GetConfig().RequireView(name).Columns);
                        ListView.Write(cli, cli.Board.List(new() { View = name, Text = line.Query(words), SortBy = layout.SortBy(line), GroupBy = layout.GroupBy(line) }), compact: false, "No task matches.");
                        break;
                    default:
                        throw line.Mistake("Use 'lane view NAME', 'lane view save NAME QUERY' or 'lane view remove NAME'. A view can't be called save, remove or list.");
                }
            },
        };
    }

    public static JsonObject Json(SavedView view) => new(("name", view.Name), ("query", view.Query), ("sort", view.SortBy), ("group", view.GroupBy), ("columns", view.Columns));

    private static void List(Output output, IReadOnlyList<SavedView> views)
    {
        if (output.IsJson)
        {
            output.Json(("views", views.Select(Json)));
            return;
        }

        Table.WriteAny(
            output,
            ["VIEW", "QUERY", "SORT", "GROUP", "FIELDS"],
            [.. views.Select(view => new Span[] { new(view.Name, Style.Cyan), view.Query, string.Join(',', view.SortBy), view.GroupBy ?? "", string.Join(',', view.Columns) })]);
        if (views.Count == 0)
        {
            output.Notice("There are no views. Make one with: lane view save NAME QUERY");
        }
    }
}
