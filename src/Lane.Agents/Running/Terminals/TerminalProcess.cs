using System.Runtime.InteropServices;

namespace Lane.Agents.Running;

/// <summary>A program to start.</summary>
/// <param name="Arguments">Its full path, then its arguments.</param>
/// <param name="Directory">Where it runs.</param>
/// <param name="Environment">Its whole environment.</param>
internal sealed record Launch(IReadOnlyList<string> Arguments, string Directory, IReadOnlyDictionary<string, string> Environment)
{
    /// <summary>A file for its standard input, in place of the terminal.</summary>
    public string? Input { get; init; }

    /// <summary>An empty file for its standard output, in place of the terminal.</summary>
    public string? Output { get; init; }
}

/// <summary>A child that leads a session of its own on a new pseudo-terminal. If lane dies, the terminal hangs up on it.</summary>
internal sealed unsafe class TerminalProcess : IDisposable
{
    private const short DefaultSignals = 0x04, EmptySignalMask = 0x08, NewSession = 0x80;
    private const int ByProcess = 1, NoHang = 1, Exited = 4, LeaveUnreaped = 0x1000000;

    private readonly int childsEnd = -1;
    private readonly int process;

    /// <exception cref="IOException">It could not be started.</exception>
    public TerminalProcess(Launch launch, WindowSize size)
    {
        const int Flags = Libc.ReadWrite | Libc.NoControllingTerminal | Libc.CloseOnExec;
        Descriptor = Libc.OpenTerminal(Flags | Libc.NonBlocking);
        try
        {
            var name = stackalloc byte[Libc.OpaqueBytes];
            if (Descriptor < 0 || Libc.GrantTerminal(Descriptor) != 0 || Libc.UnlockTerminal(Descriptor) != 0 || Libc.TerminalName(Descriptor, name, Libc.OpaqueBytes) != 0)
            {
                throw Libc.Failure("No pseudo-terminal could be opened");
            }

            // Held open here too, so that the terminal outlasts a child that closes its descriptors and goes on.
            var device = Marshal.PtrToStringUTF8((nint)name)!;
            childsEnd = Libc.Open(device, Flags);
            size.ApplyTo(Descriptor);
            process = Spawn(launch, device);
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    /// <summary>The terminal's other end: what the child prints is read here, and keys are written here.</summary>
    public int Descriptor { get; }

    public int Id => process;

    /// <summary>As a shell gives it, or null while the child runs. The child stays unreaped, so that its id can't be given to another process yet.</summary>
    public int? ExitCode
    {
        get
        {
            const int EndedByItself = 1, Unknown = 255;
            var information = stackalloc int[Libc.OpaqueBytes / sizeof(int)];
            if (Libc.Wait(ByProcess, process, information, Exited | NoHang | LeaveUnreaped) != 0)
            {
                return Marshal.GetLastPInvokeError() == Libc.Interrupted ? null : Unknown;
            }

            // In siginfo_t, the child's id and status follow three integers and the padding to a pointer's size.
            var child = information + (nint.Size == 8 ? 4 : 3);
            return child[0] == 0 ? null : information[2] == EndedByItself ? child[2] : 128 + child[2];
        }
    }

    public void Dispose()
    {
        if (process > 0)
        {
            var information = stackalloc int[Libc.OpaqueBytes / sizeof(int)];
            _ = Libc.Wait(ByProcess, process, information, Exited | NoHang);
        }

        _ = Libc.Close(childsEnd);
        _ = Libc.Close(Descriptor);
    }

    private static int Spawn(Launch launch, string device)
    {
        var actions = stackalloc byte[Libc.OpaqueBytes];
        var attributes = stackalloc byte[Libc.OpaqueBytes];
        var signals = stackalloc byte[Libc.OpaqueBytes];
        _ = Libc.InitActions(actions);
        _ = Libc.InitAttributes(attributes);
        try
        {
            // .NET ignores SIGPIPE, and a child would inherit that. The first terminal that a new session opens becomes its own.
            _ = Libc.AllSignals(signals);
            _ = Libc.SetDefaultSignals(attributes, signals);
            _ = Libc.SetFlags(attributes, DefaultSignals | EmptySignalMask | NewSession);
            _ = Libc.AddOpen(actions, 2, device, Libc.ReadWrite, 0);
            _ = Libc.AddOpen(actions, 1, launch.Output ?? device, Libc.ReadWrite, 0);
            _ = Libc.AddOpen(actions, 0, launch.Input ?? device, launch.Input is null ? Libc.ReadWrite : Libc.ReadOnly, 0);
            _ = Libc.AddChangeFolder(actions, launch.Directory);
            string?[] environment = [.. launch.Environment.Select(pair => $"{pair.Key}={pair.Value}"), null];
            var error = Libc.Spawn(out var child, launch.Arguments[0], actions, attributes, [.. launch.Arguments, null], environment);

            // As in a shell, an executable file with no #! line is a shell script.
            const int UnknownFormat = 8;
            error = error == UnknownFormat ? Libc.Spawn(out child, Programs.Shell, actions, attributes, [Programs.Shell, .. launch.Arguments, null], environment) : error;
            return error == 0 ? child : throw new IOException($"'{launch.Arguments[0]}' could not be started: {Marshal.GetPInvokeErrorMessage(error)}");
        }
        finally
        {
            _ = Libc.DestroyActions(actions);
            _ = Libc.DestroyAttributes(attributes);
        }
    }
}
