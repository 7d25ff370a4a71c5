using System.Diagnostics;

namespace Lane.Bench;

/// <summary>A board shared through a remote in a folder: what a sync and a write cost, and how a race goes.</summary>
internal sealed class SharedBench(Workbench bench)
{
    private const int Runs = 15;
    private const int Racers = 32;
    private const int TasksRacedFor = 200;
    private const int NothingToPick = 5;

    public void Run()
    {
        int[] sizes = [100, 10_000];
        Workbench.Table("A shared board", ["Tasks", "`sync` bringing one change", "`move`, published", "Pushes", "Fetches"], [.. sizes.Select(Exchange)]);
        Workbench.Table("A race", ["Clones", "Claims", "Different tasks", "Pushes a claim", "Clones that gave up", "Longest wait", "All done in"], [Race()]);
    }

    private static int Count(string trace, string command) => File.ReadLines(trace).Count(line => line.Contains($"built-in: git {command} ", StringComparison.Ordinal));

    private static Invocation Traced(Invocation command, string trace) => command with { Environment = [.. command.Environment, $"GIT_TRACE={trace}"] };

    private string[] Share(string name, List<SampleTask> tasks, int clones)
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

    private string[] Exchange(int count)
    {
        Workbench.Progress($"Sharing {count} tasks");
        var clones = Share($"shared-{count}", SampleTasks.Make(count), 2);
        Invocation Move(int run) => bench.Lane(clones[0], "move", "1", run % 2 == 0 ? "review" : "in-progress");
        var times = Enumerable.Range(0, Runs).Select(run => (Move: Move(run).Time(), Sync: bench.Lane(clones[1], "sync").Time())).ToList();
        var trace = clones[0] + ".trace";
        Traced(Move(Runs), trace).Time();
        return [$"{count:N0}", $"{Workbench.Median(times.Select(time => time.Sync)):0} ms", $"{Workbench.Median(times.Select(time => time.Move)):0} ms", $"{Count(trace, "push")}", $"{Count(trace, "fetch")}"];
    }

    /// <summary>Every clone picks as fast as it can until nothing is left.</summary>
    private string[] Race()
    {
        Workbench.Progress($"Racing {Racers} clones");
        var clones = Share("race", [.. SampleTasks.Make(TasksRacedFor).Select(task => task with { IsDone = false, DependsOn = null })], Racers);
        var trace = Path.Combine(bench.Root, "race.trace");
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
