namespace Lane;

/// <summary>Removes a saved view.</summary>
/// <param name="name">Its name.</param>
public sealed class RemoveView(string name) : Operation
{
    internal override string Name => "config";

    internal override void Apply(Draft draft)
    {
        draft.RequireRole(AgentAction.Configure);
        var (view, config) = (draft.Config.RequireView(name), draft.LoadConfig());
        config["views", view.Name] = YamlValue.Null;
        draft.SaveConfig(config);
        draft.Note(null, Name, $"removed the view {view.Name}");
    }
}
