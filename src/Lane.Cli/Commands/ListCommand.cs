namespace Lane.Cli.Commands;

internal static class ListCommand
{
    public static LaneCommand Create()
    {
        var (filter, page) = (new FilterOptions(), new PageOptions());
        var claimedBy = Define.Value("--claimed-by", "NAME", "Held by NAME");
        var unclaimed = Define.Flag("--unclaimed", "Held by no one");
        var blocked = Define.Flag("--blocked", "Marked as blocked, or waiting for a dependency");
        var notBlocked = Define.Flag("--not-blocked", "Neither");
        var archived = Define.Flag("--archived", "Only archived tasks");
        var all = Define.Flag("--all", "Closed tasks too");
        var text = Define.Value("--search|-s", "TEXT", "With this text in the title, a label or the body");
        var view = Define.Value("--view", "NAME", "Start from a saved view");
        var layout = new LayoutOptions();
        var csv = new CsvView();
        var reverse = Define.Flag("--reverse|-r", "Reverse the order");
        return new("list", "List the tasks that are not closed", [.. filter.WithQuery, claimedBy, unclaimed, blocked, notBlocked, archived, all, text, view, .. layout.All, reverse, .. page.All, .. csv.Options])
        {
            Examples = ["lane list status:todo,review label:ui -label:wip", "lane list \"due<+7d\" --sort priority,due --group assignee", "lane list --all --sort -updated -n 10", "lane list --json --fields number,title"],
            Run = cli =>
            {
                var line = cli.Line;
                line.AtMostOne(blocked, notBlocked);
                line.AtMostOne(claimedBy, unclaimed);
                var query = page.Apply(line, filter.Read(line)) with
                {
                    Categories = line.Has(archived) && !line.Has(all) ? [Category.Archived] : [],
                    IncludeClosed = line.Has(all),
                    ClaimedBy = line.Get(claimedBy),
                    Claimed = line.Has(unclaimed) ? false : null,
                    Blocked = line.Has(blocked) ? true : line.Has(notBlocked) ? false : null,
                    Contains = line.Get(text),
                    SortBy = layout.SortBy(line),
                    GroupBy = layout.GroupBy(line),
                    Reverse = line.Has(reverse),
                };
                if (line.Get(view) is { } name)
                {
                    var saved = cli.Board.GetConfig().RequireView(name);
                    query = query with { View = saved.Name };
                    cli.Fields.ChooseUnlessChosen(saved.Columns);
                }

                var isFiltered = query.Text is not null || line.Command!.Options.Except([.. page.All, .. layout.All, reverse]).Any(line.Has);
                var found = cli.Board.List(query);
                if (csv.IsAsked(cli))
                {
                    cli.Fields.ChooseUnlessChosen(["number", "title", "status", "priority", "type", "labels", "assignees", "due", "created", "updated"]);
                    csv.Write(cli, ListView.Rows(cli, found.Tasks).Prepend(cli.Fields.Keys));
                    return;
                }

                ListView.Write(cli, found, line.Has(page.Compact), isFiltered ? "No task matches." : "No task is open. Add one with: lane create TITLE");
            },
        };
    }
}
