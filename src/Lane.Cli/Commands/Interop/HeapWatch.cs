namespace Lane.Cli.Commands;

/// <summary>Keeps a large import's memory near what it holds. Left alone, the collector lets the heap grow by half as much again.</summary>
internal sealed class HeapWatch : IDisposable
{
    private const long LeastGrowth = 32 << 20;

    private readonly ManualResetEventSlim done = new();
    private readonly Thread watcher;

    public HeapWatch() => (watcher = new Thread(Watch) { IsBackground = true }).Start();

    public void Dispose()
    {
        done.Set();
        watcher.Join();
        done.Dispose();
    }

    private void Watch()
    {
        static long Taken() => GC.GetTotalMemory(forceFullCollection: false);
        for (var limit = LeastGrowth; !done.Wait(50);)
        {
            if (Taken() > limit)
            {
                GC.Collect(GC.MaxGeneration, GCCollectionMode.Forced, blocking: true, compacting: true);
                limit = Taken() + Math.Max(LeastGrowth, Taken() / 6);
            }
        }
    }
}
