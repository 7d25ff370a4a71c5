namespace Lane.Documents;

/// <summary>Writes values so that YAML 1.1 and 1.2 readers alike get back exactly what was meant.</summary>
internal static class YamlWriter
{
    /// <summary>A key and its value in block style, with no final line break.</summary>
    public static string Entry(string key, YamlValue value, string newline)
    {
        var text = new StringBuilder();
        AppendEntry(text, key, value, "", newline);
        return text.ToString();
    }

    /// <summary>A value on one line.</summary>
    public static string Flow(YamlValue value) => value switch
    {
        YamlScalar scalar => Scalar(scalar, inFlow: true),
        YamlList => $"[{string.Join(", ", value.Items.Select(Flow))}]",
        _ => $"{{{string.Join(", ", value.Pairs.Select(pair => $"{Text(pair.Key, inFlow: true)}: {Flow(pair.Value)}"))}}}",
    };

    /// <summary>A double-quoted string on one line, which is also valid JSON.</summary>
    public static string Quote(string text)
    {
        var quoted = new StringBuilder(text.Length + 16).Append('"');
        foreach (var c in text)
        {
            _ = c switch
            {
                '"' or '\\' => quoted.Append('\\').Append(c),
                '\n' => quoted.Append("\\n"),
                '\r' => quoted.Append("\\r"),
                '\t' => quoted.Append("\\t"),
                _ when IsUnprintable(c) => quoted.Append("\\u").Append(((int)c).ToString("x4")),
                _ => quoted.Append(c),
            };
        }

        return quoted.Append('"').ToString();
    }

    private static void AppendEntry(StringBuilder text, string key, YamlValue value, string indent, string newline)
    {
        text.Append(Text(key, inFlow: true)).Append(':');
        if (value is YamlScalar scalar)
        {
            text.Append(' ').Append(Scalar(scalar, inFlow: false));
        }
        else if (value.Pairs.Count > 0)
        {
            AppendPairs(text.Append(newline).Append(indent).Append("  "), value, indent + "  ", newline);
        }
        else if (value is YamlList && value.Items.Any(item => item.Pairs.Count > 0))
        {
            foreach (var item in value.Items)
            {
                text.Append(newline).Append(indent).Append("  - ");
                if (item.Pairs.Count > 0)
                {
                    AppendPairs(text, item, indent + "    ", newline);
                }
                else
                {
                    text.Append(Flow(item));
                }
            }
        }
        else
        {
            text.Append(' ').Append(Flow(value));
        }
    }

    private static void AppendPairs(StringBuilder text, YamlValue mapping, string indent, string newline)
    {
        var separator = "";
        foreach (var (key, value) in mapping.Pairs)
        {
            AppendEntry(text.Append(separator), key, value, indent, newline);
            separator = newline + indent;
        }
    }

    private static string Scalar(YamlScalar scalar, bool inFlow) => scalar.Text switch
    {
        null => "null",
        var text when scalar.IsBare && IsLiteral(text, inFlow) => text,
        var text => Text(text, inFlow),
    };

    /// <summary>Whether the text has the shape of a number, flag or time, and is safe without quotes.</summary>
    private static bool IsLiteral(string text, bool inFlow) =>
        char.IsAsciiLetterOrDigit(text[^1]) && !text.StartsWith("--", StringComparison.Ordinal) && text[0] != ':'
        && text.All(c => char.IsAsciiLetterOrDigit(c) || c is '.' or '+' or '-' or '_' || (c == ':' && !inFlow));

    private static string Text(string text, bool inFlow) => CanStandBare(text, inFlow) ? text : Quote(text);

    private static bool CanStandBare(string text, bool inFlow)
    {
        if (text.Length == 0 || !char.IsLetter(text[0]) || char.IsWhiteSpace(text[^1])
            || (text.Length <= 5 && text.ToLowerInvariant() is "y" or "n" or "yes" or "no" or "on" or "off" or "true" or "false" or "null"))
        {
            return false;
        }

        foreach (var c in text)
        {
            if (c is ':' or '#' || IsUnprintable(c) || (inFlow && c is ',' or '[' or ']' or '{' or '}' or '?'))
            {
                return false;
            }
        }

        return true;
    }

    private static bool IsUnprintable(char c) => char.IsControl(c) || c is '\u2028' or '\u2029' or '\ufeff' or '\ufffe' or '\uffff';
}
