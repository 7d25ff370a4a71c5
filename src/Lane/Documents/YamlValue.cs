namespace Lane.Documents;

/// <summary>A YAML value, apart from how it was laid out.</summary>
internal abstract class YamlValue
{
    public static YamlValue Null { get; } = new YamlScalar("null", isBare: true);

    public virtual bool IsNull => false;

    /// <summary>The text of a scalar, or null for null and for collections.</summary>
    public virtual string? Text => null;

    /// <summary>The value on one line for people, or null for null.</summary>
    public string? Display => this is YamlScalar ? Text : Canonical;

    /// <summary>The same text for equal values, however they were written.</summary>
    public string Canonical => field ??= YamlWriter.Flow(this);

    public bool IsTrue => Text?.ToLowerInvariant() is "true" or "yes" or "on" or "1";

    public int? Integer => int.TryParse(Text, NumberStyles.None, CultureInfo.InvariantCulture, out var value) ? value : null;

    public DateTimeOffset? Instant => Times.ParseInstant(Text);

    /// <summary>The items of a list. Any other value but null counts as a list of one.</summary>
    public virtual IReadOnlyList<YamlValue> Items => IsNull ? [] : [this];

    public virtual IReadOnlyList<KeyValuePair<string, YamlValue>> Pairs => [];

    public IReadOnlyList<string> Strings => IsNull ? [] : [.. Items.Select(item => item.Display).OfType<string>()];

    /// <summary>The value of a key, or <see cref="Null"/>.</summary>
    public YamlValue this[string key] => Pairs.FirstOrDefault(pair => pair.Key == key).Value ?? Null;

    public static YamlValue Of(string? text) => text is null ? Null : new YamlScalar(text, isBare: false);

    public static YamlValue Of(int? number) => number is null ? Null : new YamlScalar(number.Value.ToString(), isBare: true);

    public static YamlValue Of(decimal? number) => number is null ? Null : new YamlScalar(Amounts.Show(number.Value), isBare: true);

    public static YamlValue Of(DateTimeOffset? time) => time is null ? Null : new YamlScalar(Times.Store(time.Value), isBare: true);

    public static YamlValue Of(DateOnly? date) => date is null ? Null : new YamlScalar(Times.Show(date.Value), isBare: true);

    /// <summary>True, or null for false: a flag that is off is left out of a file.</summary>
    public static YamlValue Flag(bool on) => on ? new YamlScalar("true", isBare: true) : Null;

    /// <summary>A list, or null when it is empty.</summary>
    public static YamlValue List(IEnumerable<YamlValue> items) => items.ToList() is { Count: > 0 } list ? new YamlList(list) : Null;

    public static YamlValue List(IEnumerable<string> items) => List(items.Select(Of));

    /// <summary>A mapping of the pairs whose value is not null, or null when there is none.</summary>
    public static YamlValue Map(params IEnumerable<(string Key, YamlValue Value)> pairs) =>
        pairs.Where(pair => !pair.Value.IsNull).Select(pair => KeyValuePair.Create(pair.Key, pair.Value)).ToList() is { Count: > 0 } list
            ? new YamlMapping(list)
            : Null;

    /// <summary>This mapping with one key set, or removed if the value is null.</summary>
    public YamlValue With(string key, YamlValue value) => Map(
        Pairs.Any(pair => pair.Key == key)
            ? Pairs.Select(pair => (pair.Key, pair.Key == key ? value : pair.Value))
            : [.. Pairs.Select(pair => (pair.Key, pair.Value)), (key, value)]);

    /// <summary>This mapping with a value set at any depth. A mapping that is left empty goes too.</summary>
    public YamlValue With(ReadOnlySpan<string> path, YamlValue value) => path.IsEmpty ? value : With(path[0], this[path[0]].With(path[1..], value));

    public bool Same(YamlValue other) => ReferenceEquals(this, other) || Canonical == other.Canonical;
}

/// <summary>A scalar. One that is bare was written without quotes, so it may mean a number, a flag, a time or null.</summary>
internal sealed class YamlScalar(string text, bool isBare) : YamlValue
{
    public bool IsBare => isBare;

    public override bool IsNull => isBare && text is "" or "~" or "null" or "Null" or "NULL";

    public override string? Text => IsNull ? null : text;
}

internal sealed class YamlList(IReadOnlyList<YamlValue> items) : YamlValue
{
    public override IReadOnlyList<YamlValue> Items => items;
}

internal sealed class YamlMapping(IReadOnlyList<KeyValuePair<string, YamlValue>> pairs) : YamlValue
{
    public override IReadOnlyList<KeyValuePair<string, YamlValue>> Pairs => pairs;
}
