using Lane.Extending;

namespace Lane.Cli.Commands;

internal static class TrustCommand
{
    public static LaneCommand Create()
    {
        var keys = Define.Words("KEYS", "Only these settings, or those under them, such as scripts.close", required: false);
        var list = Define.Flag("--list", "Only show them, and whether each is trusted");
        var revoke = Define.Flag("--revoke", "Take trust back, so that they no longer run here");
        var all = Define.Flag("--all", "With --list or --revoke: every board on this machine");
        return new("trust", "See the commands that came with the board, and let them run here", [keys, list, revoke, all, WriteFlags.Yes, WriteFlags.DryRun])
        {
            Details = "Anyone who can change a board can put a command in its settings, so none runs on this machine until you have seen it here. "
                + "One that changes needs trusting again. At a terminal you are asked first; in a script, lane prints them and trusts them. "
                + "What you set yourself with 'lane config set' is trusted already.",
            Examples = ["lane trust", "lane trust --list", "lane trust --revoke", "lane trust --list --all"],
            Run = cli =>
            {
                var (line, chosen) = (cli.Line, cli.Line.List(keys));
                line.AtMostOne(list, revoke);
                if (line.Has(all) && (chosen.Count > 0 || !(line.Has(list) || line.Has(revoke))))
                {
                    throw line.Mistake("--all goes with --list or --revoke, and takes no KEYS. Boards are trusted one at a time.");
                }

                if (line.Has(all))
                {
                    Everywhere(cli, line.Has(revoke));
                }
                else if (line.Has(revoke))
                {
                    Revoke(cli, chosen);
                }
                else
                {
                    ShowAndTrust(cli, chosen, onlyShows: line.Has(list));
                }
            },
        };
    }

    private static void ShowAndTrust(CliContext cli, List<string> chosen, bool onlyShows)
    {
        var (output, (store, all)) = (cli.Output, cli.Board.GetTrust());
        var keys = Choose(all.ConvertAll(setting => setting.Key), chosen);
        var settings = all.FindAll(setting => keys.Contains(setting.Key));
        var waiting = settings.FindAll(setting => setting.State != TrustState.Trusted);
        var names = waiting.ConvertAll(setting => setting.Key);
        if (!output.IsJson)
        {
            TrustView.Write(output, settings);
        }

        if (!onlyShows && waiting.Count > 0 && !cli.WriteOptions.DryRun)
        {
            RequireConsent(cli, names);
            store.Trust(waiting);
            settings = settings.ConvertAll(setting => setting with { State = TrustState.Trusted });
        }

        if (output.IsJson)
        {
            output.Json([("settings", settings.Select(TrustView.Json)), .. onlyShows ? [] : new[] { ("trusted", (object?)names) }, .. WriteView.DryRunKey(cli)]);
        }
        else if (settings.Count == 0)
        {
            output.Notice("The board has no commands, so there is nothing to trust.");
        }
        else if (!onlyShows)
        {
            output.Confirm(WriteView.DryRunMark(cli), waiting.Count == 0 ? "All of it is trusted already." : $"Trusted {Words.Count(waiting.Count, "setting")} on this machine.");
        }
    }

    private static void Revoke(CliContext cli, List<string> chosen)
    {
        var (store, settings) = cli.Board.GetTrust();
        var keys = Choose([.. store.Keys.Union(settings.Select(setting => setting.Key), Names.Comparer)], chosen).Intersect(store.Keys).ToList();
        if (!cli.WriteOptions.DryRun)
        {
            store.Revoke(keys);
        }

        if (cli.Output.IsJson)
        {
            cli.Output.Json([("revoked", keys), .. WriteView.DryRunKey(cli)]);
        }
        else
        {
            cli.Output.Confirm(WriteView.DryRunMark(cli), keys.Count == 0 ? "Nothing was trusted." : $"No longer trusted: {string.Join(", ", keys)}");
        }
    }

    private static void Everywhere(CliContext cli, bool revokes)
    {
        var boards = TrustStore.All().ConvertAll(store => (Store: store, store.Place, store.Keys));
        if (revokes && !cli.WriteOptions.DryRun)
        {
            boards.ForEach(board => board.Store.Revoke(board.Keys));
        }

        if (cli.Output.IsJson)
        {
            cli.Output.Json([("boards", boards.Select(board => new JsonObject(("path", board.Place.Path), ("board", board.Place.Board), ("keys", board.Keys)))), .. WriteView.DryRunKey(cli)]);
            return;
        }

        boards.ForEach(board => cli.Output.Row(board.Place.Path, board.Place.Board, string.Join(',', board.Keys)));
        if (boards.Count == 0)
        {
            cli.Output.Notice("Nothing is trusted on this machine.");
        }
        else if (revokes)
        {
            cli.Output.Confirm(WriteView.DryRunMark(cli), $"Took back trust in {Words.Count(boards.Count, "board")}.");
        }
    }

    /// <summary>The keys that were named, or that lie under one that was. All, if none was.</summary>
    private static List<string> Choose(List<string> keys, List<string> chosen)
    {
        static bool Covers(string name, string key) => $"{key}.".StartsWith($"{name}.", StringComparison.OrdinalIgnoreCase);
        return chosen.Find(name => !keys.Exists(key => Covers(name, key))) is { } unknown
            ? throw LaneException.NotFound("unknown_setting", $"The board has no command under '{unknown}'.", $"{Names.Suggest(keys, unknown)}See them with: lane trust --list")
            : keys.FindAll(key => chosen.Count == 0 || chosen.Exists(name => Covers(name, key)));
    }

    private static void RequireConsent(CliContext cli, List<string> keys)
    {
        if (cli.Line.Has(WriteFlags.Yes) || cli.Output.IsJson || !cli.Output.IsTerminal || !StandardStream.Input.IsTerminal)
        {
            return;
        }

        cli.Output.Raw().Write(Encoding.UTF8.GetBytes($"Let {SafeText.Exact(string.Join(", ", keys))} run on this machine, as you? [y/N] "));
        if (new StreamReader(StandardStream.Input).ReadLine()?.Trim().ToLowerInvariant() is not ("y" or "yes"))
        {
            throw LaneException.Refused("untrusted", "Nothing was trusted.", "To trust only some, name them: lane trust KEY");
        }
    }
}
