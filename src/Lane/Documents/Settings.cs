namespace Lane.Documents;

/// <summary>Every setting, with the checks on its value. docs/format.md describes them.</summary>
internal static partial class Settings
{
    /// <summary>In <c>to</c>, this alone says that a status is final.</summary>
    public const string Nowhere = "none";

    private static readonly Setting[] All =
    [
        new("name") { InForce = config => YamlValue.Of(config.Name) },
        new("description") { Check = (text, _) => YamlValue.Of(Limits.Text(text, "description")) },
        new("instructions") { Check = (text, _) => YamlValue.Of(Limits.Text(text, "text of the instructions")) },
        new("health") { Check = (text, _) => YamlValue.Of(Names.Require(Words.Healths, text, "health")) },
        new("prefix") { InForce = config => YamlValue.Of(config.Prefix) },
        new("statuses")
        {
            IsList = true,
            InForce = config => YamlValue.List(config.Workflow.Statuses.Select(status => Categories.Guess(status.Name) == status.Category ? status.Name : $"{status.Name}:{status.Category.Name()}")),
        },
        new("workflow", "STATUS", "to") { IsList = true, RequireName = Status, Check = Move },
        new("workflow", "STATUS", "limit") { RequireName = Status, Check = Limit },
        new("workflow", "STATUS", "requires") { IsList = true, RequireName = Status, Check = Gate },
        new("workflow", "STATUS", "assignee") { RequireName = Status, Check = (text, config) => YamlValue.Of(config.People.Count == 0 ? Limits.Name(text, "assignee") : Names.Require(config.People, text, "person")) },
        new("priorities") { IsList = true, InForce = config => YamlValue.List(config.Priorities) },
        new("priority_styles", "PRIORITY", "color") { RequireName = Priority, Check = Color },
        new("priority_styles", "PRIORITY", "icon") { RequireName = Priority, Check = Short("icon") },
        new("types") { IsList = true, Check = Short("type") },
        new("defaults", "status") { InForce = config => YamlValue.Of(config.DefaultStatus), Check = (text, config) => YamlValue.Of(Status(text, config)) },
        new("defaults", "priority") { InForce = config => YamlValue.Of(config.DefaultPriority), Check = (text, config) => YamlValue.Of(Priority(text, config)) },
        new("defaults", "type") { InForce = config => YamlValue.Of(config.NewTaskType), Check = (text, config) => YamlValue.Of(TaskValueRules.Type(text, config)) },
        new("labels", "LABEL", "color") { RequireName = Label, Check = Color },
        new("labels", "LABEL", "group") { RequireName = Label, Check = Short("group") },
        new("labels", "LABEL", "description") { RequireName = Label, Check = Short("description") },
        new("closed_labels") { InForce = config => new YamlScalar(config.HasClosedLabels ? "true" : "false", isBare: true), Check = (text, _) => YamlValue.Flag(Words.RequireFlag(text)) },
        new("fields", "FIELD", "type") { RequireName = Field, Check = (text, _) => Word(Names.Require<FieldType>(text, "field type")) },
        new("fields", "FIELD", "values") { IsList = true, RequireName = Field, Check = Short("value") },
        new("links", "KIND") { RequireName = LinkWord, Check = (text, config) => YamlValue.Of(LinkWord(text, config)) },
        new("people") { IsList = true, Check = Short("person") },
        new("agents", "may_not") { IsList = true, Check = (text, _) => Word(Names.Require<AgentAction>(text, "action")) },
        new("views", "VIEW", "query") { RequireName = View, Check = (text, _) => YamlValue.Of(Limits.Text(text, "query")) },
        new("views", "VIEW", "sort") { IsList = true, RequireName = View },
        new("views", "VIEW", "group") { RequireName = View },
        new("views", "VIEW", "columns") { IsList = true, RequireName = View },
        new("claim_timeout") { InForce = config => YamlValue.Of(Times.Show(config.ClaimTimeout)) },
        new("claim_grace") { InForce = config => YamlValue.Of(Times.Show(config.ClaimGrace)) },
        new("sync", "mode") { InForce = config => YamlValue.Of(config.SyncMode == SyncMode.Auto ? "auto" : "manual") },
        new("sync", "timeout") { InForce = config => YamlValue.Of(Times.Show(config.SyncTimeout)) },
        .. OfFiles(),
        .. OfCode(),
        .. OfScripts(),
        .. OfRuns(),
        .. OfWatch(),
    ];

