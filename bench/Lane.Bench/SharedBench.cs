using System.Diagnostics;

namespace Lane.Bench;

/// <summary>A board shared through a remote in a folder: what a sync and a write cost, and how a race goes.</summary>
internal sealed class SharedBench(Workbench bench)
{
    private const int Runs = 15;
    private const int Racers = 32;
    private const int NothingToPick = 5;

    public void Run()
    {
        Workbench.Table("A shared board", ["Tasks", "`sync` bringing one change", "`move`, published", "Pushes", "Fetches"], Exchange(100, 10_000));
        Workbench.Table("A race", ["Clones", "Claims", "Different tasks", "Pushes a claim", "Clones that gave up", "Longest wait", "All done in"], [Race(Racers), Race(200)]);
    }

    public static int Count(string trace, string command) => File.ReadLines(trace).Count(line => line.Contains($"built-in: git {command} ", StringComparison.Ordinal));

    public static Invocation Traced(Invocation command, string trace) => command with { Environment = [.. command.Environment, $"GIT_TRACE={trace}"] };

    public string[] Share(string name, List<SampleTask> tasks, int clones)
    {
        var (first, remote) = (new LaneBoards(bench).Filled(name, tasks), bench.Folder(name + ".git"));
        bench.Git(remote, "init", "--bare").Time();
        bench.Git(first, "remote", "add", "origin", remote).Time();
        bench.Lane(first, "sync").Time();
        return [first, .. Enumerable.Range(1, clones - 1).Select(i =>
        {
            var clone = bench.Folder($"{name}-{i}");
            bench.Git(clone, "clone", $"file://{remote}", ".").Time();
            bench.Lane(clone, "sync").Time();
            return clone;
        })];
    }

    /// <summary>The sizes take turns, so that a slow spell of the machine falls on both.</summary>
    private List<string[]> Exchange(params int[] sizes)
    {
        Workbench.Progress("Sharing boards");
        var boards = sizes.ToDictionary(size => size, size => Share($"shared-{size}", SampleTasks.Make(size), 2));
        Invocation Move(int size, int run) => bench.Lane(boards[size][0], "move", "1", run % 2 == 0 ? "review" : "in-progress");
        var times = (from run in Enumerable.Range(0, Runs) from size in sizes select (Size: size, Move: Move(size, run).Time(), Sync: bench.Lane(boards[size][1], "sync").Time())).ToLookup(time => time.Size);
        return [.. sizes.Select(size =>
        {
            var trace = boards[size][0] + ".trace";
            Traced(Move(size, Runs), trace).Time();
            var (sync, move) = (Workbench.Median(times[size].Select(time => time.Sync)), Workbench.Median(times[size].Select(time => time.Move)));
            return new[] { $"{size:N0}", $"{sync:0} ms", $"{move:0} ms", $"{Count(trace, "push")}", $"{Count(trace, "fetch")}" };
        })];
    }

    /// <summary>Every clone picks as fast as it can until nothing is left.</summary>
    private string[] Race(int count)
    {
        Workbench.Progress($"Racing {Racers} clones for {count} tasks");
        var clones = Share($"race-{count}", [.. SampleTasks.Make(count).Select(task => task with { IsDone = false, DependsOn = null })], Racers);
        var trace = Path.Combine(bench.Root, $"race-{count}.trace");
        var clock = Stopwatch.StartNew();
        var racers = Task.WhenAll(clones.Select(clone => Task.Factory.StartNew(() => Drain(clone, trace), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default))).Result;
        var claims = racers.SelectMany(racer => racer.Claims).ToList();
        return
        [
            $"{Racers}", $"{claims.Count}", $"{claims.Distinct().Count()}", $"{(double)Count(trace, "push") / claims.Count:0.00}", $"{racers.Count(racer => racer.ExitCode != NothingToPick)}",
            $"{racers.Max(racer => racer.LongestWait).TotalSeconds:0} s", $"{clock.Elapsed.TotalSeconds:0} s",
        ];
    }

    private (List<string> Claims, int ExitCode, TimeSpan LongestWait) Drain(string clone, string trace)
    {
        var pick = Traced(bench.Lane(clone, "pick", "--quiet", "--claim", Path.GetFileName(clone), "--move", "in-progress"), trace) with { Output = clone + ".picked" };
        var (claims, longest) = (new List<string>(), TimeSpan.Zero);
        while (true)
        {
            var clock = Stopwatch.StartNew();
            var code = pick.ExitCode();
            longest = clock.Elapsed > longest ? clock.Elapsed : longest;
            if (code != 0)
            {
                return (claims, code, longest);
            }

            claims.Add(File.ReadAllText(pick.Output));
        }
    }
}
