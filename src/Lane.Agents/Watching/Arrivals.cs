using Lane.Agents.Running;
using Lane.Indexing;

namespace Lane.Agents.Watching;

/// <summary>Keeps the queue in step with the board. A task that was in a status before it was first watched has not arrived there.</summary>
internal sealed class Arrivals(WatchState state)
{
    /// <summary>The open and the watched tasks at the last look. By it, a task that moves just after its status got an agent still counts.</summary>
    private Dictionary<string, (string Status, string Rev)>? last;

    /// <summary>Why a task can't start now, or null. It keeps its place meanwhile.</summary>
    public static string? Obstacle(TaskItem task) => task switch
    {
        _ when task.Category.IsClosed() => null,

        // Whoever hands a task off may still hold it, but has finished with it.
        { ClaimedBy: { } holder } when task.Category != Category.Review || RunQueue.IsRuns(task.Claim) => $"it is claimed by {holder}",
        { BlockReason: not null } => "it is blocked",
        { OpenDependencies: > 0 } => "it depends on tasks that are not closed",
        { IsDeferred: true } => "it is deferred",
        { Awaiting: { } what } => $"it awaits {what} from a person",
        _ => null,
    };

    /// <summary>Reads the board. Since a reader may be run twice, what it found is taken in only by the action that this returns.</summary>
    /// <param name="board">The board.</param>
    /// <param name="watched">The statuses that have an agent.</param>
    /// <param name="asked">The tasks that a person wants run.</param>
    public Action Look(Snapshot board, IReadOnlyList<string> watched, IEnumerable<string> asked)
    {
        var workflow = board.Config.Workflow;
        string? Now(string status) => workflow.Find(status)?.Name;
        var statuses = watched.Select(workflow.Find).OfType<Status>().ToList();
        var tasks = board.Tasks(includeClosed: false).Concat(statuses.Where(status => status.Category.IsClosed()).SelectMany(board.TasksIn)).ToList();
        var (present, arrived) = (new Dictionary<string, Dictionary<string, int>>(), new List<(TaskItem Task, DateTimeOffset Since)>());
        foreach (var status in statuses)
        {
            var known = state.Present.GetValueOrDefault(status.Name) ?? state.Present.FirstOrDefault(pair => Now(pair.Key) == status.Name).Value;
            var here = present[status.Name] = [];
            foreach (var task in tasks.Where(task => task.Status == status.Name))
            {
                var (before, count) = (last?.GetValueOrDefault(task.Id) ?? default, known?.GetValueOrDefault(task.Id, -1));
                if (count >= 0 && before.Rev == task.Rev)
                {
                    here[task.Id] = count.Value;
                    continue;
                }

                // The log tells of a task that left and came back between two looks.
                var visits = new Visits(board, task);
                here[task.Id] = visits.Count;
                if (count is null ? last is not null && (before.Status is null ? !status.Category.IsClosed() : Now(before.Status) != status.Name) : count < here[task.Id])
                {
                    arrived.Add((task, visits.Since));
                }
            }
        }

        // A file that is broken for a while, as in a merge, has not left its status.
        var unreadable = board.IdsIn(TaskState.Unreadable);
        foreach (var (status, known) in state.Present.Where(pair => present.ContainsKey(pair.Key)))
        {
            unreadable.Where(known.ContainsKey).ToList().ForEach(id => present[status][id] = known[id]);
        }

        var again = arrived.Select(arrival => arrival.Task.Id).ToHashSet();
        var queue = state.Queue.Select(arrival => arrival with { Status = Now(arrival.Status) ?? "" })
            .Where(arrival => present.GetValueOrDefault(arrival.Status)?.ContainsKey(arrival.Task) == true && !again.Contains(arrival.Task))
            .Concat(arrived.OrderBy(arrival => arrival.Since).Select(arrival => new Arrival(arrival.Task.Id, arrival.Task.Status)))
            .ToList();
        foreach (var task in asked.Select(board.Find).OfType<TaskItem>().Where(task => present.ContainsKey(task.Status) && !queue.Exists(arrival => arrival.Task == task.Id)))
        {
            queue.Add(new(task.Id, task.Status, IsAsked: true));
        }

        return () =>
        {
            last = tasks.ToDictionary(task => task.Id, task => (task.Status, task.Rev));
            state.Present.Clear();
            present.ToList().ForEach(pair => state.Present.Add(pair.Key, pair.Value));
            state.Queue.Clear();
            state.Queue.AddRange(queue);
        };
    }
}
