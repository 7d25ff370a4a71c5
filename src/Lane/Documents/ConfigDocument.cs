namespace Lane.Documents;

/// <summary><c>config.yml</c>: the settings that differ from the defaults.</summary>
internal sealed class ConfigDocument
{
    public static readonly string[] Order = ["name", "prefix", "statuses", "priorities", "defaults", "claim_timeout", "claim_grace", "sync"];

    private static readonly (string Key, Func<BoardConfig, YamlValue> Read)[] Settings =
    [
        ("name", config => YamlValue.Of(config.Name)),
        ("prefix", config => YamlValue.Of(config.Prefix)),
        ("statuses", config => YamlValue.List(config.Workflow.Statuses.Select(status => Spell(status)))),
        ("priorities", config => YamlValue.List(config.Priorities)),
        ("defaults.status", config => YamlValue.Of(config.DefaultStatus)),
        ("defaults.priority", config => YamlValue.Of(config.DefaultPriority)),
        ("claim_timeout", config => YamlValue.Of(Times.Show(config.ClaimTimeout))),
        ("claim_grace", config => YamlValue.Of(Times.Show(config.ClaimGrace))),
        ("sync.mode", config => YamlValue.Of(config.SyncMode == SyncMode.Auto ? "auto" : "manual")),
        ("sync.timeout", config => YamlValue.Of(Times.Show(config.SyncTimeout))),
    ];

    private readonly TextForm form;

    private ConfigDocument(YamlFields fields, TextForm form) => (Fields, this.form) = (fields, form);

    public static IReadOnlyList<string> Keys => [.. Settings.Select(setting => setting.Key)];

    public YamlFields Fields { get; }

    /// <summary>A value by its dotted key.</summary>
    private YamlValue this[string key]
    {
        get => key.Split('.') is [var group, var name] ? Fields[group][name] : Fields[key];
        set
        {
            var parts = key.Split('.');
            Fields[parts[0]] = parts.Length == 1 ? value : Fields[parts[0]].With(parts[1], value);
        }
    }

    public static ConfigDocument Parse(byte[]? content) => new(YamlFields.Parse(TextDecoder.Decode(content), Order), TextForm.Of(content));

    /// <summary>The settings in a file, or the defaults and the reason why the file can't be used.</summary>
    public static BoardConfig Read(byte[]? content, out string? problem)
    {
        try
        {
            problem = null;
            return Parse(content).ToConfig();
        }
        catch (Exception error) when (error is DocumentException or LaneException)
        {
            problem = error.Message.TrimEnd('.');
            return BoardConfig.Default;
        }
    }

    /// <summary>The key's proper spelling. karr's <c>board.name</c> is accepted too.</summary>
    public static string RequireKey(string key) => Names.Same(key, "board.name") ? "name" : Names.Require(Keys, key, "setting");

    /// <summary>A setting's value in force, spelled as <see cref="Set"/> takes it.</summary>
    public static YamlValue Get(BoardConfig config, string key) => Array.Find(Settings, setting => setting.Key == key).Read(config);

    /// <summary>Sets a value from its text; empty text returns it to the default. Lists are separated by commas.</summary>
    public void Set(string key, string text)
    {
        var items = text.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        if (key == "statuses" && items.Length > 0)
        {
            // A status that stays keeps its category, unless a new one is given.
            var old = ToConfig().Workflow;
            SetWorkflow(Workflow.Parse(items.Select(item => !Fields[key].IsNull && old.Find(item) is { } status ? $"{item}:{status.Category.Name()}" : item)));
            return;
        }

        this[key] = key == "priorities" ? YamlValue.List(items) : YamlValue.Of(text.Trim().Length == 0 ? null : text.Trim());
        var config = ToConfig();
        if (!this[key].IsNull)
        {
            this[key] = key switch
            {
                "defaults.status" => YamlValue.Of(config.Workflow.Require(text).Name),
                "defaults.priority" => YamlValue.Of(Names.Require(config.Priorities, text, "priority")),
                _ => Get(config, key),
            };
        }

        // The file holds only what differs from the defaults. A default that follows another setting may change with it.
        var without = Parse(ToBytes());
        without[key] = YamlValue.Null;
        if (Get(without.ToConfig(), key).Same(Get(config, key)) && Get(BoardConfig.Default, key).Same(Get(config, key)))
        {
            this[key] = YamlValue.Null;
        }
    }

