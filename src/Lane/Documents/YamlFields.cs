namespace Lane.Documents;

/// <summary>
/// A top-level YAML mapping that remembers its text. Setting a key rewrites that key alone, so comments, order,
/// quoting and keys that lane doesn't know survive.
/// </summary>
internal sealed class YamlFields
{
    private readonly List<Field> fields = [];
    private readonly IReadOnlyList<string> order;

    /// <summary>What must stay above every key, such as a "---".</summary>
    private string head = "";
    private bool isEdited;

    /// <summary>The text as read, while it is unchanged and its layout can't be edited in place.</summary>
    private string? verbatim;

    /// <summary>Starts an empty mapping. A new key goes to its place in <paramref name="order"/>, or last.</summary>
    public YamlFields(IReadOnlyList<string> order, string newline = "\n")
    {
        this.order = order;
        Newline = newline;
    }

    /// <summary>One key with its text.</summary>
    /// <param name="Key">The key.</param>
    /// <param name="Value">Its value.</param>
    /// <param name="Before">Comments and blank lines above it.</param>
    /// <param name="Text">From the key to the end of the value.</param>
    /// <param name="After">The rest of the last line, with its line break.</param>
    public sealed record Field(string Key, YamlValue Value, string Before, string Text, string After)
    {
        /// <summary>Whether the text holds an alias or a block scalar, whose meaning an edit to another key can change.</summary>
        public bool IsEntangled { get; init; }
    }

    public string Newline { get; }

    public IReadOnlyList<Field> All => fields;

    /// <summary>Comments and blank lines after the last key.</summary>
    public string Tail
    {
        get;
        set
        {
            isEdited |= value != field;
            field = value;
        }
    } = "";

    /// <summary>The value of a key, null if absent. Setting null removes the key.</summary>
    public YamlValue this[string key]
    {
        get => Find(key)?.Value ?? YamlValue.Null;
        set
        {
            var old = Find(key);
            if (value.Same(old?.Value ?? YamlValue.Null))
            {
                return;
            }

            if (value.IsNull)
            {
                Remove(key);
            }
            else
            {
                Put(new Field(key, value, old?.Before ?? "", YamlWriter.Entry(key, value, Newline), old?.After ?? Newline));
            }
        }
    }

    public static YamlFields Parse(string text, IReadOnlyList<string> order, int firstLine = 1)
    {
        var result = new YamlFields(order, text.Contains("\r\n", StringComparison.Ordinal) ? "\r\n" : "\n");
        var reader = new YamlReader(new StringReader(text), firstLine);
        var position = 0;
        if (reader.EnterDocument(out var inPlace))
        {
            var seen = new HashSet<string>();
            for (var start = reader.Position; reader.ReadKey() is { } key; start = reader.Position)
            {
                if (!seen.Add(key))
                {
                    throw reader.Error($"the key '{key}' appears twice");
                }

                var entanglements = reader.Entanglements;
                var value = reader.ReadValue();
                inPlace &= start.Column == 0 && start.Index >= position && reader.End <= text.Length && reader.End > start.Index;
                var field = inPlace ? Cut(text, key, value, start.Index, reader.End, ref position) : new Field(key, value, "", "", "");
                result.fields.Add(reader.Entanglements == entanglements ? field : field with { IsEntangled = true });
            }

            reader.LeaveDocument();
        }

        result.Tail = text[position..];
        if (!inPlace || !IsOnlyComments(result.Tail) || result.fields.Skip(1).Any(field => !IsOnlyComments(field.Before)))
        {
            result.LayOutAfresh(text);
        }
        else if (result.fields is [var top, ..] && !IsOnlyComments(top.Before))
        {
            (result.head, result.fields[0]) = (top.Before, top with { Before = "" });
        }

        result.isEdited = false;
        return result;
    }

    /// <summary>The value of a key, or of <c>key.name</c> in the mapping under a key.</summary>
    public YamlValue At(string path) => Find(path) is null && path.Split('.', 2) is [var key, var name] ? this[key][name] : this[path];

    public void SetAt(string path, YamlValue value)
    {
        var (key, name) = Find(path) is null && path.Split('.', 2) is [var head, var rest] ? (head, rest) : (path, null);
        this[key] = name is null ? value : this[key].With(name, value);
    }

