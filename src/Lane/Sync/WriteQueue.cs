namespace Lane.Sync;

/// <summary>A write that waits in a <see cref="WriteQueue"/>, and what came of it. With neither a change nor an error, it has still to be made by itself.</summary>
internal sealed class QueuedWrite(Operation operation, Drafter drafter)
{
    public Operation Operation => operation;

    public Drafter Drafter => drafter;

    public DraftedChange? Change { get; set; }

    public Exception? Error { get; set; }

    /// <summary>Whether the change went onto the board before the remote was asked.</summary>
    public bool IsPlain { get; set; }

    public bool IsPublished { get; set; }

    /// <summary>Why a plain write was not published.</summary>
    public Exception? Failure { get; set; }

    /// <summary>Whether the group has fetched for it, or tried to.</summary>
    public bool HasLooked { get; set; }

    public LaneException? LookFailure { get; set; }

    public IReadOnlyList<string> Notices { get; set; } = [];

    /// <summary>Set to true when it is to lead a group, and to false when another's group is done with it.</summary>
    public TaskCompletionSource<bool> Leads { get; } = new();
}

/// <summary>
/// Gathers the writes of one process's threads into groups. The first in line makes all that wait, on its own thread,
/// and those that come meanwhile form the next group. So a lone write waits for nothing.
/// </summary>
internal sealed class WriteQueue
{
    /// <summary>The name on a server's commits, by which other clones tell that one busy clone made them all.</summary>
    public const string Committer = "lane serve";

    private const int LargestGroup = 256;

    private static readonly TimeSpan LongestGap = TimeSpan.FromMilliseconds(10);

    private readonly object gate = new();
    private readonly List<QueuedWrite> waiting = [];
    private bool isBusy;

    /// <summary>How many were writing when the last group ended, if that had more than one.</summary>
    private int crowd;

    public int Length
    {
        get
        {
            lock (gate)
            {
                return waiting.Count;
            }
        }
    }

    /// <summary>Returns once a group has had the write. If it leads that group, <paramref name="lead"/> makes it.</summary>
    public void Take(QueuedWrite write, Action<List<QueuedWrite>> lead)
    {
        bool waits;
        lock (gate)
        {
            waiting.Add(write);
            (waits, isBusy) = (isBusy, true);
            Monitor.Pulse(gate);
        }

        if (waits && !write.Leads.Task.Result)
        {
            return;
        }

        List<QueuedWrite> group;
        lock (gate)
        {
            // Those just answered come back within a moment. Without a wait for them, every other push would carry only the first.
            while (waiting.Count < Math.Min(crowd, LargestGroup) && Monitor.Wait(gate, LongestGap))
            {
            }

            group = waiting[..Math.Min(waiting.Count, LargestGroup)];
            waiting.RemoveRange(0, group.Count);
        }

        try
        {
            lead(group);
        }
        finally
        {
            lock (gate)
            {
                (isBusy, crowd) = (waiting.Count > 0, group.Count > 1 ? group.Count + waiting.Count : 0);
                waiting.FirstOrDefault()?.Leads.SetResult(true);
            }

            group.ForEach(member => member.Leads.TrySetResult(false));
        }
    }
}
