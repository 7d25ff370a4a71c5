namespace Lane.Indexing;

/// <summary>What commits did to the tasks that have a long log. A commit never changes, so none of it goes stale.</summary>
internal static class ChangeIndex
{
    public const string CreateTables = """
        DROP TABLE IF EXISTS changes;
        CREATE TABLE changes(task TEXT, version TEXT, content BLOB, UNIQUE(task, version));
        """;

    private enum Shape : byte
    {
        Quoted,
        Bare,
        List,
        Mapping,
    }

    public static void Add(Sqlite db, string task, string version, IReadOnlyList<FieldChange> changes)
    {
        using var buffer = new MemoryStream();
        using var writer = new BinaryWriter(buffer, Encoding.UTF8);
        writer.Write7BitEncodedInt(changes.Count);
        foreach (var change in changes)
        {
            Write(writer, new YamlList([YamlValue.List(change.Path), change.BeforeValue, change.AfterValue, YamlValue.Flag(change.IsBody)]));
        }

        db.Execute("INSERT OR REPLACE INTO changes VALUES(?, ?, ?)", task, version, buffer.ToArray());
    }

    /// <summary>A task's changes, by commit.</summary>
    public static Dictionary<string, IReadOnlyList<FieldChange>> Read(Sqlite db, string task)
    {
        using var rows = db.Query("SELECT version, content FROM changes WHERE task = ?", task);
        var known = new Dictionary<string, IReadOnlyList<FieldChange>>();
        while (rows.Next())
        {
            using var reader = new BinaryReader(new MemoryStream(rows.Bytes(1).ToArray()));
            known[rows.Text(0)] = Many(reader, () => Read(reader).Items is [var path, var before, var after, var isBody]
                ? new FieldChange([.. path.Strings], before, after) { IsBody = isBody.IsTrue }
                : throw new IndexException("A change is damaged."));
        }

        return known;
    }

    private static void Write(BinaryWriter writer, YamlValue value)
    {
        writer.Write((byte)(value switch { YamlScalar scalar => scalar.IsBare ? Shape.Bare : Shape.Quoted, YamlList => Shape.List, _ => Shape.Mapping }));
        if (value is YamlScalar)
        {
            writer.Write(value.Text ?? "");
            return;
        }

        writer.Write7BitEncodedInt(value is YamlList ? value.Items.Count : value.Pairs.Count);
        foreach (var part in value is YamlList ? value.Items : value.Pairs.SelectMany(pair => new[] { YamlValue.Of(pair.Key), pair.Value }))
        {
            Write(writer, part);
        }
    }

    private static YamlValue Read(BinaryReader reader) => (Shape)reader.ReadByte() switch
    {
        Shape.List => new YamlList(Many(reader, () => Read(reader))),
        Shape.Mapping => new YamlMapping(Many(reader, () => KeyValuePair.Create(Read(reader).Text!, Read(reader)))),
        var shape => reader.ReadString() is var text && shape == Shape.Bare && text.Length == 0 ? YamlValue.Null : new YamlScalar(text, shape == Shape.Bare),
    };

    private static List<T> Many<T>(BinaryReader reader, Func<T> one) => [.. Enumerable.Range(0, reader.Read7BitEncodedInt()).Select(_ => one())];
}