    public void SetWorkflow(Workflow workflow)
    {
        var old = Fields["statuses"].Items;
        Fields["statuses"] = workflow.Statuses.SequenceEqual(Workflow.Default.Statuses) && old.All(item => item.Pairs.Count <= 2)
            ? YamlValue.Null
            : YamlValue.List(workflow.Statuses.Select(status =>
                old.FirstOrDefault(item => Names.Same(item["name"].Text, status.Name)) is { } kept
                    ? kept.With("category", YamlValue.Of(status.Category.Name()))
                    : Stored(status)));
    }

    /// <summary>The default statuses as a file would list them, so that a merge can tell what each side changed.</summary>
    public static YamlValue DefaultOf(string key) => key switch
    {
        "statuses" => YamlValue.List(Workflow.Default.Statuses.Select(Stored)),
        "priorities" => YamlValue.List(BoardConfig.Default.Priorities),
        _ => YamlValue.Null,
    };

    public BoardConfig ToConfig()
    {
        var defaults = BoardConfig.Default;
        var workflow = Fields["statuses"].Items is { Count: > 0 } statuses
            ? Workflow.From(statuses.Select(item => (item.Text ?? item["name"].Text ?? "", item["category"].Text)))
            : defaults.Workflow;
        var priorities = Fields["priorities"].Strings is { Count: > 0 } names
            ? [.. names.Select(name => Limits.Name(name, "priority")).Distinct(Names.Comparer)]
            : defaults.Priorities;
        var priority = Names.IndexOf(priorities, this["defaults.priority"].Text ?? defaults.DefaultPriority);
        var timeout = Duration("claim_timeout") ?? defaults.ClaimTimeout;
        var prefix = Fields["prefix"].Text ?? defaults.Prefix;
        return new BoardConfig
        {
            Name = Limits.Name(Fields["name"].Display ?? defaults.Name, "board name"),
            Prefix = prefix.Length is > 0 and <= 16 && char.IsLetter(prefix[0]) && prefix.All(char.IsLetterOrDigit)
                ? prefix
                : throw Bad("prefix", "Use up to 16 letters and digits, starting with a letter, such as APP."),
            Workflow = workflow,
            Priorities = priorities,

            // A default that names nothing, as a merge can leave it, falls back rather than stopping the board.
            DefaultStatus = (workflow.Find(this["defaults.status"].Text ?? "") ?? workflow.First(Category.Open)!).Name,
            DefaultPriority = priorities[priority >= 0 ? priority : (priorities.Count - 1) / 2],
            ClaimTimeout = timeout,
            ClaimGrace = Duration("claim_grace", allowZero: true) ?? TimeSpan.FromMilliseconds(Math.Min((long)timeout.TotalMilliseconds / 10, (long)defaults.ClaimGrace.TotalMilliseconds)),
            SyncMode = this["sync.mode"].Display?.ToLowerInvariant() switch
            {
                null or "auto" => SyncMode.Auto,
                "manual" => SyncMode.Manual,
                _ => throw Bad("sync.mode", "Choose auto or manual."),
            },
            SyncTimeout = Duration("sync.timeout") ?? defaults.SyncTimeout,
        };
    }

    /// <summary>The file, or null when it would be empty.</summary>
    public byte[]? ToBytes() => Fields.ToString() is { Length: > 0 } text ? form.Encode(text) : null;

    private static YamlValue Stored(Status status) => Categories.Guess(status.Name) == status.Category
        ? YamlValue.Of(status.Name)
        : YamlValue.Map(("name", YamlValue.Of(status.Name)), ("category", YamlValue.Of(status.Category.Name())));

    private static string Spell(Status status) => Categories.Guess(status.Name) == status.Category ? status.Name : $"{status.Name}:{status.Category.Name()}";

    private TimeSpan? Duration(string key, bool allowZero = false) => this[key].Display is not { } text
        ? null
        : Times.ParseDuration(text == "0" ? "0s" : text) is { } span && (allowZero || span > TimeSpan.Zero)
            ? span
            : throw Bad(key, "Write a length of time such as 90s, 30m, 1h or 2d.");

    private LaneException Bad(string key, string hint) => LaneException.Invalid("bad_setting", $"'{this[key].Display}' is not a valid {key}.", hint);
}
