using System.Runtime.InteropServices;

namespace Lane.Extending;

/// <summary>The runtime ignores SIGPIPE, and a child would inherit that: <c>yes | head</c> in a script would complain, and a shell's loop never end.</summary>
internal static partial class PipeSignal
{
    private const int Number = 13;
    private const nint Ignored = 1;

    private static int isDone;

    /// <summary>Catches the signal with a function that does nothing. To this process that is the same as ignoring it, but a new program starts with the default.</summary>
    public static void KeepFromChildren()
    {
        if (!OperatingSystem.IsWindows() && Interlocked.Exchange(ref isDone, 1) == 0 && NativeLibrary.TryGetExport(NativeLibrary.GetMainProgramHandle(), "getpid", out var harmless)
            && Handle(Number, harmless) is not Ignored and var hosts)
        {
            Handle(Number, hosts);
        }
    }

    [LibraryImport("libc", EntryPoint = "signal")]
    private static partial nint Handle(int signal, nint handler);
}
