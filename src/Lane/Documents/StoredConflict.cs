namespace Lane.Documents;

/// <summary>An entry under <c>conflicts</c> in a task or in the settings: the value that lost a merge.</summary>
internal sealed record StoredConflict(string Field, YamlValue Other, string? Actor = null, DateTimeOffset? Time = null)
{
    public static IReadOnlyList<StoredConflict> In(YamlFields fields) =>
    [
        .. fields[TaskKeys.Conflicts].Items
            .Where(item => item["field"].Text is not null)
            .Select(item => new StoredConflict(item["field"].Text!, item["other"], item["actor"].Text, item["time"].Instant)),
    ];

    /// <summary>Removes every conflict on a field.</summary>
    public static void Clear(YamlFields fields, string field) =>
        fields[TaskKeys.Conflicts] = YamlValue.List(fields[TaskKeys.Conflicts].Items.Where(item => item["field"].Text != field));

    public void AddTo(YamlFields fields)
    {
        if (!In(fields).Any(known => known.Field == Field && known.Other.Same(Other)))
        {
            var entry = YamlValue.Map(("field", YamlValue.Of(Field)), ("other", Other), ("actor", YamlValue.Of(Actor)), ("time", YamlValue.Of(Time)));
            fields[TaskKeys.Conflicts] = YamlValue.List([.. fields[TaskKeys.Conflicts].Items, entry]);
        }
    }
}
