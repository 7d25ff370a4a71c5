using Lane.Registry;

namespace Lane.Cli.Commands;

internal static class BoardsCommand
{
    private static readonly string[] Actions = ["list", "tasks", "sync", "add", "remove", "tag", "untag"];

    public static LaneCommand Create()
    {
        var action = Define.Optional("ACTION", "list (the default), tasks [QUERY], sync, add [PATH], remove NAME, tag NAME TAGS or untag NAME TAGS");
        var words = Define.Words(CommandLine.QueryName, "For tasks, the query (see: lane help query); for another action, its PATH, NAME or TAGS", required: false);
        var tags = Define.List("--tags|--tag", "a,b", "Only boards with any of these tags; with add, the tags to give");
        var here = Define.Flag("--here", "Only this repository's boards");
        var name = Define.Value("--name", "N", "With add: what to call it (default: its repository's folder)");
        var all = Define.Flag("--all", "With tasks: closed ones too");
        var sort = Define.Value("--sort", "KEY", $"With tasks: {string.Join(", ", TasksAcross.SortKeys)} (default: board)");
        var limit = Define.Value("--limit|-n", "N", "With tasks: show at most N");
        return new("boards", "See, query and sync all your boards at once", action, words, tags, here, name, all, sort, limit, WriteFlags.DryRun)
        {
            Details = "Your boards are those that you have added, your personal ones, and this repository's. Removing one only takes it off the list. "
                + "Only 'sync' uses the network, and it shares no board that isn't shared yet.",
            Examples = ["lane boards", "lane boards add --tags work", "lane boards tasks \"assignee:me due<+7d\" --sort due", "lane boards sync --tags work"],
            Run = cli =>
            {
                var line = cli.Line;
                var verb = line.Get(action) ?? Actions[0];
                var registry = new BoardRegistry(cli.Repository, cli.BoardOptions, cli.WriteOptions.DryRun);
                void Takes(params Option[] options)
                {
                    if (line.Command!.Options.Except(options).FirstOrDefault(line.Has) is { } stray)
                    {
                        throw line.Mistake($"lane boards {verb} takes no {stray.Name}.");
                    }
                }

                AcrossBoards Chosen() => new(registry.List(line.List(tags), line.Has(here)), cli.BoardOptions);
                switch (verb, line.Words(words))
                {
                    case ("list", []):
                        Takes(tags, here);
                        BoardsView.Overview(cli, Chosen().Summarize());
                        break;
                    case ("tasks", _):
                        Takes(tags, here, all, sort, limit);
                        var wanted = new TaskQuery { Text = line.Query(words), IncludeClosed = line.Has(all), Limit = line.Count(limit) };

                        // No one board can vouch for a custom field's name, so it is written as fields.NAME here.
                        var fields = new TaskFields(line.List(GlobalOptions.Fields));
                        BoardsView.Tasks(cli.Output, fields, TasksAcross.Find(Chosen(), wanted, line.Get(sort), fields.NeedsDetail));
                        break;
                    case ("sync", []):
                        Takes(tags, here, WriteFlags.DryRun);
                        BoardsView.Synced(cli, Chosen().Sync(cli.WriteOptions.DryRun));
                        break;
                    case ("add", []):
                        Takes(tags, name, WriteFlags.DryRun);
                        BoardsView.Changed(cli, registry.Add(cli.Board, line.Get(name), line.List(tags)), "Registered");
                        break;
                    case ("add", [var path]) when !cli.IsPersonal:
                        Takes(tags, name, WriteFlags.DryRun);
                        using (var board = Board.Open(Path.Combine(cli.Directory, path), cli.BoardOptions))
                        {
                            BoardsView.Changed(cli, registry.Add(board, line.Get(name), line.List(tags)), "Registered");
                        }

                        break;
                    case ("remove", [var which]):
                        Takes(WriteFlags.DryRun);
                        BoardsView.Changed(cli, registry.Remove(which), "Unregistered");
                        break;
                    case ("tag" or "untag", [var which, .. var rest]) when Commas.Split(rest) is { Count: > 0 } given:
                        Takes(WriteFlags.DryRun);
                        BoardsView.Changed(cli, verb == "tag" ? registry.Retag(which, given, []) : registry.Retag(which, [], given), verb == "tag" ? "Tagged" : "Untagged");
                        break;
                    default:
                        throw LaneException.Usage(
                            Actions.Contains(verb) ? $"That is not what lane boards {verb} takes." : $"lane boards has no action '{verb}'.",
                            $"{(Actions.Contains(verb) ? "" : Names.Suggest(Actions, verb))}Choose from: {action.Description}.");
                }
            },
        };
    }
}
