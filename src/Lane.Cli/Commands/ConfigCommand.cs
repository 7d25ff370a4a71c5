using Lane.Documents;

namespace Lane.Cli.Commands;

internal static class ConfigCommand
{
    public static LaneCommand Create()
    {
        var action = Define.Optional("get|set", "Leave it out to see every setting");
        var key = Define.Optional("KEY", string.Join(", ", ConfigDocument.Keys));
        var value = Define.Optional("VALUE", "Lists are separated by commas; '' returns to the default");
        return new("config", "Show or change the board's settings", [action, key, value, .. WriteFlags.Any])
        {
            Details = "Settings travel with the board, so they hold for every clone.",
            Examples = ["lane config set claim_timeout 30m", "lane config get statuses", "lane config set sync.mode manual"],
            Run = cli =>
            {
                switch (cli.Line.Get(action), cli.Line.Get(key), cli.Line.Get(value))
                {
                    case (null or "show", null, null):
                        ShowAll(cli.Output, cli.Board.GetConfig());
                        break;
                    case ("get", { } name, null):
                        Get(cli.Output, ConfigDocument.RequireKey(name), cli.Board.GetConfig());
                        break;
                    case ("set", { } name, { } text):
                        var result = cli.Apply(new ChangeSetting(name, text));
                        var (known, config) = (ConfigDocument.RequireKey(name), (BoardConfig)result.Report!);
                        WriteView.Whole(cli, result, $"{known}: {Text(config, known)}", ("key", known), ("value", Json(config, known)));
                        break;
                    default:
                        throw cli.Line.Mistake("Use 'lane config', 'lane config get KEY' or 'lane config set KEY VALUE'.");
                }
            },
        };
    }

    private static string Text(BoardConfig config, string key) => string.Join(',', ConfigDocument.Get(config, key).Strings);

    private static object Json(BoardConfig config, string key) => ConfigDocument.Get(config, key) is YamlList list ? list.Strings : Text(config, key);

    private static void Get(Output output, string key, BoardConfig config)
    {
        if (output.IsJson)
        {
            output.Json(("key", key), ("value", Json(config, key)));
        }
        else
        {
            output.Line(Text(config, key));
        }
    }

    private static void ShowAll(Output output, BoardConfig config)
    {
        if (output.IsJson)
        {
            output.Json(("config", new JsonObject([.. ConfigDocument.Keys.Select(key => (key, (object?)Json(config, key)))])));
            return;
        }

        foreach (var key in ConfigDocument.Keys)
        {
            output.Line(new Span(key + ": ", Style.Cyan), Text(config, key));
        }
    }
}
