namespace Lane.Cli.Commands;

internal static class GraphCommand
{
    private static readonly string[] Formats = ["text", "mermaid", "dot"];

    public static LaneCommand Create()
    {
        var task = Define.Optional("ID", "An epic or milestone, for the tasks under it; or any task, for what blocks it and what it blocks");
        var where = Define.Value("--where", "QUERY", "Only the tasks that match, and what they wait for");
        var format = Define.Value("--format", "F", string.Join(", ", Formats));
        return new("graph", "Show what can be done at once, and the critical path", task, where, format)
        {
            Details = "A task waits for its dependencies, and a parent or milestone for the tasks under it. The tasks of one wave wait only for earlier waves. The critical path is the longest chain.",
            Examples = ["lane graph", "lane graph 42", "lane graph --format mermaid"],
            Run = cli =>
            {
                var line = cli.Line;
                line.AtMostOne(format, GlobalOptions.Json);
                var wanted = line.Get(format) ?? Formats[0];
                Action<CliContext, TaskGraph> write = Names.IndexOf(Formats, wanted) switch
                {
                    0 => cli.Output.IsJson ? GraphView.Json : GraphView.Text,
                    1 => GraphDrawing.Mermaid,
                    2 => GraphDrawing.Dot,
                    _ => throw line.Mistake($"There is no format '{wanted}'. Choose from: {string.Join(", ", Formats)}, or give --json."),
                };
                var graph = cli.Board.Graph(line.Get(task), line.Get(where) is { } text ? new TaskQuery { Text = text } : null);
                write(cli, graph);
                foreach (var cycle in graph.Cycles)
                {
                    cli.Output.Notice($"These wait for each other, so none can start: {Cycles.Describe([.. cycle.Select(other => other.Name)], name => name)}. Break it with: lane unlink {cycle[0].Handle} {cycle[1].Handle}");
                }
            },
        };
    }
}
