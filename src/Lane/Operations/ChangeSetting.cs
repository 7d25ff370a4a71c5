namespace Lane;

/// <summary>Changes one of the board's settings.</summary>
/// <param name="key">The setting, such as <c>claim_timeout</c> or <c>sync.mode</c>.</param>
/// <param name="value">Its value, with commas between the items of a list. Empty text returns it to the default.</param>
public sealed class ChangeSetting(string key, string value) : Operation
{
    internal override string Name => "config";

    internal override void Apply(Draft draft)
    {
        draft.RequireRole(AgentAction.Configure);
        var (setting, old, config) = (Settings.Require(key), draft.Config, draft.LoadConfig());
        setting.Write(config, value.Trim());
        if (setting.Key == "statuses")
        {
            WorkflowEdit.Prune(config);
        }

        draft.SaveConfig(config);
        var now = draft.Config;
        draft.Report = setting.Read(config);
        if (setting.Path is ["views", var view, _] && value.Trim().Length > 0)
        {
            SaveView.Verify(draft, now.RequireView(view));
        }

        foreach (var (status, count) in draft.Board.CountByStatus())
        {
            if (old.Workflow.Find(status) is not null && now.Workflow.Find(status) is null)
            {
                throw LaneException.Refused("status_in_use", $"The status '{status}' can't go: it holds {count} {(count == 1 ? "task" : "tasks")}.", $"Remove it and move them with: lane status remove {Shell.Quote(status)} --to STATUS");
            }
        }

        if (setting.Key is "agents.may_not" or "people" && now.AgentsMayNot.Count > 0)
        {
            draft.Notices.Add("An agent is whoever acts under a name, by --claim or LANE_AGENT, that is not in 'people'. This is a guard rail, not access control.");
        }

        var dropped = old.Priorities.Except(now.Priorities, Names.Comparer).ToList();
        if (dropped.Count > 0 && draft.Board.Tasks(includeClosed: true).FirstOrDefault(task => Names.IndexOf(dropped, task.Priority) >= 0) is { } user)
        {
            throw LaneException.Refused("priority_in_use", $"The priority '{user.Priority}' can't go: {user.Name} has it.", $"Change those first. See: lane list --all --priority {user.Priority}");
        }

        if (draft.Files.ContainsKey(BoardPaths.Config))
        {
            draft.Note(null, Name, $"{setting.Key} = {string.Join(", ", setting.Read(config).Strings)}");
        }
    }
}
