namespace Lane;

/// <summary>A line of the tree of parents and children. The lines come in the order they are shown.</summary>
public sealed class TreeNode
{
    internal TreeNode(TaskItem task, TreeNode? above) => (Task, Above, Depth) = (task, above, above?.Depth + 1 ?? 0);

    /// <summary>The task.</summary>
    public TaskItem Task { get; }

    /// <summary>The line of its parent, or failing that of its milestone. Null at the top.</summary>
    public TreeNode? Above { get; }

    /// <summary>How many lines are above it.</summary>
    public int Depth { get; }

    /// <summary>How many tasks are under it, counted as in <see cref="Progress"/>, whether they are shown or not.</summary>
    public int Total { get; internal set; }

    /// <summary>How many of those are done.</summary>
    public int Done { get; internal set; }

    internal bool IsShown { get; set; }
}

/// <summary>Lays tasks out under their parents and milestones.</summary>
internal static class TaskTree
{
    /// <summary>The tasks that match and those above them, or all those under one task.</summary>
    public static List<TreeNode> Read(Snapshot board, string? root, TaskFilter filter)
    {
        var all = (root is null ? board.Tasks(includeClosed: true) : board.Descendants(root).Prepend(root).Select(board.Find).OfType<TaskItem>()).ToDictionary(task => task.Id);
        string? Owner(TaskItem task) => task.Id == root ? null : task.Parent is { } parent && all.ContainsKey(parent) ? parent : task.Milestone is { } milestone && all.ContainsKey(milestone) ? milestone : null;
        var under = all.Values.ToLookup(Owner);
        var (nodes, seen, pending) = (new List<TreeNode>(), new HashSet<string>(), new Stack<TreeNode>());

        // Parents that a merge left in a cycle hang from no root, and are taken up last.
        foreach (var top in under[null].Concat(all.Values).Where(task => seen.Add(task.Id)))
        {
            for (pending.Push(new(top, null)); pending.TryPop(out var node);)
            {
                nodes.Add(node);
                foreach (var child in under.Contains(node.Task.Id) ? LastFirst(under[node.Task.Id].Where(task => seen.Add(task.Id))) : [])
                {
                    pending.Push(new(child, node));
                }
            }
        }

        foreach (var node in Enumerable.Reverse(nodes))
        {
            var task = node.Task;
            node.IsShown |= task.Id == root || ((filter.IncludesClosed || !task.Category.IsClosed()) && filter.Matches(task));
            if (node.Above is { } above)
            {
                var counts = Progress.Counts(task);
                (above.Total, above.Done) = (above.Total + node.Total + (counts ? 1 : 0), above.Done + node.Done + (counts && task.Category.IsClosed() ? 1 : 0));
                above.IsShown |= node.IsShown;
            }
        }

        return nodes.FindAll(node => node.IsShown);
    }

    private static List<TaskItem> LastFirst(IEnumerable<TaskItem> tasks) => [.. tasks.OrderByDescending(Ranks.Of, StringComparer.Ordinal)];
}
