namespace Lane;

/// <summary>The order in which open tasks can be done. A task waits for its dependencies, and a parent or milestone for the tasks under it.</summary>
public sealed class TaskGraph
{
    private readonly Dictionary<string, TaskItem> open;
    private readonly Dictionary<string, List<string>> waitsFor = [];
    private readonly Dictionary<string, List<string>> holdsUp = [];

    internal TaskGraph(Snapshot board, string? focus, TaskFilter? filter)
    {
        var all = board.Tasks(includeClosed: false).ToList();
        open = all.ToDictionary(task => task.Id);
        all.ForEach(Connect);
        Focus = focus is null ? null : board.Find(focus);
        var under = focus is null ? [] : board.Descendants(focus);
        var (before, after) = focus is null ? ([], []) : (Reach([focus], waitsFor), Reach([focus], holdsUp));
        List<TaskItem> Among(HashSet<string> ids) => all.FindAll(task => ids.Contains(task.Id) && task.Id != focus);
        (Blockers, Blocked) = (Among(before), Among(after));

        // Whatever the chosen tasks wait for is in too, or the first wave would hold tasks that can't start.
        var chosen = (under.Count > 0 ? under : focus is not null ? [.. after] : filter is null ? null : all.Select(task => task.Id))
            ?.Where(id => open.TryGetValue(id, out var task) && filter?.Matches(task) != false);
        var scope = chosen is null ? null : Reach(chosen, waitsFor);
        Tasks = scope is null ? all : all.FindAll(task => scope.Contains(task.Id));
        (Waves, CriticalPath) = Layer();
        Stuck = Waves.Sum(wave => wave.Count) == Tasks.Count ? [] : [.. Tasks.Except(Waves.SelectMany(wave => wave))];
        Cycles = [.. Lane.Cycles.From(Stuck.Select(task => task.Id), id => waitsFor.GetValueOrDefault(id) ?? []).Take(10).Select(cycle => cycle.ConvertAll(id => open[id]))];
    }

    /// <summary>The task that the graph is about, if one was named.</summary>
    public TaskItem? Focus { get; }

    /// <summary>Every task in the graph, by number.</summary>
    public IReadOnlyList<TaskItem> Tasks { get; }

    /// <summary>The tasks of one wave wait only for earlier waves, so they can be done at once. Each is in pick order.</summary>
    public IReadOnlyList<IReadOnlyList<TaskItem>> Waves { get; }

    /// <summary>The size of the largest wave.</summary>
    public int MaxParallel => Waves.Select(wave => wave.Count).DefaultIfEmpty().Max();

    /// <summary>The longest chain, from its first task to its last. Of equally long ones, it has the greatest sum of estimates.</summary>
    public IReadOnlyList<TaskItem> CriticalPath { get; }

    /// <summary>The tasks that are in no wave, because they are in a cycle or wait for one.</summary>
    public IReadOnlyList<TaskItem> Stuck { get; }

    /// <summary>Up to ten of those cycles, each ending where it began.</summary>
    public IReadOnlyList<IReadOnlyList<TaskItem>> Cycles { get; }

    /// <summary>The open tasks that <see cref="Focus"/> waits for, directly or not.</summary>
    public IReadOnlyList<TaskItem> Blockers { get; }

    /// <summary>The open tasks that wait for <see cref="Focus"/>, directly or not.</summary>
    public IReadOnlyList<TaskItem> Blocked { get; }

    /// <summary>The tasks that one of the graph's waits for directly.</summary>
    /// <param name="task">The task.</param>
    public IReadOnlyList<TaskItem> WaitsFor(TaskItem task) => waitsFor.TryGetValue(task.Id, out var ids) ? ids.ConvertAll(id => open[id]) : [];

    private static HashSet<string> Reach(IEnumerable<string> starts, Dictionary<string, List<string>> links)
    {
        var found = starts.ToHashSet();
        for (var pending = new Stack<string>(found); pending.TryPop(out var id);)
        {
            foreach (var next in links.GetValueOrDefault(id)?.Where(found.Add) ?? [])
            {
                pending.Push(next);
            }
        }

        return found;
    }

    private void Connect(TaskItem task)
    {
        void Add(string? first, string? then)
        {
            if (first is not null && then is not null && open.ContainsKey(first) && open.ContainsKey(then) && holdsUp.GetValueOrDefault(first)?.LastOrDefault() != then)
            {
                (waitsFor.TryGetValue(then, out var earlier) ? earlier : waitsFor[then] = []).Add(first);
                (holdsUp.TryGetValue(first, out var later) ? later : holdsUp[first] = []).Add(then);
            }
        }

        for (var i = 0; i < task.DependsOn.Count; i++)
        {
            Add(task.DependsOn[i], task.Id);
        }

        Add(task.Id, task.Parent);
        Add(task.Id, task.Milestone);
    }

    private (List<IReadOnlyList<TaskItem>> Waves, List<TaskItem> Path) Layer()
    {
        var left = Tasks.Where(task => waitsFor.ContainsKey(task.Id)).ToDictionary(task => task.Id, task => waitsFor[task.Id].Count);
        var chains = new Dictionary<TaskItem, (TaskItem Previous, decimal Weight, int Wave)>();
        decimal Weight(TaskItem task) => chains.GetValueOrDefault(task).Weight + (task.Estimate ?? 0);
        var waves = new List<IReadOnlyList<TaskItem>>();
        for (var wave = Tasks.Where(task => !left.ContainsKey(task.Id)).ToList(); wave.Count > 0;)
        {
            waves.Add(TaskSorter.ByPick(wave));
            wave = [];
            foreach (var task in waves[^1])
            {
                foreach (var id in holdsUp.GetValueOrDefault(task.Id)?.Where(left.ContainsKey) ?? [])
                {
                    // Only a task of the wave just before can be on a longest chain.
                    var next = open[id];
                    if (!chains.TryGetValue(next, out var best) || best.Wave < waves.Count || Weight(task) > best.Weight)
                    {
                        chains[next] = (task, Weight(task), waves.Count);
                    }

                    wave.AddRange(--left[id] == 0 ? [next] : []);
                }
            }
        }

        var path = new List<TaskItem>();
        for (var task = waves.LastOrDefault()?.MaxBy(Weight); task is not null; task = chains.GetValueOrDefault(task).Previous)
        {
            path.Add(task);
        }

        path.Reverse();
        return (waves, path);
    }
}
