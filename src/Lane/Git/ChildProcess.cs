using System.ComponentModel;
using System.Diagnostics;
using System.IO.Pipes;
using Microsoft.Win32.SafeHandles;

namespace Lane.Git;

/// <summary>
/// A running child with pipes of its own. It is killed, with all it started, once it has been silent for too long,
/// when the caller cancels, and when this is disposed.
/// </summary>
internal sealed class ChildProcess : IDisposable
{
    private const int ErrorBytesKept = 16 << 10;
    private static readonly TimeSpan ErrorDrainWait = TimeSpan.FromSeconds(1);

    private readonly Process process;
    private readonly MemoryStream errors = new();
    private readonly Thread errorReader;
    private readonly CancellationTokenRegistration cancellation;
    private readonly object gate = new();
    private long lastHeard = Environment.TickCount64;
    private bool ended;

    /// <exception cref="Win32Exception">The program could not be started.</exception>
    public ChildProcess(ProcessStartInfo start, TimeSpan silenceLimit, CancellationToken cancel)
    {
        start.RedirectStandardInput = start.RedirectStandardOutput = start.RedirectStandardError = true;
        process = Process.Start(start)!;
        Input = Direct(process.StandardInput.BaseStream, FileAccess.Write);
        Output = Direct(process.StandardOutput.BaseStream, FileAccess.Read);
        errorReader = StartThread(() => DrainErrors(Direct(process.StandardError.BaseStream, FileAccess.Read)));
        StartThread(() => Watch(silenceLimit));
        cancellation = cancel.Register(Kill);
    }

    public Stream Input { get; }

    public Stream Output { get; }

    public bool TimedOut { get; private set; }

    /// <summary>The end of what the child wrote to its standard error.</summary>
    public string Error
    {
        get
        {
            lock (errors)
            {
                return Encoding.UTF8.GetString(errors.GetBuffer(), 0, (int)errors.Length);
            }
        }
    }

    /// <summary>Notes that the child is making progress.</summary>
    public void Heard() => Volatile.Write(ref lastHeard, Environment.TickCount64);

    public void CloseInput() => process.StandardInput.BaseStream.Dispose();

    public int WaitForExit()
    {
        process.WaitForExit();

        // A helper that outlives the child, such as a shared ssh connection, may keep the pipe open.
        errorReader.Join(ErrorDrainWait);
        return process.ExitCode;
    }

    public void Dispose()
    {
        cancellation.Dispose();
        Kill();
        lock (gate)
        {
            ended = true;
            Monitor.Pulse(gate);
        }

        CloseInput();
        process.StandardOutput.Dispose();
        process.Dispose();
    }

    /// <summary>A pipe stream on Unix goes through the socket engine, whose start-up costs more than running git.</summary>
    private static Stream Direct(Stream pipe, FileAccess access) => pipe is PipeStream { SafePipeHandle: var handle } && !OperatingSystem.IsWindows()
        ? new FileStream(new SafeFileHandle(handle.DangerousGetHandle(), ownsHandle: false), access, bufferSize: 0)
        : pipe;

    private static Thread StartThread(ThreadStart work)
    {
        var thread = new Thread(work, maxStackSize: 256 << 10) { IsBackground = true };
        thread.Start();
        return thread;
    }

    private void DrainErrors(Stream pipe)
    {
        using var owner = process.StandardError;
        var chunk = new byte[4096];
        for (int count; (count = pipe.Read(chunk)) > 0;)
        {
            Heard();
            lock (errors)
            {
                if (errors.Length > 2 * ErrorBytesKept)
                {
                    var kept = errors.ToArray().AsSpan(^ErrorBytesKept..);
                    errors.SetLength(0);
                    errors.Write(kept);
                }

                errors.Write(chunk, 0, count);
            }
        }
    }

    private void Watch(TimeSpan limit)
    {
        lock (gate)
        {
            while (!ended)
            {
                var left = (long)limit.TotalMilliseconds - (Environment.TickCount64 - Volatile.Read(ref lastHeard));
                if (left <= 0)
                {
                    TimedOut = true;
                    Kill();
                    return;
                }

                Monitor.Wait(gate, (int)Math.Min(left, int.MaxValue));
            }
        }
    }

    private void Kill()
    {
        try
        {
            if (!process.HasExited)
            {
                process.Kill(entireProcessTree: true);
            }
        }
        catch (Exception error) when (error is Win32Exception or InvalidOperationException or AggregateException)
        {
            // It ended by itself meanwhile.
        }
    }
}
