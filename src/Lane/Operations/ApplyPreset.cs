namespace Lane;

/// <summary>
/// Gives the board a preset's statuses and rules in place of its own, and adds the preset's other settings to those it has.
/// A status or priority that tasks have is kept, so no task changes.
/// </summary>
/// <param name="preset">The preset.</param>
public sealed class ApplyPreset(Preset preset) : Operation
{
    private static readonly string[] Replaced = ["statuses", "workflow", "defaults", "agents"];

    internal override string Name => "config";

    internal override bool WantsFreshState => true;

    internal static void Into(ConfigDocument config, Preset preset)
    {
        var source = preset.Read();
        foreach (var key in ConfigDocument.Order.Where(key => key is not ("name" or "prefix") || config.Fields[key].IsNull))
        {
            var (own, offered) = (config.Fields[key], source.Fields[key]);
            config.Fields[key] = Replaced.Contains(key) ? offered
                : offered is YamlMapping && own is YamlMapping ? offered.Pairs.Aggregate(own, (all, pair) => all.With(pair.Key, pair.Value))
                : offered.IsNull ? own : offered;
        }
    }

    internal override void Apply(Draft draft)
    {
        draft.RequireRole(AgentAction.Configure);
        var (old, config) = (draft.Config, draft.LoadConfig());
        Into(config, preset);
        var priorities = config.ToConfig().Priorities;
        if (draft.Board.Tasks(includeClosed: true).Any(task => Names.IndexOf(priorities, task.Priority) < 0 && Names.IndexOf(old.Priorities, task.Priority) >= 0))
        {
            config.Set("priorities", string.Join(',', old.Priorities));
            draft.Notices.Add("The board keeps its own priorities, because tasks have some that the preset lacks.");
        }

        draft.SaveConfig(config);
        foreach (var status in draft.Board.CountByStatus().Keys.Where(status => draft.Config.Workflow.Find(status) is null).ToList())
        {
            draft.AddStatus(status, old.Workflow.CategoryOf(status));
            draft.Notices[^1] = $"The status '{status}' stays, because it holds tasks. To be rid of it: lane status remove {Shell.Quote(status)} --to STATUS";
        }

        draft.Note(null, Name, $"preset {preset.Name}");
    }
}
