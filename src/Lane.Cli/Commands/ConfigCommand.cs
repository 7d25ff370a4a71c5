using Lane.Documents;
using Lane.Extending;

namespace Lane.Cli.Commands;

internal static class ConfigCommand
{
    private const string Usage = "Use 'lane config', 'lane config get KEY' or 'lane config set KEY VALUE'.";

    public static LaneCommand Create()
    {
        var action = Define.Optional("get|set", "Leave it out to see every setting that has a value");
        var key = Define.Optional("KEY", string.Join(", ", Settings.Keys));
        var value = Define.Optional("VALUE", "Lists are separated by commas; '' returns to the default, and - reads standard input");
        var user = Define.Flag("--user", "Your own settings, for every board: editor, pager, renderer, color, colors.COLOR, columns, scripts.EVENT.before, after and timeout");
        return new("config", "Show or change the board's settings, or your own", [action, key, value, user, .. WriteFlags.Any])
        {
            Details = "Settings travel with the board, so they hold for every clone. In a key, a word in capitals stands for a name of yours. "
                + $"For scripts, reminders and your own settings, see: lane help {ExtendHelp.Topic}",
            Examples =
            [
                "lane config set claim_timeout 30m", "lane config get statuses", "lane config set workflow.in-progress.limit 50",
                "lane config set fields.severity.values minor,major,blocker", "lane config set instructions \"Run the tests before you hand off.\"",
                "lane config --user set pager less",
            ],
            Run = cli =>
            {
                var isUsers = cli.Line.Has(user);
                ConfigDocument Read() => isUsers ? UserSettings.Read().File : cli.Board.Read(board => ConfigDocument.Parse(board.ReadFile(BoardPaths.Config)));
                switch (cli.Line.Get(action), cli.Line.Get(key), cli.Line.Get(value))
                {
                    case (null or "show", null, null) when isUsers:
                        ShowOwn(cli.Output);
                        break;
                    case (null or "show", null, null):
                        var file = Read();
                        ShowAll(cli.Output, Settings.In(file), file);
                        break;
                    case ("get", { } name, null):
                        Get(cli.Output, Require(name, isUsers), Read());
                        break;
                    case ("set", { } name, { } text):
                        (isUsers ? (Action<CliContext, Setting, string>)SetOwn : Set)(cli, Require(name, isUsers), text == "-" ? cli.ReadText("-", "value") : text);
                        break;
                    default:
                        throw cli.Line.Mistake(Usage);
                }
            },
        };
    }

    /// <summary>A key that only the other kind of settings has is a slip over <c>--user</c>, not a typo.</summary>
    private static Setting Require(string name, bool isUsers)
    {
        try
        {
            return isUsers ? UserSettings.Require(name) : Settings.Require(name);
        }
        catch (LaneException error) when (!Names.Same(name.Split('.')[0], "scripts")
            && (isUsers ? Settings.Keys : UserSettings.All.Select(setting => setting.Key)).Any(other => Names.Same(other.Split('.')[0], name.Split('.')[0])))
        {
            throw LaneException.NotFound(error.Code, isUsers ? $"'{name}' is a setting of the board, not of a user." : $"'{name}' is a setting of a user, not of the board.", isUsers ? "Leave out --user." : "Add --user.");
        }
    }

    private static string Text(YamlValue value) => string.Join(',', value.Strings);

    private static string Confirmation(Setting setting, YamlValue stored) => $"{setting.Key}: {(stored.IsNull ? "(none)" : Text(stored))}";

    private static object? Json(Setting setting, YamlValue value) => setting.IsList ? value.Strings : value.IsNull ? null : Text(value);

    private static void Set(CliContext cli, Setting setting, string text)
    {
        var result = cli.Apply(new ChangeSetting(setting.Key, text));
        var stored = (YamlValue)result.Report!;

        // A command that is run for another program, as over MCP, was not typed by this machine's user.
        if (!cli.WriteOptions.DryRun && cli.Output.Capture is null)
        {
            cli.Board.TrustAsOwn(setting, stored);
        }

        WriteView.Whole(cli, result, Confirmation(setting, stored), ("key", setting.Key), ("value", Json(setting, stored)));
    }

    private static void SetOwn(CliContext cli, Setting setting, string text)
    {
        _ = new TaskFields(setting.Key == "columns" ? Commas.Split(text) : []);
        var stored = UserSettings.Set(setting, text, cli.WriteOptions.DryRun);
        if (cli.Output.IsJson)
        {
            cli.Output.Json([("key", setting.Key), ("value", Json(setting, stored)), ("path", UserSettings.FilePath), .. WriteView.DryRunKey(cli)]);
        }
        else
        {
            cli.Output.Confirm(WriteView.DryRunMark(cli), Confirmation(setting, stored));
        }
    }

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

    private static void ShowOwn(Output output)
    {
        var own = UserSettings.Read();
        var settings = UserSettings.All.Where(setting => !own.File[setting.Path].IsNull).ToList();
        ShowAll(output, settings, own.File, ("path", UserSettings.FilePath));
        output.Notice(settings.Count == 0 ? $"You have no settings in {UserSettings.FilePath}. See what there is with: lane help {ExtendHelp.Topic}" : $"From {UserSettings.FilePath}");
        own.Problems().ToList().ForEach(output.Notice);
    }

    private static void ShowAll(Output output, IEnumerable<Setting> settings, ConfigDocument file, params (string Key, object? Value)[] members)
    {
        if (output.IsJson)
        {
            output.Json([("config", new JsonObject([.. settings.Select(setting => (setting.Key, Json(setting, setting.Read(file))))])), .. members]);
            return;
        }

        foreach (var setting in settings)
        {
            output.Line(new Span(setting.Key + ": ", Style.Cyan), Text(setting.Read(file)));
        }
    }
}
