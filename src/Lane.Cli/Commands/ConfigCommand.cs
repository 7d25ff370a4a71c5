using Lane.Documents;

namespace Lane.Cli.Commands;

internal static class ConfigCommand
{
    public static LaneCommand Create()
    {
        var action = Define.Optional("get|set", "Leave it out to see every setting that has a value");
        var key = Define.Optional("KEY", string.Join(", ", Settings.Keys));
        var value = Define.Optional("VALUE", "Lists are separated by commas; '' returns to the default, and - reads standard input");
        return new("config", "Show or change the board's settings", [action, key, value, .. WriteFlags.Any])
        {
            Details = "Settings travel with the board, so they hold for every clone. In a key, a word in capitals stands for a name of yours.",
            Examples =
            [
                "lane config set claim_timeout 30m", "lane config get statuses", "lane config set workflow.in-progress.limit 50",
                "lane config set fields.severity.values minor,major,blocker", "lane config set instructions \"Run the tests before you hand off.\"",
            ],
            Run = cli =>
            {
                switch (cli.Line.Get(action), cli.Line.Get(key), cli.Line.Get(value))
                {
                    case (null or "show", null, null):
                        ShowAll(cli.Output, Read(cli));
                        break;
                    case ("get", { } name, null):
                        Get(cli.Output, Settings.Require(name), Read(cli));
                        break;
                    case ("set", { } name, { } text):
                        var (setting, result) = (Settings.Require(name), cli.Apply(new ChangeSetting(name, text == "-" ? cli.ReadText("-", "value") : text)));
                        var stored = (YamlValue)result.Report!;
                        if (!cli.WriteOptions.DryRun && cli.Output.Capture is null)
                        {
                            cli.Board.TrustAsOwn(setting, stored);
                        }

                        WriteView.Whole(cli, result, $"{setting.Key}: {(stored.IsNull ? "(none)" : Text(stored))}", ("key", setting.Key), ("value", Json(setting, stored)));
                        break;
                    default:
                        throw cli.Line.Mistake("Use 'lane config', 'lane config get KEY' or 'lane config set KEY VALUE'.");
                }
            },
        };
    }

    private static ConfigDocument Read(CliContext cli) => cli.Board.Read(board => ConfigDocument.Parse(board.ReadFile(BoardPaths.Config)));

    private static string Text(YamlValue value) => string.Join(',', value.Strings);

    private static object? Json(Setting setting, YamlValue value) => setting.IsList ? value.Strings : value.IsNull ? null : Text(value);

    private static void Get(Output output, Setting setting, ConfigDocument file)
    {
        if (output.IsJson)
        {
            output.Json(("key", setting.Key), ("value", Json(setting, setting.Read(file))));
        }
        else
        {
            output.Block(Text(setting.Read(file)));
        }
    }

    private static void ShowAll(Output output, ConfigDocument file)
    {
        if (output.IsJson)
        {
            output.Json(("config", new JsonObject([.. Settings.In(file).Select(setting => (setting.Key, Json(setting, setting.Read(file))))])));
            return;
        }

        foreach (var setting in Settings.In(file))
        {
            output.Line(new Span(setting.Key + ": ", Style.Cyan), Text(setting.Read(file)));
        }
    }
}