    public static IEnumerable<string> Keys => All.Select(setting => setting.Key);

    /// <summary>The keys at the top of the file, in the order that it has them.</summary>
    public static string[] TopKeys() => [.. All.Select(setting => setting.Path[0]).Distinct()];

    /// <summary>The setting that a dotted key names. karr's <c>board.name</c> is accepted too.</summary>
    public static Setting Require(string key)
    {
        var parts = (Names.Same(key, "board.name") ? "name" : key.Trim()).Split('.');
        var group = Array.FindAll(All, setting => Names.Alike(setting.Path[0], parts[0]));
        foreach (var setting in group)
        {
            // A name may have dots of its own.
            var tail = setting.Path.Length - 2;
            if (setting.IsPattern ? parts.Length >= setting.Path.Length && (tail == 0 || Names.Alike(setting.Path[2], parts[^1])) : Names.Alike(setting.Key, string.Join('.', parts)))
            {
                return setting.IsPattern ? setting with { Path = [setting.Path[0], string.Join('.', parts[1..^tail]), .. setting.Path[2..]] } : setting;
            }
        }

        var choices = (group.Length > 0 ? group : All).Select(setting => setting.IsPattern && parts.Length > 1 ? string.Join('.', [setting.Path[0], parts[1], .. setting.Path[2..]]) : setting.Key).ToList();
        throw LaneException.NotFound("unknown_setting", $"There is no setting '{key}'.", $"{Names.Suggest(choices, key)}Choose from: {string.Join(", ", group.Length > 0 ? choices : Keys)}.");
    }

    /// <summary>The settings that have a value in a file, by default or otherwise.</summary>
    public static IEnumerable<Setting> In(ConfigDocument file) => All.GroupBy(setting => setting.Path[0]).SelectMany(group => group.First().IsPattern
        ? file.Fields[group.Key].Pairs.SelectMany(pair => group.Select(setting => setting with { Path = [group.Key, pair.Key, .. setting.Path[2..]] }))
        : group).Where(setting => setting.InForce is not null || !file[setting.Path].IsNull);

    private static Func<string, BoardConfig, YamlValue> Short(string what) => (text, _) => YamlValue.Of(Limits.Name(text, what));

    private static YamlValue Word(Enum value) => YamlValue.Of(value.ToString().ToLowerInvariant());

    private static string Status(string name, BoardConfig config) => config.Workflow.Require(name).Name;

    private static string Priority(string name, BoardConfig config) => Names.Require(config.Priorities, name, "priority");

    private static string Label(string name, BoardConfig config) => Limits.Name(name, "label");

    private static string View(string name, BoardConfig config) => Limits.Name(name, "view's name");

    private static string Field(string name, BoardConfig config) => config.FindField(name)?.Name ?? CustomFields.RequireName(name, config);

    private static YamlValue Color(string text, BoardConfig config) => YamlValue.Of(Words.RequireColor(text));

    private static YamlValue Limit(string text, BoardConfig config) => YamlValue.Of(text).Integer is > 0 and var limit
        ? YamlValue.Of(limit)
        : throw LaneException.Invalid("bad_setting", $"'{text}' is not a limit.", "Give a whole number from 1 up, or '' for no limit.");

    private static YamlValue Gate(string text, BoardConfig config) => YamlValue.Of(TaskValueRules.Gate(text, config));

    private static YamlValue Move(string text, BoardConfig config) => YamlValue.Of(Transition.Parse(text) switch
    {
        _ when Names.Same(text, Nowhere) && config.Workflow.Find(text) is null => Nowhere,
        { Name: { } name } move when config.Workflow.Find(name) is { } other && other.Name != Status(move.To, config) =>
            throw LaneException.Invalid("bad_setting", $"'{name}' is a status, so it can't name a move to another.", "Choose another name for the move."),
        var move => new Transition(move.Name is null ? null : Limits.Name(move.Name, "move's name"), Status(move.To, config)).Spell(),
    });

    private static string LinkWord(string word, BoardConfig config) =>
        LinkKinds.Find(config, word) is var (kind, _) && !LinkKinds.BuiltIn.Contains(kind) ? word
        : config.FindField(word) is null && !word.Contains(' ') ? CustomFields.RequireName(word, config)
        : throw LaneException.Invalid("bad_setting", $"'{word}' can't be a kind of link.", "Use one word that is not a field's name, such as caused-by.");
}
