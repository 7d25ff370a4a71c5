namespace Lane;

/// <summary>Keeps a query under a name, in place of any view that has it.</summary>
/// <param name="view">The view.</param>
public sealed class SaveView(SavedView view) : Operation
{
    internal override string Name => "config";

    /// <summary>A view that can't be run is refused when it is saved, not when a colleague opens it.</summary>
    internal static void Verify(Draft draft, SavedView view)
    {
        _ = draft.Filter(new TaskQuery { Text = view.Query, InViews = [view.Name] });
        _ = TaskSorter.For(draft.Board, [.. view.SortBy, .. view.GroupBy is null ? [] : new[] { view.GroupBy }]);
    }

    internal override void Apply(Draft draft)
    {
        draft.RequireRole(AgentAction.Configure);
        Verify(draft, view);
        var config = draft.LoadConfig();
        var saved = YamlValue.Map(
            ("query", YamlValue.Of(Limits.Text(view.Query.Trim(), "query"))), ("sort", YamlValue.List(view.SortBy)), ("group", YamlValue.Of(view.GroupBy)), ("columns", YamlValue.List(view.Columns)));
        config["views", Limits.Name(view.Name.Trim(), "view's name")] = saved.IsNull ? new YamlMapping([]) : saved;
        draft.SaveConfig(config);
        draft.Note(null, Name, $"view {view.Name} = {view.Query}");
    }
}
