using System.Text;
using System.Text.Json;
using Lane.Agents.Running;
using Lane.Storage;

namespace Lane.Agents.Watching;

/// <summary>A task that waits for its status's agent, or has it now.</summary>
/// <param name="Task">Its id.</param>
/// <param name="Status">Where it arrived.</param>
/// <param name="IsAsked">Whether a person asked for the run, so that it doesn't matter who has run it before.</param>
internal sealed record Arrival(string Task, string Status, bool IsAsked = false)
{
    /// <summary>The run that has it, or last had it.</summary>
    public string? Run { get; init; }
}

/// <summary>What a watcher remembers from one start to the next.</summary>
internal sealed class WatchState
{
    /// <summary>For each watched status, the tasks that are known to be in it, and how many times each had entered it.</summary>
    public Dictionary<string, Dictionary<string, int>> Present { get; } = new(Names.Comparer);

    /// <summary>In order of arrival.</summary>
    public List<Arrival> Queue { get; } = [];

    /// <summary>When each schedule is next due, and by which timetable.</summary>
    public Dictionary<string, (string When, DateTimeOffset Next)> Due { get; } = new(Names.Comparer);
}

/// <summary>The files through which a board's one watcher in this clone remembers, and hears from other commands.</summary>
internal sealed class WatchFolder(Board board)
{
    private readonly string folder = Path.Combine(board.Home.Store.CacheDirectory, "watch");
    private byte[] saved = [];

    public bool HasWatcher
    {
        get
        {
            using var probe = Directory.Exists(folder) ? FileLock.TryAcquireFolder(folder, shared: true) : new FileLock();
            return probe is null;
        }
    }

    /// <summary>Why and since when no agent is to start, or null.</summary>
    public (string Reason, DateTimeOffset Since)? Pause => RunStore.ReadText(PauseFile) is { } reason ? (reason, File.GetLastWriteTimeUtc(PauseFile)) : null;

    private string PauseFile => Path.Combine(folder, "paused");

    private string StateFile => Path.Combine(folder, "state.json");

    private string Requests => Path.Combine(folder, "requests");

    /// <summary>Becomes the watcher, until the lock is disposed or the process dies.</summary>
    public FileLock Occupy()
    {
        Directory.CreateDirectory(folder);

        // Another command may only be looking whether there is one.
        FileLock? held = null;
        return SpinWait.SpinUntil(() => (held = FileLock.TryAcquireFolder(folder, shared: false)) is not null, TimeSpan.FromMilliseconds(500))
            ? held!
            : throw LaneException.Refused("already_watching", "This board already has a watcher in this repository.", "See what it is doing with: lane watch status");
    }

    /// <summary>Takes a schedule's turn, or gives null if it is running.</summary>
    public FileLock? TryOccupy(string schedule) => FileLock.TryAcquire(Path.Combine(folder, $"schedule-{schedule.ToLowerInvariant()}.lock"));

    /// <summary>Pauses for a reason, which may be empty, or resumes for null.</summary>
    public void SetPause(string? reason)
    {
        Directory.CreateDirectory(folder);
        if (reason is null)
        {
            File.Delete(PauseFile);
        }
        else
        {
            UserFile.Replace(PauseFile, Encoding.UTF8.GetBytes(reason));
        }
    }

    /// <summary>Asks for these tasks to be run, in this order.</summary>
    public void Request(IEnumerable<string> tasks)
    {
        Directory.CreateDirectory(Requests);
        var now = DateTime.UtcNow.Ticks;
        foreach (var task in tasks)
        {
            File.WriteAllBytes(Path.Combine(Requests, $"{now++}-{task}"), []);
        }
    }

    /// <summary>The requests, oldest first. Each file is to be deleted once the queue that has it is saved.</summary>
    public List<(string Task, string File)> ReadRequests() =>
        [.. (Directory.Exists(Requests) ? Directory.GetFiles(Requests) : []).Order(StringComparer.Ordinal).Select(file => (file[(file.LastIndexOf('-') + 1)..], file))];

    /// <summary>A file that is missing or damaged reads as a first start, which runs nothing.</summary>
    public WatchState Load()
    {
        var (json, state) = (LooseJson.Parse(RunStore.ReadText(StateFile) ?? ""), new WatchState());
        foreach (var (status, tasks) in json["present"].Pairs)
        {
            state.Present[status] = tasks.Pairs.DistinctBy(pair => pair.Key).ToDictionary(pair => pair.Key, pair => (int)pair.Value.Count);
        }

        state.Queue.AddRange(json["queue"].Items.Select(item => new Arrival(item["task"].Text ?? "", item["status"].Text ?? "", item["asked"].IsTrue) { Run = item["run"].Text }));
        foreach (var (name, due) in json["due"].Pairs)
        {
            state.Due[name] = (due["when"].Text ?? "", Times.ParseInstant(due["next"].Text) ?? default);
        }

        return state;
    }

    public void Save(WatchState state)
    {
        using var buffer = new MemoryStream();
        using (var json = new Utf8JsonWriter(buffer))
        {
            json.WriteStartObject();
            json.WriteStartObject("present");
            foreach (var (status, tasks) in state.Present)
            {
                json.WriteStartObject(status);
                tasks.ToList().ForEach(pair => json.WriteNumber(pair.Key, pair.Value));
                json.WriteEndObject();
            }

            json.WriteEndObject();
            json.WriteStartArray("queue");
            foreach (var arrival in state.Queue)
            {
                json.WriteStartObject();
                json.WriteString("task", arrival.Task);
                json.WriteString("status", arrival.Status);
                json.WriteBoolean("asked", arrival.IsAsked);
                json.WriteString("run", arrival.Run);
                json.WriteEndObject();
            }

            json.WriteEndArray();
            json.WriteStartObject("due");
            foreach (var (name, (when, next)) in state.Due)
            {
                json.WriteStartObject(name);
                json.WriteString("when", when);
                json.WriteString("next", Times.Store(next));
                json.WriteEndObject();
            }

            json.WriteEndObject();
            json.WriteEndObject();
        }

        if (buffer.ToArray() is var content && !content.AsSpan().SequenceEqual(saved))
        {
            UserFile.Replace(StateFile, content);
            saved = content;
        }
    }
}
