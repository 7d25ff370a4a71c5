using System.Diagnostics;
using System.Runtime.InteropServices;

namespace Lane.Bench;

/// <summary>A command to run, with files for its input and output. It is spawned directly, so that a timing holds nothing but the process.</summary>
internal sealed unsafe partial record Invocation(string Directory, string[] Arguments, IReadOnlyList<string> Environment)
{
    private const int WriteAfresh = 0x241;

    public string Input { get; init; } = "/dev/null";

    public string Output { get; init; } = "/dev/null";

    /// <summary>Runs it, and returns the milliseconds from spawn to exit. It must succeed.</summary>
    public double Time()
    {
        var errors = Path.GetTempFileName();
        var (code, milliseconds) = Run(errors);
        var said = File.ReadAllText(errors);
        File.Delete(errors);
        return code == 0 ? milliseconds : throw new InvalidOperationException($"'{string.Join(' ', Arguments)}' exited with {code}: {said}");
    }

    public int ExitCode() => Run("/dev/null").Code;

    public string Text() => ReadBack(file => this with { Output = file }).Text;

    /// <summary>Runs it under GNU time, for the largest resident set of it or any child.</summary>
    public (double Milliseconds, double Megabytes) Weigh()
    {
        var (milliseconds, kibibytes) = ReadBack(file => this with { Arguments = ["/usr/bin/time", "--format=%M", $"--output={file}", .. Arguments] });
        return (milliseconds, long.Parse(kibibytes) * 1024 / 1e6);
    }

    private static (double Milliseconds, string Text) ReadBack(Func<string, Invocation> writingTo)
    {
        var file = Path.GetTempFileName();
        var result = (writingTo(file).Time(), File.ReadAllText(file).Trim());
        File.Delete(file);
        return result;
    }

    private (int Code, double Milliseconds) Run(string errors)
    {
        var actions = stackalloc byte[256];
        _ = InitActions(actions) + AddChangeDirectory(actions, Directory) + AddOpen(actions, 0, Input, 0, 0) + AddOpen(actions, 1, Output, WriteAfresh, 0b110_100_100) + AddOpen(actions, 2, errors, WriteAfresh, 0);
        var started = Stopwatch.GetTimestamp();
        if (Spawn(out var child, Arguments[0], actions, null, [.. Arguments, null], [.. Environment, null]) != 0)
        {
            throw new InvalidOperationException($"{Arguments[0]} could not be started.");
        }

        _ = Wait(child, out var status, 0);
        var elapsed = Stopwatch.GetElapsedTime(started);
        _ = DestroyActions(actions);
        return ((status & 0x7F) == 0 ? status >> 8 : 128 + (status & 0x7F), elapsed.TotalMilliseconds);
    }

    [LibraryImport("libc", EntryPoint = "posix_spawn_file_actions_init")]
    private static partial int InitActions(byte* actions);

    [LibraryImport("libc", EntryPoint = "posix_spawn_file_actions_destroy")]
    private static partial int DestroyActions(byte* actions);

    [LibraryImport("libc", EntryPoint = "posix_spawn_file_actions_addchdir_np", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int AddChangeDirectory(byte* actions, string path);

    [LibraryImport("libc", EntryPoint = "posix_spawn_file_actions_addopen", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int AddOpen(byte* actions, int descriptor, string path, int flags, int mode);

    [LibraryImport("libc", EntryPoint = "posix_spawnp", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int Spawn(out int child, string file, byte* actions, void* attributes, string?[] arguments, string?[] environment);

    [LibraryImport("libc", EntryPoint = "waitpid")]
    private static partial int Wait(int child, out int status, int options);
}
