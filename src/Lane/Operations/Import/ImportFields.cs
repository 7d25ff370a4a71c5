namespace Lane.Operations;

/// <summary>Keeps the fields that lane has no key for: as custom fields, or where one is too long for that, in the body or as an attachment.</summary>
internal sealed class ImportFields(string format, BoardConfig config, ImportReport report)
{
    private readonly Dictionary<string, string> names = [];

    public static bool IsFreeName(string name, BoardConfig config)
    {
        try
        {
            return CustomFields.RequireName(name, config) is not null;
        }
        catch (LaneException)
        {
            return false;
        }
    }

    public void WriteTo(TaskDocument task, IEnumerable<(string Key, YamlValue Value)> extra, List<(string Name, byte[] Content)> attachments)
    {
        var fields = new List<(string Key, YamlValue Value)>();
        foreach (var (key, value) in extra.Where(pair => pair.Value is YamlScalar ? !string.IsNullOrWhiteSpace(pair.Value.Text) : pair.Value.Canonical is not ("[]" or "{}")))
        {
            var name = names.TryGetValue(key, out var known) ? known : names[key] = NameOf(key);
            for (var n = 2; fields.Exists(other => Names.Alike(other.Key, name)); n++)
            {
                name = $"{names[key]}_{n}";
            }

            var place = $"field {name}";
            if (value.Display!.Length <= Limits.FieldCharacters)
            {
                fields.Add((name, value.Text is { } text && text.Contains('\r') ? YamlValue.Of(ImportText.Lines(text)) : value));
            }
            else if (value.Text is { } text)
            {
                (task.Body, place) = (ImportText.WithSection(task.Body, ImportText.Name(key), text), "section of the body");
            }
            else
            {
                attachments.Add(($"{name}.yml", Encoding.UTF8.GetBytes(YamlWriter.Entry(key, value, "\n") + "\n")));
                place = $"attachment {name}.yml";
            }

            report.Fields[(key, place)] = report.Fields.GetValueOrDefault((key, place)) + 1;
        }

        task.Fields[TaskKeys.Fields] = YamlValue.Map(fields);
    }

    /// <summary>A name that a query can use. A foreign key must not pass for one of lane's own.</summary>
    private string NameOf(string key)
    {
        var name = string.Join('_', string.Concat(key.Take(Limits.NameCharacters / 2).Select(c => char.IsLetterOrDigit(c) || c is '-' or '_' ? c : ' ')).Split(' ', StringSplitOptions.RemoveEmptyEntries));
        return IsFreeName(name, config) && !TaskKeys.Order.Contains(name) ? name : $"{format}_{(name.Length == 0 ? "field" : name.TrimStart('_'))}";
    }
}
