using Lane.Indexing;
using Lane.Queries;
using Lane.Storage;

namespace Lane.Agents.Watching;

/// <summary>What a task's log tells of its time in one status. The log travels with the board, so every clone's watcher reads the same.</summary>
internal sealed class Visits(Snapshot board, TaskItem task)
{
    /// <summary>The action of the entry by which a watcher takes a task.</summary>
    public const string Taking = "watch";

    private const string Arrow = " -> ";

    /// <summary>Newest first.</summary>
    private readonly List<LogEntry> log = [.. board.History(task.Id, Period.Always)];

    /// <summary>How many times it has been moved to the status that it has.</summary>
    public int Count => log.Count(entry => Move(entry)?.To == task.Status);

    public DateTimeOffset Since => log.Find(entry => Move(entry) is not null) is { } last && Move(last)!.Value.To == task.Status ? last.Time : task.Updated;

    /// <summary>The run that last took it in this status, since it last moved.</summary>
    public string? TakenBy => log.TakeWhile(entry => entry.Action != "undo" && Move(entry) is null).FirstOrDefault(IsTakenHere)?.Detail.Split(' ')[0];

    /// <summary>How many times it has been taken in this status since anyone but a watcher's agent touched it.</summary>
    public int Rounds => log.TakeWhile(entry => log.Exists(taking => taking.Action == Taking && taking.Actor == entry.Actor)).Count(IsTakenHere);

    /// <summary>The start of the entry for a run.</summary>
    public static string Detail(string run, string status) => $"{run} {Place(status)}";

    private static string Place(string status) => $"in {ChangeRecord.OneLine(status, 50)}";

    private bool IsTakenHere(LogEntry entry) => entry.Action == Taking && entry.Detail.Split("; ")[0].Split(' ', 2) is [_, var place] && place == Place(task.Status);

    private (string From, string To)? Move(LogEntry entry)
    {
        foreach (var part in entry.Action is "comment" or "create" ? [] : entry.Detail.Split("; "))
        {
            if (part.Split(Arrow) is [var from, var to] && board.Config.Workflow.Find(from) is { } left && board.Config.Workflow.Find(to) is { } entered)
            {
                return (left.Name, entered.Name);
            }
        }

        return null;
    }
}
