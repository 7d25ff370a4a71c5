using System.Collections.Concurrent;
using System.IO.Pipes;
using Lane.Agents.Running;

namespace Lane.Tui.Screen;

/// <summary>How other threads have the drawing thread do something. That thread sleeps on this and the keyboard together.</summary>
internal sealed class Mailbox : IDisposable
{
    private readonly ConcurrentQueue<Action> posted = new();
    private readonly AnonymousPipeServerStream bell = new(PipeDirection.Out);
    private readonly Lock gate = new();
    private bool isRinging;

    /// <summary>Can be read while something waits.</summary>
    public int Descriptor => (int)bell.ClientSafePipeHandle.DangerousGetHandle();

    public void Post(Action action)
    {
        posted.Enqueue(action);
        lock (gate)
        {
            if (!isRinging)
            {
                isRinging = true;
                bell.WriteByte(0);
            }
        }
    }

    public void RunAll()
    {
        lock (gate)
        {
            isRinging = isRinging && Libc.Read(Descriptor, stackalloc byte[1]) <= 0;
        }

        for (var count = posted.Count; count > 0 && posted.TryDequeue(out var action); count--)
        {
            action();
        }
    }

    public void Dispose()
    {
        lock (gate)
        {
            // Whatever is posted later rings no bell.
            isRinging = true;
            bell.DisposeLocalCopyOfClientHandle();
            bell.Dispose();
        }
    }
}
