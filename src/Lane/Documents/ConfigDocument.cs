namespace Lane.Documents;

/// <summary><c>config.yml</c>: the settings that differ from the defaults.</summary>
internal sealed class ConfigDocument
{
    public static readonly string[] Order = Settings.TopKeys();

    private readonly TextForm form;

    private ConfigDocument(YamlFields fields, TextForm form) => (Fields, this.form) = (fields, form);

    public YamlFields Fields { get; }

    /// <summary>A value at any depth. Each key matches in any letter case.</summary>
    public YamlValue this[params string[] path]
    {
        get => Spelled(path) is var keys ? keys.Skip(1).Aggregate(Fields[keys[0]], (value, key) => value[key]) : YamlValue.Null;
        set => Fields[path[0]] = Fields[path[0]].With(Spelled(path).AsSpan(1), value);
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

    /// <summary>The default statuses as a file would list them, so that a merge can tell what each side changed.</summary>
    public static YamlValue DefaultOf(string key) => key switch
    {
        "statuses" => YamlValue.List(Workflow.Default.Statuses.Select(Stored)),
        "priorities" => YamlValue.List(BoardConfig.Default.Priorities),
        _ => YamlValue.Null,
    };

    /// <summary>Sets a value from its text; empty text returns it to the default. Lists are separated by commas.</summary>
    public void Set(string key, string text) => Settings.Require(key).Write(this, text.Trim());

    /// <summary>Sets the statuses and their categories. Their rules are apart from those, under <c>workflow</c>.</summary>
    public void SetWorkflow(Workflow workflow)
    {
        var old = Fields["statuses"].Items;
        var isUsual = workflow.Statuses.Select(status => (status.Name, status.Category)).SequenceEqual(Workflow.Default.Statuses.Select(status => (status.Name, status.Category)));
        Fields["statuses"] = isUsual && old.All(item => item.Pairs.Count <= 2)
            ? YamlValue.Null
            : YamlValue.List(workflow.Statuses.Select(status =>
                old.FirstOrDefault(item => Names.Same(item["name"].Text, status.Name)) is { } kept
                    ? kept.With("category", YamlValue.Of(status.Category.Name()))
                    : Stored(status)));
    }

    /// <summary>Declares a label, or changes what is not null here. A label with no attributes is an empty mapping.</summary>
    public void DeclareLabel(string name, string? color = null, string? group = null, string? description = null)
    {
        // A file made by hand may just list the names.
        if (Fields["labels"] is YamlList plain)
        {
            Fields["labels"] = YamlValue.Map(plain.Strings.Distinct(Names.Comparer).Select(listed => (listed, (YamlValue)new YamlMapping([]))));
        }

        var label = this["labels", name];
        foreach (var (key, text) in new[] { ("color", color), ("group", group), ("description", description) }.Where(attribute => attribute.Item2 is not null))
        {
            label = label.With(key, YamlValue.Of(text!.Trim().Length == 0 ? null : key == "color" ? Words.RequireColor(text) : Limits.Name(text.Trim(), key)));
        }

        this["labels", name] = label.IsNull ? new YamlMapping([]) : label;
    }

    public BoardConfig ToConfig() => new ConfigReader(this).Read();

    /// <summary>The file, or null when it would be empty.</summary>
    public byte[]? ToBytes() => Fields.ToString() is { Length: > 0 } text ? form.Encode(text) : null;

    private static YamlValue Stored(Status status) => Categories.Guess(status.Name) == status.Category
        ? YamlValue.Of(status.Name)
        : YamlValue.Map(("name", YamlValue.Of(status.Name)), ("category", YamlValue.Of(status.Category.Name())));

    /// <summary>A path as the file spells it.</summary>
    private string[] Spelled(string[] path)
    {
        var (keys, value) = ((string[])path.Clone(), Fields[path[0]]);
        for (var i = 1; i < keys.Length; i++)
        {
            keys[i] = value.Pairs.Select(pair => pair.Key).FirstOrDefault(key => Names.Same(key, path[i])) ?? path[i];
            value = value[keys[i]];
        }

        return keys;
    }
}
