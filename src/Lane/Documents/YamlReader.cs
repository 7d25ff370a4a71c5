using SharpYaml;
using SharpYaml.Events;

namespace Lane.Documents;

/// <summary>Reads YAML into values within the limits on depth and aliases, and tells where each one stood.</summary>
/// <param name="source">The text.</param>
/// <param name="firstLine">The line of the file on which the text starts, for messages.</param>
internal sealed class YamlReader(TextReader source, int firstLine = 1)
{
    private readonly IParser parser = Parser.CreateParser(source);
    private Dictionary<string, (YamlValue Value, long Weight, int Height)>? anchors;
    private long weight;
    private long aliasWeight;
    private int deepest;

    /// <summary>Where the last value read ended, as an offset into the text.</summary>
    public int End { get; private set; }

    /// <summary>How many aliases and block scalars have been read. What those mean depends on the text around them.</summary>
    public int Entanglements { get; private set; }

    /// <summary>Where the next key or value starts.</summary>
    public Mark Position => Current.Start;

    private ParsingEvent Current => parser.Current!;

    /// <summary>Enters the document's top mapping. Returns false if there is nothing but comments.</summary>
    public bool EnterDocument(out bool isBlock)
    {
        do
        {
            Advance();
        }
        while (Current is StreamStart or DocumentStart);
        isBlock = Current is not MappingStart { Style: YamlStyle.Flow };
        if (Current is StreamEnd or Scalar { Value: "", Style: ScalarStyle.Plain })
        {
            return false;
        }

        EnterMapping();
        return true;
    }

    public void EnterMapping()
    {
        if (Current is not MappingStart)
        {
            throw Error("expected lines of the form 'key: value'");
        }

        Advance();
    }

    /// <summary>Reads the next key of the mapping being read, or leaves the mapping and returns null.</summary>
    public string? ReadKey()
    {
        if (Current is not MappingEnd)
        {
            return Current is Scalar { Value: var key } && ReadValue() is not null ? key : throw Error("a key must be plain text");
        }

        Advance();
        return null;
    }

    /// <summary>Checks that nothing follows the top mapping.</summary>
    public void LeaveDocument()
    {
        Advance();
        if (Current is not StreamEnd)
        {
            throw Error("a second YAML document starts here");
        }
    }

    public YamlValue ReadValue() => ReadValue(1);

    public DocumentException Error(string reason) => new(reason, firstLine + Position.Line);

    private YamlValue ReadValue(int depth)
    {
        var start = Current;
        var (weightBefore, deepestBefore) = (weight, deepest);
        deepest = depth;
        CheckDepth();
        YamlValue value = start switch
        {
            AnchorAlias alias => Expand(alias, depth),
            Scalar scalar => new YamlScalar(scalar.Value, scalar.Style == ScalarStyle.Plain && string.IsNullOrEmpty(scalar.Tag)),
            SequenceStart => ReadList(depth),
            MappingStart => ReadMapping(depth),
            _ => throw Error("expected a value"),
        };

        // A block collection has no closing mark: it ends with its last item.
        if (start is Scalar or AnchorAlias)
        {
            End = Math.Max(End, Current.End.Index);
        }
        else if (start is SequenceStart { Style: YamlStyle.Flow } or MappingStart { Style: YamlStyle.Flow })
        {
            End = Math.Max(Current.End.Index, Current.Start.Index + 1);
        }

        Entanglements += start is AnchorAlias or Scalar { Style: ScalarStyle.Literal or ScalarStyle.Folded } ? 1 : 0;
        weight += 1 + (start is Scalar { Value: var text } ? text.Length : 0);
        if (start is NodeEvent { Anchor: { Length: > 0 } anchor })
        {
            (anchors ??= [])[anchor] = (value, weight - weightBefore, deepest - depth);
        }

        deepest = Math.Max(deepest, deepestBefore);
        Advance();
        return value;
    }

    private YamlValue Expand(AnchorAlias alias, int depth)
    {
        if (anchors is null || !anchors.TryGetValue(alias.Value, out var target))
        {
            throw Error($"the alias *{alias.Value} has no anchor");
        }

        weight += target.Weight;
        aliasWeight += target.Weight;
        deepest = depth + target.Height;
        CheckDepth();
        return aliasWeight <= Limits.YamlAliasWeight ? target.Value : throw Error($"aliases stand for more than {Limits.YamlAliasWeight} characters");
    }

    private void CheckDepth()
    {
        if (deepest > Limits.YamlDepth)
        {
            throw Error($"values are nested more than {Limits.YamlDepth} deep");
        }
    }

    private YamlList ReadList(int depth)
    {
        var items = new List<YamlValue>();
        for (Advance(); Current is not SequenceEnd;)
        {
            items.Add(ReadValue(depth + 1));
        }

        return new YamlList(items);
    }

    private YamlMapping ReadMapping(int depth)
    {
        var pairs = new List<KeyValuePair<string, YamlValue>>();
        for (Advance(); Current is not MappingEnd;)
        {
            pairs.Add(new(ReadKey()!, ReadValue(depth + 1)));
        }

        return new YamlMapping(pairs);
    }

    private void Advance()
    {
        try
        {
            parser.MoveNext();
        }
        catch (YamlException error)
        {
            // The parser's message starts with its own idea of the position.
            var reason = error.Message[(error.Message.LastIndexOf("): ", StringComparison.Ordinal) is >= 0 and var at ? at + 3 : 0)..].TrimEnd('.');
            throw new DocumentException($"broken YAML ({reason})", firstLine + error.Start.Line);
        }
        catch (Exception error) when (error is ArgumentException or InvalidOperationException or IndexOutOfRangeException or FormatException or OverflowException)
        {
            throw new DocumentException("broken YAML", firstLine + (parser.Current?.End.Line ?? 0));
        }
    }
}
