namespace Lane.Cli.Commands;

internal static class TreeCommand
{
    /// <summary>Deeper lines are indented no further.</summary>
    private const int DeepestIndent = 16;

    public static LaneCommand Create()
    {
        var task = Define.Optional("ID", "Only this task and those under it, closed ones too");
        var where = Define.Value("--where", "QUERY", "Only the tasks that match, and those above them");
        var all = Define.Flag("--all", "Closed tasks too");
        return new("tree", "Show tasks under their parents and milestones", task, where, all)
        {
            Examples = ["lane tree", "lane tree 42"],
            Run = cli =>
            {
                var (line, output) = (cli.Line, cli.Output);
                var nodes = cli.Board.Tree(line.Get(task), new TaskQuery { Text = line.Get(where), IncludeClosed = line.Has(all) || (line.Get(task) is not null && !line.Has(where)) });
                if (output.IsJson)
                {
                    output.Json(
                        ("tasks", ListView.Json(cli, nodes.Select(node => node.Task))),
                        ("total", nodes.Count),
                        ("tree", nodes.Select(node => new JsonObject(("task", node.Task.Id), ("under", node.Above?.Task.Id), ("depth", node.Depth), ("done", node.Done), ("total", node.Total)))));
                    return;
                }

                Write(output, nodes);
                if (nodes.Count == 0)
                {
                    output.Notice("No task matches.");
                }
            },
        };
    }

    private static void Write(Output output, IReadOnlyList<TreeNode> nodes)
    {
        var lastUnder = nodes.Where(node => node.Above is not null).GroupBy(node => node.Above).Select(siblings => siblings.Last()).ToHashSet();
        var rails = new string[DeepestIndent + 1];
        foreach (var node in nodes)
        {
            var (task, depth, count) = (node.Task, Math.Min(node.Depth, DeepestIndent), node.Total == 0 ? "" : $" {node.Done}/{node.Total}");
            if (!output.IsTerminal)
            {
                output.Row($"{new string(' ', 2 * depth)}{task.Handle} {task.Status} {task.Title}{(count.Length == 0 ? "" : $" [{count[1..]}]")}");
                continue;
            }

            rails[depth] = depth == 0 ? "" : lastUnder.Contains(node) ? "   " : "│  ";
            List<Span> head = [new(depth == 0 ? "" : string.Concat(rails[..depth]) + (lastUnder.Contains(node) ? "└─ " : "├─ "), Style.Dim), TaskStyle.Name(task), " "];
            List<Span> tail = ["  ", TaskStyle.Status(task), new(count, Style.Dim), " ", .. TaskStyle.Marks(task, output.Width / 4)];
            output.Line(Layout.Cut([.. head, .. Layout.Cut([TaskStyle.Title(task)], Math.Max(10, output.Width - Layout.Width(head) - Layout.Width(tail))), .. tail], output.Width));
        }
    }
}
