namespace Lane.Documents;

/// <summary>One key of <c>config.yml</c>, as <c>lane config</c> reads and sets it.</summary>
/// <param name="Path">The keys that lead to it. In a pattern, the one in capitals stands for a name.</param>
internal sealed record Setting(params string[] Path)
{
    public string Key => string.Join('.', Path);

    public bool IsPattern => Path.Length > 1 && char.IsUpper(Path[1][0]) && RequireName is not null;

    public bool IsList { get; init; }

    /// <summary>Whether it is a command or steers one, so that it is read only through <see cref="Board.Trusted(string[])"/>.</summary>
    public bool NeedsTrust { get; init; }

    /// <summary>The value in force, for a setting that has a default.</summary>
    public Func<BoardConfig, YamlValue>? InForce { get; init; }

    /// <summary>Checks a value, or an item of a list, and gives what to store.</summary>
    public Func<string, BoardConfig, YamlValue> Check { get; init; } = (text, _) => YamlValue.Of(text);

    /// <summary>Checks the name in a pattern, and gives its proper spelling.</summary>
    public Func<string, BoardConfig, string>? RequireName { get; init; }

    public YamlValue Read(ConfigDocument file) => InForce?.Invoke(file.ToConfig()) ?? file[Path];

    /// <summary>Sets it from text. Empty text returns it to the default.</summary>
    public void Write(ConfigDocument file, string text)
    {
        var (config, items) = (file.ToConfig(), text.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries));
        if (Key == "statuses" && items.Length > 0)
        {
            // A status that stays keeps its category, unless a new one is given.
            file.SetWorkflow(Workflow.Parse(items.Select(item => !file[Path].IsNull && config.Workflow.Find(item) is { } status ? $"{item}:{status.Category.Name()}" : item)));
            return;
        }

        // What names nothing can still be removed.
        var path = RequireName is null || (text.Length == 0 && !file[Path].IsNull) ? Path : [Path[0], RequireName(Path[1], config), .. Path[2..]];
        var value = text.Length == 0 ? YamlValue.Null : Parse(IsList ? items : [text], config);
        if (path is ["labels", var label, var attribute])
        {
            file.DeclareLabel(label);
            file["labels", label] = file["labels", label].With(attribute, value) is { IsNull: false } rest ? rest : new YamlMapping([]);
            return;
        }

        file[path] = value;
        if (InForce is not null && !value.IsNull)
        {
            // The file holds only what differs from the defaults. A default that follows another setting may change with it.
            value = InForce(file.ToConfig());
            var without = ConfigDocument.Parse(file.ToBytes());
            without[path] = YamlValue.Null;
            file[path] = InForce(without.ToConfig()).Same(value) && InForce(BoardConfig.Default).Same(value) ? YamlValue.Null : value;
        }
    }

    /// <summary>Throws what setting the stored value anew would throw.</summary>
    public void Verify(ConfigDocument file, BoardConfig config)
    {
        RequireName?.Invoke(Path[1], config);
        Parse(file[Path].Strings, config);
    }

    private YamlValue Parse(IReadOnlyList<string> items, BoardConfig config) => items.Select(item => Check(item, config)).DistinctBy(item => item.Display, Names.Comparer).ToList() is var values && IsList
        ? YamlValue.List(values)
        : values.FirstOrDefault() ?? YamlValue.Null;
}