    public Field? Find(string key)
    {
        // Indexing asks each task for some forty keys, so this makes no garbage.
        foreach (var field in fields)
        {
            if (field.Key == key)
            {
                return field;
            }
        }

        return null;
    }

    /// <summary>Adds or replaces a key together with its text.</summary>
    public void Put(Field field)
    {
        isEdited = true;

        // A comment may touch a closing quote, but would become part of a plain value.
        field = field.After.StartsWith('#') ? field with { After = " " + field.After } : field;
        var index = fields.FindIndex(old => old.Key == field.Key);
        if (index >= 0)
        {
            fields[index] = field;
            return;
        }

        var rank = Names.IndexOf(order, field.Key);
        index = rank < 0 ? fields.Count : fields.FindLastIndex(old => Names.IndexOf(order, old.Key) is >= 0 and var other && other < rank) + 1;
        if (index == 0 && fields.Count > 0)
        {
            // A comment that heads the file stays at its head.
            field = field with { Before = fields[0].Before + field.Before };
            fields[0] = fields[0] with { Before = "" };
        }

        fields.Insert(index, field);
    }

    /// <summary>Removes a key. The comments above it stay.</summary>
    public void Remove(string key)
    {
        var index = fields.FindIndex(field => field.Key == key);
        if (index < 0)
        {
            return;
        }

        isEdited = true;
        var comments = fields[index].Before;
        fields.RemoveAt(index);
        if (index < fields.Count)
        {
            fields[index] = fields[index] with { Before = comments + fields[index].Before };
        }
        else
        {
            Tail = comments + Tail;
        }
    }

    public override string ToString()
    {
        if (!isEdited)
        {
            return verbatim ?? Join(fields);
        }

        var text = Join(fields);
        return !fields.Exists(field => field.IsEntangled) || ReadsBack(text)
            ? text
            : Join(fields.Select(field => field.IsEntangled ? field with { Text = YamlWriter.Entry(field.Key, field.Value, Newline) } : field));
    }

    private static Field Cut(string text, string key, YamlValue value, int start, int end, ref int position)
    {
        // A block scalar's span runs over its last line break and into the next line.
        var valueEnd = start + text.AsSpan(start, end - start).TrimEnd(" \t\r\n").Length;
        var lastBreak = text.LastIndexOf('\n', end - 1, end - valueEnd);
        var lineEnd = lastBreak >= 0 ? lastBreak + 1 : text.IndexOf('\n', end) is >= 0 and var next ? next + 1 : text.Length;
        var field = new Field(key, value, text[position..start], text[start..valueEnd], text[valueEnd..lineEnd]);
        position = lineEnd;
        return field;
    }

    private static bool IsOnlyComments(string text) =>
        text.Length == 0 || text.Split('\n').All(line => line.AsSpan().TrimStart() is [] or ['#', ..]);

    private string Join(IEnumerable<Field> parts)
    {
        var text = new StringBuilder(head);
        StringBuilder OnNewLine() => text.Length > 0 && text[^1] != '\n' && isEdited ? text.Append(Newline) : text;
        foreach (var field in parts)
        {
            OnNewLine().Append(field.Before).Append(field.Text).Append(field.After);
        }

        return (Tail.Length == 0 ? text : OnNewLine().Append(Tail)).ToString();
    }

    private bool ReadsBack(string text)
    {
        try
        {
            return Parse(text, order).fields is var read && read.Count == fields.Count && read.Zip(fields).All(pair => pair.First.Value.Same(pair.Second.Value));
        }
        catch (DocumentException)
        {
            return false;
        }
    }

    /// <summary>For flow style and other rare layouts: the first edit writes every value out plainly.</summary>
    private void LayOutAfresh(string original)
    {
        for (var i = 0; i < fields.Count; i++)
        {
            var (key, value, before, _, _) = fields[i];
            fields[i] = new Field(key, value, IsOnlyComments(before) ? before : "", YamlWriter.Entry(key, value, Newline), Newline);
        }

        Tail = IsOnlyComments(Tail) ? Tail : "";
        verbatim = original;
    }
}
