namespace Lane.Interop.Canvas;

/// <summary>How the tasks on a canvas hang together: which epic each belongs in, and how deep in the dependencies it lies.</summary>
internal sealed class CardGraph
{
    /// <summary>An epic with more groups around it is drawn by itself. That also ends a cycle of parents.</summary>
    private const int DeepestNesting = 8;

    private readonly Dictionary<string, string?> epics = [];
    private readonly Dictionary<string, int> depths = [];
    private readonly HashSet<string> needed;
    private readonly ILookup<string?, string> members;

    /// <summary>Takes the tasks to draw, in their order, and a way to find the parents that are not among them.</summary>
    public CardGraph(OrderedDictionary<string, TaskItem> tasks, Func<string, TaskItem?> find)
    {
        Tasks = tasks;
        foreach (var task in tasks.Values)
        {
            var (parent, passed) = (task.Parent, new HashSet<string> { task.Id });
            while (parent is not null && !IsEpic(parent) && passed.Add(parent))
            {
                parent = (tasks.GetValueOrDefault(parent) ?? find(parent))?.Parent;
            }

            epics[task.Id] = parent is not null && IsEpic(parent) ? parent : null;
        }

        tasks.Keys.Where(id => IsEpic(id) && Around(id).Skip(DeepestNesting).Any()).ToList().ForEach(id => epics[id] = null);
        members = tasks.Keys.ToLookup(EpicOf);
        needed = [.. tasks.Keys.SelectMany(Before)];
    }

    public OrderedDictionary<string, TaskItem> Tasks { get; }

    public bool IsEpic(string id) => Tasks.TryGetValue(id, out var task) && Names.Same(task.Type, BoardConfig.EpicType);

    /// <summary>The nearest epic above a task that is drawn.</summary>
    public string? EpicOf(string id) => epics[id];

    public IEnumerable<string> Members(string epic) => members[epic];

    /// <summary>The epics around a task, from the inside out.</summary>
    public IEnumerable<string> Around(string id)
    {
        for (var epic = epics[id]; epic is not null; epic = epics[epic])
        {
            yield return epic;
        }
    }

    /// <summary>The drawn tasks that one depends on.</summary>
    public List<string> Before(string id) => [.. Tasks[id].DependsOn.Distinct().Where(Tasks.ContainsKey)];

    public bool HasArrows(string id) => needed.Contains(id) || Before(id).Count > 0;

    /// <summary>The length of the longest chain that must come before a task. An arrow that closes a cycle doesn't count.</summary>
    public int Depth(string id)
    {
        var path = new Stack<(string Id, List<(string Id, int Step)> Earlier, int Next)>();
        void Enter(string task)
        {
            if (depths.TryAdd(task, -1))
            {
                path.Push((task, [.. Around(task).Prepend(task).SelectMany(Before).Select(other => (other, 1)), .. members[task].Select(member => (member, 0))], 0));
            }
        }

        Enter(id);
        while (path.TryPop(out var top))
        {
            if (top.Next == top.Earlier.Count)
            {
                depths[top.Id] = top.Earlier.Select(other => depths[other.Id] < 0 ? 0 : depths[other.Id] + other.Step).DefaultIfEmpty().Max();
                continue;
            }

            path.Push(top with { Next = top.Next + 1 });
            Enter(top.Earlier[top.Next].Id);
        }

        return depths[id];
    }
}
