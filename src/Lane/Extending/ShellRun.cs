using System.ComponentModel;
using System.Diagnostics;

namespace Lane.Extending;

/// <summary>How a shell command ended that was given some input and a time limit.</summary>
/// <param name="ExitCode">Its exit code, or null if it was stopped at the limit.</param>
/// <param name="Output">The end of what it wrote to its standard output.</param>
/// <param name="Errors">The end of what it wrote to its standard error.</param>
internal sealed record ShellRun(int? ExitCode, string Output, string Errors)
{
    /// <summary>What a shell exits with when it can't find a program. One less means that it can't run it.</summary>
    public const int NotFound = 127;

    private static readonly TimeSpan DrainWait = TimeSpan.FromSeconds(1);

    /// <summary>Given a bare name, .NET would first try a file of that name in the current folder, which a checkout can bring.</summary>
    private static string Program => !OperatingSystem.IsWindows() ? "/bin/sh"
        : SearchPath().Select(folder => Path.Combine(folder, "sh.exe")).FirstOrDefault(File.Exists)
            ?? throw LaneException.NotFound("no_shell", "There is no sh on PATH to run a command with.", "Add the bin folder of Git for Windows to PATH.");

    /// <summary>The folders of PATH. A relative one would lead into whatever project is current, so it doesn't count.</summary>
    public static IEnumerable<string> SearchPath() => (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator).Where(Path.IsPathFullyQualified);

    /// <summary>How to start a command that its user wrote. <paramref name="name"/> is what the shell's own complaints call it.</summary>
    public static ProcessStartInfo Start(string command, string name, params string[] arguments)
    {
        PipeSignal.KeepFromChildren();
        return new(Program, ["-c", command, name, .. arguments]);
    }

    /// <summary>Runs a command on pipes of its own. At the limit, or when cancelled, it is killed with all that it started.</summary>
    public static ShellRun Of(ProcessStartInfo start, byte[] input, TimeSpan limit, int bytesKept, CancellationToken cancel)
    {
        start.RedirectStandardInput = start.RedirectStandardOutput = start.RedirectStandardError = true;
        Process process;
        try
        {
            process = Process.Start(start)!;
        }
        catch (Win32Exception error)
        {
            return new ShellRun(NotFound, "", error.Message);
        }

        using var owner = process;
        using var end = new CancellationTokenSource();
        using var killing = cancel.Register(() => Kill(process));
        _ = Feed(process.StandardInput.BaseStream, input, end.Token);
        Task<string>[] reading = [Tail(process.StandardOutput.BaseStream, bytesKept, end.Token), Tail(process.StandardError.BaseStream, bytesKept, end.Token)];
        var inTime = process.WaitForExit(limit);
        if (!inTime)
        {
            Kill(process);
        }

        // A job that it left in the background may keep the pipes open for as long as it likes.
        Task.WhenAll(reading).Wait(DrainWait, CancellationToken.None);
        end.Cancel();
        cancel.ThrowIfCancellationRequested();
        return new ShellRun(inTime ? process.ExitCode : null, reading[0].Result, reading[1].Result);
    }

    private static async Task Feed(Stream pipe, byte[] input, CancellationToken end)
    {
        try
        {
            using (pipe)
            {
                await pipe.WriteAsync(input, end).ConfigureAwait(false);
            }
        }
        catch (Exception error) when (error is IOException or OperationCanceledException)
        {
            // It need not read its input.
        }
    }

    private static async Task<string> Tail(Stream pipe, int bytesKept, CancellationToken end)
    {
        var (kept, chunk, total) = (new List<byte>(), new byte[1 << 14], 0L);
        try
        {
            using (pipe)
            {
                for (int count; (count = await pipe.ReadAsync(chunk, end).ConfigureAwait(false)) > 0; total += count)
                {
                    kept.AddRange(chunk.AsSpan(0, count));
                    kept.RemoveRange(0, Math.Max(0, kept.Count - bytesKept));
                }
            }
        }
        catch (Exception error) when (error is IOException or OperationCanceledException)
        {
            // What came until now is all that counts.
        }

        return (total > bytesKept ? "..." : "") + Encoding.UTF8.GetString([.. kept]);
    }

    private static void Kill(Process process)
    {
        try
        {
            process.Kill(entireProcessTree: true);
        }
        catch (Exception error) when (error is Win32Exception or InvalidOperationException or AggregateException)
        {
            // It ended by itself meanwhile.
        }
    }
}
