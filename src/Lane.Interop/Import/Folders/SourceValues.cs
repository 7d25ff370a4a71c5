using System.Globalization;
using System.Text.Json;
using Lane.Documents;
using Tomlyn;
using Tomlyn.Model;
using Tomlyn.Serialization;

namespace Lane.Interop.Import.Folders;

/// <summary>Reads JSON and TOML into the same values as YAML, so that a reader need not care which it was given.</summary>
internal static class SourceValues
{
    /// <summary>What is kept of a source must still fit in a task's front matter.</summary>
    private const int Depth = Limits.YamlDepth - 2;

    private static readonly JsonDocumentOptions Options = new() { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip, MaxDepth = Depth };

    public static YamlValue Json(string text)
    {
        try
        {
            using var json = JsonDocument.Parse(text, Options);
            return json.RootElement.ValueKind == JsonValueKind.Object ? From(json.RootElement) : throw new DocumentException("it is not a JSON object");
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            throw new DocumentException(
                text.Contains("\n<<<<<<< ", StringComparison.Ordinal) ? "it holds a merge conflict" : "broken JSON",
                text.Contains('\n') ? (int?)(error as JsonException)?.LineNumber + 1 : null);
        }
    }

    public static YamlValue Toml(string text)
    {
        try
        {
            return From(TomlSerializer.Deserialize<TomlTable>(text, TomlTables.Default), 0);
        }
        catch (TomlException error)
        {
            throw new DocumentException("broken TOML", error.Line);
        }
    }

    private static YamlValue From(JsonElement json) => json.ValueKind switch
    {
        JsonValueKind.Object => new YamlMapping([.. json.EnumerateObject().Reverse().DistinctBy(field => field.Name).Reverse().Select(field => KeyValuePair.Create(field.Name, From(field.Value)))]),
        JsonValueKind.Array => new YamlList([.. json.EnumerateArray().Select(item => From(item))]),
        JsonValueKind.String => YamlValue.Of(json.GetString()),
        JsonValueKind.Number when json.GetRawText() is [.. var whole, '.', '0'] => new YamlScalar(whole, isBare: true),
        _ => new YamlScalar(json.GetRawText(), isBare: true),
    };

    private static YamlValue From(object? toml, int depth) => toml switch
    {
        _ when depth > Depth => throw new DocumentException($"values are nested more than {Depth} deep"),
        null => YamlValue.Null,
        string text => YamlValue.Of(text),
        TomlTable table => new YamlMapping([.. table.Select(pair => KeyValuePair.Create(pair.Key, From(pair.Value, depth + 1)))]),
        IEnumerable<object?> items => new YamlList([.. items.Select(item => From(item, depth + 1))]),
        bool flag => new YamlScalar(flag ? "true" : "false", isBare: true),
        _ => new YamlScalar(Convert.ToString(toml, CultureInfo.InvariantCulture) ?? "", isBare: true),
    };
}

[TomlSerializable(typeof(TomlTable))]
internal sealed partial class TomlTables : TomlSerializerContext;
