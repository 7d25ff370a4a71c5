using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Text.Json;

namespace Lane.EndToEnd.Reliability;

/// <summary>Runs lane and sends it SIGKILL at a seeded random moment: half the time lane alone, half the time with all that it started.</summary>
internal sealed class Killer
{
    private const int SigKill = 9;
    private const int Killed = 128 + SigKill;
    private const int Scenarios = 7;

    private static readonly string? NewSession = Machine.Find("setsid");

    /// <summary>How long the command is thought to take. It follows the machine's load, so that kills fall all through a run.</summary>
    private double milliseconds = 60;
    private int left = TestWorld.IsLongRun ? (1_000 + Scenarios - 1) / Scenarios : 10;

    public Killer(int scenario)
    {
        var seed = int.TryParse(Environment.GetEnvironmentVariable("LANE_SEED"), out var given) ? given : 1;
        Random = new Random(unchecked((seed * Scenarios) + scenario));
        TestContext.Current.TestOutputHelper?.WriteLine($"LANE_SEED={seed}");
    }

    public Random Random { get; }

    public bool HasKillsLeft => left > 0;

    /// <summary>Returns lane's answer, or null if it was killed first. A command that ends by itself must succeed.</summary>
    public JsonElement? Run(TestRepo repo, params string[] arguments)
    {
        var (delay, wholeTree) = (TimeSpan.FromMilliseconds(Random.NextDouble() * milliseconds), Random.Next(2) == 0);
        string[] command = [.. NewSession is null ? Array.Empty<string>() : [NewSession], TestWorld.LanePath, "--json", .. arguments];
        using var process = repo.World.Start(repo.Path, command[0], command[1..]);
        var running = Stopwatch.StartNew();
        process.StandardInput.Close();
        using var output = new MemoryStream();
        var reader = new Thread(() => process.StandardOutput.BaseStream.CopyTo(output));
        reader.Start();
        if (!process.WaitForExit(delay))
        {
            Kill(process, wholeTree);
        }

        process.WaitForExit();
        reader.Join();
        if (process.ExitCode == Killed)
        {
            (left, milliseconds) = (left - 1, milliseconds * 1.25);
            return null;
        }

        milliseconds = running.Elapsed.TotalMilliseconds;
        return new RunResult(string.Join(' ', arguments), process.ExitCode, output.ToArray(), process.StandardError.ReadToEnd()).Ok().Json;
    }

    /// <summary>A process group dies at one stroke, whereas a walk of the tree gives short-lived children time to finish.</summary>
    private static void Kill(Process process, bool wholeTree)
    {
        if (!wholeTree || NewSession is null || Signal(-process.Id, SigKill) != 0)
        {
            process.Kill(wholeTree);
        }
    }

    [DllImport("libc", EntryPoint = "kill")]
    private static extern int Signal(int process, int signal);
}
