namespace Lane.Documents;

/// <summary>The values under a task's <c>fields</c> key. One that the board declares has its type; any other is what it looks like.</summary>
internal static class CustomFields
{
    /// <summary>The values as lists hold them. One made too long by hand is cut here, and stays whole in the file.</summary>
    public static Dictionary<string, object> Read(YamlValue fields, BoardConfig config)
    {
        var values = new Dictionary<string, object>(Names.Comparer);
        foreach (var (key, value) in fields.Pairs.Where(pair => !pair.Value.IsNull))
        {
            var known = config.FindField(key);
            var isBare = known is null && value is YamlScalar { IsBare: true };
            values[known?.Name ?? key] = value is YamlList || known?.Type == FieldType.List ? value.Strings.Select(Cut).ToArray()
                : Amounts.TryParse(value.Text) is { } number && (known?.Type == FieldType.Number || (isBare && Amounts.Show(number) == value.Text)) ? number
                : Words.TryFlag(value.Text) is { } flag && (known?.Type == FieldType.Flag || (isBare && value.Text is "true" or "false")) ? flag
                : Cut(value.Display!);
        }

        return values;
    }

    public static object? Find(TaskItem task, string name) => task.Fields.GetValueOrDefault(name) ?? task.Fields.FirstOrDefault(pair => Names.Alike(pair.Key, name)).Value;

    public static IReadOnlyList<string> Texts(object? value) => value switch
    {
        null => [],
        IReadOnlyList<string> items => items,
        decimal number => [Amounts.Show(number)],
        bool flag => [flag ? "true" : "false"],
        _ => [(string)value],
    };

    /// <summary>The fields with one set from its text, or removed if that is empty.</summary>
    public static YamlValue With(YamlValue fields, string name, string text, BoardConfig config, DateTimeOffset now)
    {
        name = name.Trim();
        var known = config.FindField(name);
        var stored = fields.Pairs.Select(pair => pair.Key).FirstOrDefault(key => Names.Alike(key, name));
        if (known is null && stored is null && text.Length > 0)
        {
            RequireName(name, config);
            if (config.Fields.FirstOrDefault(other => Names.IsTypo(other.Name, name)) is { } near)
            {
                throw LaneException.NotFound("unknown_field", $"There is no field '{name}'.", $"Did you mean '{near.Name}'? If not, declare it with: lane config set fields.{name}.type text");
            }
        }

        // What was printed can be fed back, even if it no longer passes the field's checks.
        if (stored is not null && text.Length > 0 && string.Join(',', fields[stored].Strings.Select(Cut)) == text)
        {
            return fields;
        }

        try
        {
            return fields.With(stored ?? known?.Name ?? name, text.Length == 0 ? YamlValue.Null : Parse(text, known, now));
        }
        catch (LaneException error)
        {
            throw error.At($"Field '{name}'");
        }
    }

    /// <summary>Refuses a name that a query would take for something else.</summary>
    public static string RequireName(string name, BoardConfig config) =>
        !char.IsLetter(Limits.Name(name, "field's name")[0]) || name.Any(c => !char.IsLetterOrDigit(c) && c is not ('-' or '_' or ' '))
            ? throw LaneException.Invalid("bad_field", $"'{name}' can't be a field's name.", "Start with a letter, and use letters, digits, - and _.")
            : TaskProperties.IsReserved(name) || LinkKinds.Find(config, name) is not null
                ? throw LaneException.Invalid("bad_field", $"'{name}' is one of lane's own words, so it can't be a field's name.", "Set it with its own option (see: lane edit --help), or choose another name.")
                : name;

    private static YamlValue Parse(string text, FieldDefinition? known, DateTimeOffset now)
    {
        if (text.Length > Limits.FieldCharacters)
        {
            throw Limits.Exceeded($"The value has {text.Length} characters; the limit is {Limits.FieldCharacters}.", "Put long text in the body.");
        }

        string Choose(string item) => known.Values.Count == 0 ? item : Names.Require(known.Values, item, "value");
        return known?.Type switch
        {
            FieldType.Number => YamlValue.Of(Amounts.Parse(text)),
            FieldType.Date => YamlValue.Of(When.Parse(text, now, direction: 1).FirstDay),
            FieldType.Flag => new YamlScalar(Words.RequireFlag(text) ? "true" : "false", isBare: true),
            FieldType.Choice => YamlValue.Of(Choose(text)),
            FieldType.List => YamlValue.List(text.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries).Select(Choose).Distinct(Names.Comparer)),
            null when Amounts.TryParse(text) is { } number && Amounts.Show(number) == text => YamlValue.Of(number),
            null when text is "true" or "false" => new YamlScalar(text, isBare: true),
            _ => YamlValue.Of(text),
        };
    }

    private static string Cut(string text) => text.Length <= Limits.FieldCharacters ? text : ChangeRecord.OneLine(text, Limits.FieldCharacters);
}
