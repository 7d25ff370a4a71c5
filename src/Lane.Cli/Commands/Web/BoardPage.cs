using System.Text.Json;

namespace Lane.Cli.Commands;

/// <summary>What a client needs to know of a board before it can show any task.</summary>
internal static class BoardPage
{
    public static void Write(CliContext cli)
    {
        var (board, caller) = (cli.Board, cli.Caller!);
        var (id, config, counts, open, conflicts) = board.Read(snapshot => (
            snapshot.Header?.Id, snapshot.Config, snapshot.CountByStatus(), snapshot.Tasks(includeClosed: false).ToList(), Queries.TaskDetails.Conflicts(snapshot).Count));
        var (actor, sync) = (board.Guard(() => board.Home.ActorFor(new()).Name), caller.Served.DescribeSync(board));
        static IEnumerable<string> Once(IEnumerable<string> known, IEnumerable<string> used) => known.Union(used.Distinct().Order(Names.Comparer), Names.Comparer);
        cli.Output.Json(
            ("id", id), ("name", config.Name), ("description", config.Description), ("prefix", config.Prefix), ("version", VersionCommand.Parts[0]),
            ("actor", actor), ("read_only", caller.Served.IsReadOnly), ("terminals", caller.IsLocal),
            ("statuses", config.Workflow.Statuses.Select(status => WorkflowView.Json(status, counts.GetValueOrDefault(status.Name)))), ("initial", config.DefaultStatus),
            ("priorities", config.Priorities.Select(name => Priority(name, config.PriorityStyles.FirstOrDefault(style => Names.Same(style.Priority, name))))), ("default_priority", config.DefaultPriority),
            ("classes", config.Classes), ("types", Once([config.NewTaskType, .. config.Types], open.Select(task => task.Type))),
            ("labels", LabelCommand.Json(config, board.CountByLabel())), ("closed_labels", config.HasClosedLabels),
            ("people", Once([actor, .. config.People], open.SelectMany(task => task.Assignees))),
            ("views", config.Views.Select(ViewCommand.Json)),
            ("fields", config.Fields.Select(field => new JsonObject(("name", field.Name), ("type", field.Type.ToString().ToLowerInvariant()), ("values", field.Values)))),
            ("link_kinds", LinkKinds.Words(config)), ("awaiting", open.Count(task => task.AwaitsPerson)), ("conflicts", conflicts),
            ("sync", (Action<Utf8JsonWriter>)(json => json.WriteRawValue(sync))));
    }

    private static JsonObject Priority(string name, PriorityStyle? style) => new(("name", name), ("color", style?.Color), ("icon", style?.Icon));
}
