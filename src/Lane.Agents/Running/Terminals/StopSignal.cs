using System.Runtime.InteropServices;

namespace Lane.Agents.Running;

/// <summary>
/// Turns Ctrl-C, SIGTERM and a closed terminal into a request to stop in good order. A second one cuts the agents' grace
/// short, and a third ends lane at once.
/// </summary>
internal sealed class StopSignal : IDisposable
{
    private readonly PosixSignalRegistration[] registrations;
    private int count;

    public StopSignal() => registrations = [On(PosixSignal.SIGHUP, 1), On(PosixSignal.SIGINT, 2), On(PosixSignal.SIGQUIT, 3), On(PosixSignal.SIGTERM, 15)];

    public bool IsRaised => Volatile.Read(ref count) > 0;

    public bool IsUrgent => Volatile.Read(ref count) > 1;

    /// <summary>What a shell would report, had the signal ended lane.</summary>
    public int ExitCode { get; private set; }

    public void Dispose() => Array.ForEach(registrations, registration => registration.Dispose());

    private PosixSignalRegistration On(PosixSignal signal, int number) => PosixSignalRegistration.Create(signal, context =>
    {
        ExitCode = 128 + number;
        context.Cancel = Interlocked.Increment(ref count) < 3;
    });
}
