using System.Diagnostics;
using System.Text;

namespace Lane.Testing;

/// <summary>A temporary folder with its own HOME, in which real git and real lane run.</summary>
public sealed class TestWorld : IDisposable
{
    private static readonly TimeSpan TimeLimit = TimeSpan.FromMinutes(5);

    public TestWorld()
    {
        Root = Directory.CreateTempSubdirectory("lane-test-").FullName;
        Environment = new()
        {
            ["HOME"] = Directory.CreateDirectory(PathOf("home")).FullName,
            ["TMPDIR"] = Directory.CreateDirectory(PathOf("tmp")).FullName,
            ["PATH"] = System.Environment.GetEnvironmentVariable("PATH"),
            ["GIT_CONFIG_NOSYSTEM"] = "1",
            ["LANG"] = "C.UTF-8",
            ["TZ"] = "UTC",
        };
    }

    /// <summary>The top of the source tree.</summary>
    public static string SourceRoot { get; } = FindSourceRoot();

    /// <summary>The native program under test.</summary>
    public static string LanePath { get; } = System.Environment.GetEnvironmentVariable("LANE_BIN") ?? Path.Combine(SourceRoot, "artifacts", "native", "lane");

    /// <summary>Whether to run the long form of the seeded tests.</summary>
    public static bool IsLongRun { get; } = System.Environment.GetEnvironmentVariable("LANE_LONG") == "1";

    public string Root { get; }

    /// <summary>The whole environment of every process that this world starts.</summary>
    public Dictionary<string, string?> Environment { get; }

    /// <summary>A bare repository that clones share, made on first use.</summary>
    public TestRepo Remote => field ??= Init("remote.git", "--bare");

    public string PathOf(string name) => Path.Combine(Root, name);

    /// <summary>A new repository with no remote and no commit.</summary>
    public TestRepo Init(string name, params string[] options)
    {
        Run(Root, "git", ["init", "--quiet", "--initial-branch=main", .. options, name]).Ok();
        return new TestRepo(this, PathOf(name)).SetUser(name);
    }

    /// <summary>A new clone of <see cref="Remote"/>, whose git user is <paramref name="name"/>.</summary>
    public TestRepo Clone(string name, params string[] options)
    {
        Run(Root, "git", ["clone", "--quiet", .. options, Remote.Path, name]).Ok();
        return new TestRepo(this, PathOf(name)).SetUser(name);
    }

    public Process Start(string directory, string program, IEnumerable<string> arguments, IReadOnlyDictionary<string, string?>? environment = null)
    {
        var start = new ProcessStartInfo(program, arguments) { WorkingDirectory = directory, RedirectStandardInput = true, RedirectStandardOutput = true, RedirectStandardError = true };
        start.Environment.Clear();
        foreach (var (name, value) in Environment.Concat(environment ?? new Dictionary<string, string?>()))
        {
            start.Environment[name] = value;
        }

        return Process.Start(start)!;
    }

    public RunResult Run(string directory, string program, IReadOnlyList<string> arguments, byte[]? input = null, IReadOnlyDictionary<string, string?>? environment = null)
    {
        using var process = Start(directory, program, arguments, environment);
        using MemoryStream output = new(), errors = new();
        Thread[] pipes = [new(() => process.StandardOutput.BaseStream.CopyTo(output)), new(() => process.StandardError.BaseStream.CopyTo(errors)), new(() => Feed(process, input))];
        Array.ForEach(pipes, pipe => pipe.Start());
        var ended = process.WaitForExit(TimeLimit);
        if (!ended)
        {
            process.Kill(entireProcessTree: true);
        }

        Array.ForEach(pipes, pipe => pipe.Join());
        var command = string.Join(' ', arguments.Prepend(Path.GetFileName(program)));
        Assert.True(ended, $"'{command}' hung.");
        return new RunResult(command, process.ExitCode, output.ToArray(), Encoding.UTF8.GetString(errors.ToArray()));
    }

    /// <summary>Runs the work for each item at the same time, each on its own thread.</summary>
    public static TResult[] InParallel<T, TResult>(IEnumerable<T> items, Func<T, TResult> work) =>
        Task.WhenAll(items.Select(item => Task.Factory.StartNew(() => work(item), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default))).GetAwaiter().GetResult();

    public void Dispose() => Directory.Delete(Root, recursive: true);

    private static void Feed(Process process, byte[]? input)
    {
        try
        {
            using var pipe = process.StandardInput.BaseStream;
            pipe.Write(input);
        }
        catch (IOException)
        {
            // The process didn't want it all.
        }
    }

    private static string FindSourceRoot()
    {
        var folder = AppContext.BaseDirectory;
        while (!File.Exists(Path.Combine(folder, "Lane.slnx")))
        {
            folder = Path.GetDirectoryName(folder) ?? throw new DirectoryNotFoundException("The tests must run inside the source tree.");
        }

        return folder;
    }
}
