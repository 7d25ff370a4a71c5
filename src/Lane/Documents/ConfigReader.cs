namespace Lane.Documents;

/// <summary>
/// Turns <c>config.yml</c> into settings. A rule that names nothing, as a merge can leave it, is passed over rather than
/// stopping the board; <c>doctor</c> reports it.
/// </summary>
internal sealed class ConfigReader(ConfigDocument file)
{
    public BoardConfig Read()
    {
        var defaults = BoardConfig.Default;
        var workflow = WithRules(file.Fields["statuses"].Items is { Count: > 0 } statuses
            ? Workflow.From(statuses.Select(item => (item.Text ?? item["name"].Text ?? "", item["category"].Text)))
            : defaults.Workflow);
        var priorities = file.Fields["priorities"].Strings is { Count: > 0 } names
            ? [.. names.Select(name => Limits.Name(name, "priority")).Distinct(Names.Comparer)]
            : defaults.Priorities;
        var priority = Names.IndexOf(priorities, file["defaults", "priority"].Text ?? defaults.DefaultPriority);
        var timeout = Duration(["claim_timeout"]) ?? defaults.ClaimTimeout;
        var prefix = file.Fields["prefix"].Text ?? defaults.Prefix;
        return new BoardConfig
        {
            Name = Limits.Name(file.Fields["name"].Display ?? defaults.Name, "board name"),
            Description = file.Fields["description"].Display,
            Instructions = file.Fields["instructions"].Display,
            Health = file.Fields["health"].Display,
            Prefix = prefix.Length is > 0 and <= 16 && char.IsLetter(prefix[0]) && prefix.All(char.IsLetterOrDigit)
                ? prefix
                : throw Bad(["prefix"], "Use up to 16 letters and digits, starting with a letter, such as APP."),
            Workflow = workflow,
            Priorities = priorities,
            DefaultStatus = (workflow.Find(file["defaults", "status"].Text ?? "") ?? workflow.First(Category.Open)!).Name,
            DefaultPriority = priorities[priority >= 0 ? priority : (priorities.Count - 1) / 2],
            NewTaskType = file["defaults", "type"].Text ?? BoardConfig.DefaultType,
            Types = file.Fields["types"].Strings,
            Labels = file.Fields["labels"] is YamlList plain
                ? [.. plain.Strings.Select(name => new LabelDefinition(name))]
                : Each("labels", (name, label) => new LabelDefinition(name) { Color = Words.TryColor(label["color"].Text), Group = label["group"].Text, Description = label["description"].Display }),
            HasClosedLabels = file.Fields["closed_labels"].IsTrue,
            PriorityStyles = Each("priority_styles", (name, style) => new PriorityStyle(name) { Color = Words.TryColor(style["color"].Text), Icon = style["icon"].Text }),
            People = file.Fields["people"].Strings,
            AgentsMayNot = [.. file["agents", "may_not"].Strings.Select(Known<AgentAction>).Where(action => action is not null).Select(action => action!.Value)],
            Fields = Each("fields", (name, known) =>
                new FieldDefinition(name, Known<FieldType>(known["type"].Text) ?? (known["values"].IsNull ? FieldType.Text : FieldType.Choice), known["values"].Strings)),
            LinkKinds = [.. LinkKinds.BuiltIn, .. Each("links", (name, inverse) => new LinkDefinition(name, inverse.Text ?? name))],
            Views = Each("views", (name, view) =>
                new SavedView(name) { Query = view["query"].Display ?? "", SortBy = view["sort"].Strings, GroupBy = view["group"].Text, Columns = view["columns"].Strings }),
            ClaimTimeout = timeout,
            ClaimGrace = Duration(["claim_grace"], allowZero: true) ?? TimeSpan.FromMilliseconds(Math.Min((long)timeout.TotalMilliseconds / 10, (long)defaults.ClaimGrace.TotalMilliseconds)),
            SyncMode = file["sync", "mode"].Display?.ToLowerInvariant() switch
            {
                null or "auto" => SyncMode.Auto,
                "manual" => SyncMode.Manual,
                _ => throw Bad(["sync", "mode"], "Choose auto or manual."),
            },
            SyncTimeout = Duration(["sync", "timeout"]) ?? defaults.SyncTimeout,
            NumbersFiles = file.Fields["numbers"].IsTrue,
            CommitsAtOnce = file["commit", "auto"].IsTrue,
            CommitMessage = file["commit", "message"].Display ?? defaults.CommitMessage,
        };
    }

    private static T? Known<T>(string? name)
        where T : struct, Enum => name is [>= 'A', ..] && Enum.TryParse<T>(name, ignoreCase: true, out var value) && Enum.IsDefined(value) ? value : null;

    private T[] Each<T>(string key, Func<string, YamlValue, T> read) => file.Fields[key].Pairs is { Count: > 0 } pairs ? [.. pairs.Select(pair => read(pair.Key, pair.Value))] : [];

    private Workflow WithRules(Workflow bare)
    {
        if (file.Fields["workflow"].IsNull)
        {
            return bare;
        }

        var named = new Workflow([.. bare.Statuses.Select(status => status with { FormerNames = file["workflow", status.Name, "was"].Strings })]);
        return new Workflow([.. named.Statuses.Select(status => file["workflow", status.Name] is var rules
            ? status with
            {
                Limit = rules["limit"].Integer,
                Assignee = rules["assignee"].Text,
                Requires = rules["requires"].Strings,
                Transitions = rules["to"].IsNull ? null
                    : [.. rules["to"].Strings.Select(Transition.Parse).Where(move => named.Find(move.To) is not null).Select(move => new Transition(move.Name, named.Find(move.To)!.Name))],
            }
            : status)]);
    }

    private TimeSpan? Duration(string[] path, bool allowZero = false) => file[path].Display is not { } text
        ? null
        : Times.ParseDuration(text == "0" ? "0s" : text) is { } span && (allowZero || span > TimeSpan.Zero)
            ? span
            : throw Bad(path, "Write a length of time such as 90s, 30m, 1h or 2d.");

    private LaneException Bad(string[] path, string hint) => LaneException.Invalid("bad_setting", $"'{file[path].Display}' is not a valid {string.Join('.', path)}.", hint);
}
