using System.Text.Json;

namespace Lane.Documents;

/// <summary>Writes a stored value as JSON, with the type that it has in its file.</summary>
internal static class YamlJson
{
    /// <summary>A number that JSON would spell otherwise stays text.</summary>
    public static void Write(Utf8JsonWriter json, YamlValue value)
    {
        switch (value)
        {
            case { IsNull: true }:
                json.WriteNullValue();
                break;
            case YamlList:
                json.WriteStartArray();
                value.Items.ToList().ForEach(item => Write(json, item));
                json.WriteEndArray();
                break;
            case YamlMapping:
                json.WriteStartObject();
                foreach (var (key, member) in value.Pairs)
                {
                    json.WritePropertyName(key);
                    Write(json, member);
                }

                json.WriteEndObject();
                break;
            case YamlScalar { IsBare: true, Text: "true" or "false" }:
                json.WriteBooleanValue(value.IsTrue);
                break;
            case YamlScalar { IsBare: true, Text: { Length: <= 15 } text } when Amounts.TryParse(text) is { } number && Amounts.Show(number) == text:
                json.WriteNumberValue(number);
                break;
            case { Text: { } text } when DirectionMarks.AreIn(text):
                json.WriteRawValue(DirectionMarks.Escape($"\"{JsonEncodedText.Encode(Encoding.UTF8.GetBytes(text), json.Options.Encoder)}\""), skipInputValidation: true);
                break;
            default:
                json.WriteStringValue(value.Text);
                break;
        }
    }
}
