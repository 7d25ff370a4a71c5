namespace Lane.Agents.Running;

/// <summary>Attends one command on its terminal: output goes to the log, keys come from whoever is attached, and the limits are kept.</summary>
internal sealed class TerminalRelay(LiveRun run, RunLog log, Transcript transcript, RunOptions options) : IDisposable
{
    private const int MostKeysWaiting = 1 << 20;
    private static readonly TimeSpan Tick = TimeSpan.FromMilliseconds(40);

    private readonly byte[] buffer = new byte[1 << 14];
    private readonly TerminalLines lines = new(transcript.Add);
    private readonly List<byte> keys = [];
    private OwnTerminal? person;
    private TerminalProcess? child;
    private int attached = -1;
    private bool hasHungUp;
    private long lastOutput;

    private static long Now => Environment.TickCount64;

    /// <summary>Runs the command. Nothing that it started is left running afterwards.</summary>
    /// <returns>Its exit code, and why it was cut short if it was.</returns>
    public (int? ExitCode, Ending? Cut) Run(string what, Launch launch)
    {
        // Open for writing too, so that the pipe doesn't end when someone detaches. A file system with no pipes only rules out typing.
        var pipe = run.Record.PathOf(RunFiles.Keys);
        _ = Libc.MakeFifo(pipe, 0x180);
        attached = Libc.Open(pipe, Libc.ReadWrite | Libc.NonBlocking | Libc.CloseOnExec);
        var size = Size();
        try
        {
            child = new TerminalProcess(launch, size);
        }
        catch (IOException error)
        {
            throw new LaneException(ErrorKind.Failed, "no_program", $"{error.Message}.", "Check the program, its #! line, and that the folder it is to run in exists.", error);
        }

        var (began, leader, cut) = (lastOutput = Now, ProcessTree.Identify(child.Id), (Ending?)null);
        var processes = (run.Record with { Process = leader }).Processes();
        try
        {
            run.Update(record => record with { Process = leader });
            person = options.Mode == AgentMode.Interactive ? new OwnTerminal() : null;
            for (var checkedAt = Now; cut is null && child.ExitCode is null; Relay(Tick))
            {
                if (Now - checkedAt >= 2 * Tick.TotalMilliseconds)
                {
                    checkedAt = Now;
                    cut = Limit(what, began);
                    if (Size() is var wanted && wanted != size)
                    {
                        (size = wanted).ApplyTo(child.Descriptor);
                    }
                }
            }
        }
        finally
        {
            processes.End(() => Drain(Tick), () => options.Signal?.IsUrgent == true);
        }

        Drain(TimeSpan.Zero);
        lines.Flush();
        transcript.Flush();
        return (child.ExitCode ?? 128 + Libc.SigKill, cut);
    }

    public void Dispose()
    {
        person?.Dispose();
        child?.Dispose();
        _ = Libc.Close(attached);
    }

    private Ending? Limit(string what, long began) => run.Interruption(options)
        ?? (Now - began > options.Timeout?.TotalMilliseconds ? new(RunOutcome.TimedOut, $"{what} was still running after {Times.Show(options.Timeout!.Value)}.")
            : Now - lastOutput > options.IdleTimeout?.TotalMilliseconds ? new(RunOutcome.TimedOut, $"{what} printed nothing for {Times.Show(options.IdleTimeout!.Value)}.")
            : hasHungUp ? new Ending(RunOutcome.Stopped, "The terminal was closed.")
            : null);

    private WindowSize Size() => options.Mode == AgentMode.Interactive
        ? WindowSize.OfOwnTerminal()
        : WindowSize.Parse(RunStore.ReadText(run.Record.PathOf(RunFiles.Size)) ?? "") ?? WindowSize.Usual;

    /// <summary>Takes all the output there is, for at least this long. A process that can't be ended may never stop printing.</summary>
    private void Drain(TimeSpan time)
    {
        for (var began = Now; (Relay(time) || Now - began < time.TotalMilliseconds) && Now - began < 1000;)
        {
        }
    }

    /// <summary>Moves what is waiting in each direction. True if there was output.</summary>
    private bool Relay(TimeSpan wait)
    {
        var hasRoom = keys.Count < MostKeysWaiting;
        var ready = Libc.WaitForInput(wait, child!.Descriptor, hasRoom ? attached : -1, hasRoom && person is not null && !hasHungUp ? OwnTerminal.Keys : -1);
        if ((ready & 2) != 0)
        {
            keys.AddRange(buffer.AsSpan(0, Math.Max(0, Libc.Read(attached, buffer))));
        }

        if ((ready & 4) != 0 && Libc.Read(OwnTerminal.Keys, buffer) is >= 0 and var typed)
        {
            hasHungUp = typed == 0;
            keys.AddRange(buffer.AsSpan(0, typed));
        }

        keys.RemoveRange(0, keys.Count == 0 ? 0 : Libc.Write(child.Descriptor, [.. keys]));
        var count = Libc.Read(child.Descriptor, buffer);
        if (count <= 0)
        {
            // A terminal that has been hung up is always readable.
            Thread.Sleep(count == 0 ? wait : TimeSpan.Zero);
            return false;
        }

        var output = buffer.AsSpan(0, count);
        lastOutput = Now;
        log.Write(output);
        lines.Add(output);
        if (person is not null)
        {
            OwnTerminal.Show(output);
        }

        return true;
    }
}
