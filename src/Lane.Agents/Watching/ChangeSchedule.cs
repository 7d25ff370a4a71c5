using Lane.Documents;
using Lane.Operations;

namespace Lane.Agents.Watching;

/// <summary>Adds, changes or removes a schedule as one change. Its report is the settings that it stored, with their values.</summary>
/// <param name="name">The schedule.</param>
/// <param name="isNew">Whether there must be none of that name yet.</param>
/// <param name="values">Its keys and their text, or none to remove it.</param>
internal sealed class ChangeSchedule(string name, bool isNew, params (string Key, string Text)[] values) : Operation
{
    internal override string Name => "config";

    internal override void Apply(Draft draft)
    {
        draft.RequireRole(AgentAction.Configure);
        var file = draft.LoadConfig();
        if (isNew && !file["schedules", name].IsNull)
        {
            throw LaneException.Refused("schedule_exists", $"There is a schedule '{name}' already.", $"Change it with 'lane config set schedules.{name}.when WHEN', or remove it first.");
        }

        var known = isNew ? name : RuleReader.RequireSchedule(file, name);
        var keys = values.Length > 0 ? values.Select(value => value.Key) : ["when", "agent", "prompt"];
        var settings = keys.Select(key => Settings.Require($"schedules.NAME.{key}") with { Path = ["schedules", known, key] }).ToList();
        if (values.Length == 0)
        {
            file["schedules", known] = YamlValue.Null;
        }

        foreach (var (setting, (_, text)) in settings.Zip(values))
        {
            setting.Write(file, text.Trim());
        }

        draft.SaveConfig(file);
        draft.Report = settings.ConvertAll(setting => (setting, setting.Read(file)));
        if (draft.Files.ContainsKey(BoardPaths.Config))
        {
            draft.Note(null, Name, values is [var (key, value)] ? $"schedules.{known}.{key} = {value}" : $"{(isNew ? "added" : "removed")} the schedule {known}");
        }
    }
}
