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
        var sort = Define.Value("--sort", "KEY", "number, title, status, priority, due, created, updated or pick");
        var reverse = Define.Flag("--reverse|-r", "Reverse the order");
        return new("list", "List the tasks that are not closed", [.. filter.All, claimedBy, unclaimed, blocked, notBlocked, archived, all, text, sort, reverse, .. page.All])
        {
            Examples = ["lane list --status todo,review --label ui", "lane list --all --sort updated --reverse -n 10", "lane list --json --fields number,title"],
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
                    Order = line.Get(sort) is { } key ? Order(key) : null,
                    Reverse = line.Has(reverse),
                };
                var isFiltered = line.Command!.Options.Except([.. page.All, sort, reverse]).Any(line.Has);
                ListView.Write(cli, cli.Board.List(query), line.Has(page.Compact), isFiltered ? "No task matches." : "No task is open. Add one with: lane create TITLE");
            },
        };
    }

    private static TaskOrder Order(string key)
    {
        string[] keys = ["number", "title", "status", "priority", "due", "created", "updated", "pick"];

        // karr calls the number the id.
        return Names.Same(key, "id") ? TaskOrder.Number
            : Names.IndexOf(keys, key) is >= 0 and var index ? (TaskOrder)index
            : throw LaneException.Usage($"Tasks can't be sorted by '{key}'.", $"{Names.Suggest(keys, key)}Choose from: {string.Join(", ", keys)}.");
    }
}
