using System.Text.Json;

namespace Lane.Testing;

/// <summary>Short ways to read lane's JSON. A missing key fails the test.</summary>
public static class JsonReading
{
    public static string Text(this JsonElement json, string key) => json.GetProperty(key).GetString();

    public static int? Number(this JsonElement json, string key) => json.GetProperty(key) is { ValueKind: not JsonValueKind.Null } value ? value.GetInt32() : null;

    public static bool Flag(this JsonElement json, string key) => json.GetProperty(key).GetBoolean();

    public static JsonElement[] Items(this JsonElement json, string key) => [.. json.GetProperty(key).EnumerateArray()];

    public static string[] Texts(this JsonElement json, string key) => [.. json.Items(key).Select(item => item.GetString())];
}
