namespace Lane.Cli.Views;

/// <summary>The graph for programs that draw it. An arrow leads to the task that waits, and the critical path is thick.</summary>
internal static class GraphDrawing
{
    public static void Mermaid(CliContext cli, TaskGraph graph)
    {
        // Mermaid reads markup inside quotes too, so all but the plainest signs are written as its character codes.
        static string Label(TaskItem task) => string.Concat(Caption(task).Select(c => char.IsAsciiLetterOrDigit(c) || c is ' ' or '-' or '.' or ',' or > '\x7f' ? c.ToString() : $"#{(int)c};"));
        cli.Output.Row("flowchart LR");
        foreach (var task in graph.Tasks)
        {
            cli.Output.Row($"  t_{task.Id}[\"{Label(task)}\"]");
        }

        foreach (var (from, to, isCritical, isPart) in Edges(graph))
        {
            cli.Output.Row($"  t_{from.Id} {(isCritical ? "==>" : isPart ? "-.->" : "-->")} t_{to.Id}");
        }
    }

    public static void Dot(CliContext cli, TaskGraph graph)
    {
        static string Label(TaskItem task) => Caption(task).Replace("\\", "\\\\", StringComparison.Ordinal).Replace("\"", "\\\"", StringComparison.Ordinal).Replace("&", "&amp;", StringComparison.Ordinal);
        cli.Output.Block("digraph lane {\n  rankdir=LR;\n  node [shape=box, style=rounded];");
        foreach (var task in graph.Tasks)
        {
            cli.Output.Row($"  \"{task.Id}\" [label=\"{Label(task)}\"];");
        }

        foreach (var (from, to, isCritical, isPart) in Edges(graph))
        {
            cli.Output.Row($"  \"{from.Id}\" -> \"{to.Id}\"{(isCritical ? " [penwidth=3]" : isPart ? " [style=dashed]" : "")};");
        }

        cli.Output.Row("}");
    }

    private static string Caption(TaskItem task) => SafeText.Line($"{task.Name} {Storage.ChangeRecord.OneLine(task.Title, 60)}");

    private static IEnumerable<(TaskItem From, TaskItem To, bool IsCritical, bool IsPart)> Edges(TaskGraph graph)
    {
        var next = graph.CriticalPath.Zip(graph.CriticalPath.Skip(1)).ToDictionary();
        return graph.Tasks.SelectMany(task => graph.WaitsFor(task).Distinct().Select(from => (from, task, next.GetValueOrDefault(from) == task, from.Parent == task.Id || from.Milestone == task.Id)));
    }
}
