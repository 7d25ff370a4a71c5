namespace Lane.Extending;

/// <summary>A user's own settings, which hold on every board and never travel with one. They need no trust.</summary>
internal sealed class UserSettings
{
    /// <summary>In place of a pager, a renderer or a colour.</summary>
    public const string None = "none";

    private UserSettings(ConfigDocument file) => File = file;

    public static string FilePath => Path.Combine(UserFolders.Config, "config.yml");

    /// <summary>The colours that lane draws with.</summary>
    public static IReadOnlyList<string> Colors => ["red", "green", "yellow", "blue", "magenta", "cyan", "gray"];

    public static IEnumerable<Setting> All =>
    [
        new("editor") { Check = Settings.ShellCommand },
        new("pager") { Check = Settings.ShellCommand },
        new("renderer") { Check = Settings.ShellCommand },
        new("color") { Check = (text, _) => new YamlScalar(Words.RequireFlag(text) ? "true" : "false", isBare: true) },
        .. Colors.Select(name => new Setting("colors", name) { Check = Color }),
        new("columns") { IsList = true },
        .. ScriptEvents.All.SelectMany(Settings.OfScript).Select(setting => setting with { RequireName = null, NeedsTrust = false }),
    ];

    public ConfigDocument File { get; }

    /// <summary>The settings as they are stored, or an error if the file can't be read.</summary>
    public static UserSettings Read()
    {
        try
        {
            return new(ConfigDocument.Parse(UserFile.Read(FilePath)));
        }
        catch (Exception error) when (error is DocumentException or IOException or UnauthorizedAccessException)
        {
            throw LaneException.Invalid("bad_user_config", $"Your settings in {FilePath} can't be read: {error.Message.TrimEnd('.')}.", "Correct the file, or move it away to start afresh.");
        }
    }

    /// <summary>The settings for use. A fault must stop no command, so it is reported, and what is at fault is left out.</summary>
    /// <param name="notice">Hears of faults.</param>
    /// <param name="wanted">The keys at the top of the file whose values to check.</param>
    public static UserSettings Load(Action<string> notice, params string[] wanted)
    {
        try
        {
            var settings = Read();
            foreach (var (setting, problem) in wanted.Any(key => !settings.File.Fields[key].IsNull) ? settings.Faults().FindAll(fault => wanted.Contains(fault.Setting.Path[0])) : [])
            {
                notice(problem);
                settings.File[setting.Path] = YamlValue.Null;
            }

            return settings;
        }
        catch (LaneException error)
        {
            if (error.Code != "no_home")
            {
                notice($"{error.Message} None of them applies. {error.Hint}");
            }

            return new(ConfigDocument.Parse(null));
        }
    }

    public static Setting Require(string key)
    {
        var (parts, keys) = (key.Trim().Split('.'), All.Select(setting => setting.Key).ToList());
        var choices = parts is ["scripts", var name, ..] ? Settings.OfScript(Names.Require(ScriptEvents.All, name, "event")).Select(setting => setting.Key)
            : parts is ["colors", ..] ? Colors.Select(color => $"colors.{color}")
            : keys.Where(other => !other.Contains('.')).Concat(["colors.COLOR", .. Settings.OfScript("EVENT").Select(setting => setting.Key)]);
        return All.FirstOrDefault(setting => Names.Alike(setting.Key, key.Trim()))
            ?? throw LaneException.NotFound("unknown_setting", $"There is no user setting '{key}'.", $"{Names.Suggest(keys, key)}Choose from: {string.Join(", ", choices)}.");
    }

    /// <summary>Sets a value from its text, or removes it for empty text. The rest of the file stays as it is. Returns what is stored.</summary>
    public static YamlValue Set(Setting setting, string text, bool dryRun)
    {
        using var turn = dryRun ? null : FileLock.Acquire(Path.Combine(UserFolders.Config, "config.lock"), CancellationToken.None);
        var file = Read().File;
        setting.Write(file, text.Trim());
        if (!dryRun)
        {
            UserFile.Replace(FilePath, file.ToBytes() ?? []);
        }

        return setting.Read(file);
    }

    /// <summary>Everything in the file that has no effect, in words.</summary>
    public IEnumerable<string> Problems()
    {
        static IEnumerable<string> KeysOf(string key, YamlValue value) => value is YamlMapping ? value.Pairs.SelectMany(pair => KeysOf($"{key}.{pair.Key}", pair.Value)) : value.IsNull ? [] : [key];
        var known = All.Select(setting => setting.Key).ToList();
        return Faults().Select(fault => fault.Problem).Concat(
            from top in File.Fields.All
            from key in KeysOf(top.Key, top.Value)
            where !All.Any(setting => setting.Path[0] == top.Key && Names.Same(setting.Key, key))
            select $"{FilePath} has the key '{key}', which is no setting. {Names.Suggest(known, key)}".TrimEnd());
    }

    private static YamlValue Color(string text, BoardConfig config) => Names.Same(text, None) ? YamlValue.Of(None)
        : text.Length <= 3 && YamlValue.Of(text).Integer is <= 255 and var index ? YamlValue.Of(index)
        : Words.TryColor(text) is { } color && (color[0] != '#' || text[0] == '#' || text.Length == 6) ? YamlValue.Of(color)
        : throw LaneException.Invalid(
            "bad_color", $"'{text}' is not a colour.", $"{Names.Suggest(Words.Colors, text)}Give '#rrggbb', a number from 0 to 255, {None}, or one of: {string.Join(", ", Words.Colors)}.");

    private List<(Setting Setting, string Problem)> Faults()
    {
        var faults = new List<(Setting, string)>();
        foreach (var setting in All)
        {
            try
            {
                setting.Verify(File, BoardConfig.Default);
            }
            catch (LaneException error)
            {
                faults.Add((setting, $"Your setting {setting.Key} in {FilePath} is passed over: {error.Message} {error.Hint}"));
            }
        }

        return faults;
    }
}
