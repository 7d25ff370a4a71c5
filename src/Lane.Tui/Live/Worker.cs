namespace Lane.Tui.Live;

/// <summary>A thread that does jobs in the order they were given.</summary>
internal sealed class Worker
{
    private readonly List<(object? Slot, Action Job)> waiting = [];
    private Thread? thread;
    private bool isClosed;

    /// <summary>Adds a job, in place of any that still waits in the same slot.</summary>
    public void Add(Action job, object? slot = null)
    {
        lock (waiting)
        {
            waiting.RemoveAll(other => slot is not null && other.Slot == slot);
            waiting.Add((slot, job));
            Monitor.Pulse(waiting);
        }

        if (thread is null)
        {
            (thread = new Thread(Work) { IsBackground = true }).Start();
        }
    }

    /// <summary>Waits for the jobs to be done. False if the time ran out first.</summary>
    public bool Finish(TimeSpan limit)
    {
        lock (waiting)
        {
            isClosed = true;
            Monitor.Pulse(waiting);
        }

        return thread?.Join(limit) ?? true;
    }

    private void Work()
    {
        while (Next() is { } job)
        {
            job();
        }
    }

    private Action? Next()
    {
        lock (waiting)
        {
            while (waiting.Count == 0 && !isClosed)
            {
                Monitor.Wait(waiting);
            }

            var job = waiting.FirstOrDefault().Job;
            waiting.RemoveRange(0, Math.Min(1, waiting.Count));
            return job;
        }
    }
}
