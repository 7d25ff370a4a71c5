namespace Lane.Bench;

/// <summary>Everyday commands: whole-process medians beside the floor and the peers, and lane's peak memory.</summary>
internal sealed class CommandBench(Workbench bench)
{
    private const string Floor = "The floor";

    public void Run(bool withPeers)
    {
        Workbench.Progress("Building the boards");
        var (lane, peers) = (new LaneBoards(bench), new PeerBoards(bench));
        var (small, medium, large) = (SampleTasks.Make(1_000), SampleTasks.Make(10_000), SampleTasks.Make(100_000));
        Tracker[] ours =
        [
            lane.Load("lane, 1,000", small), lane.Load("lane, 10,000", medium), lane.Load("lane, 100,000", large), lane.Load("lane, 10,000, 50,000 changes", medium, history: 50_000),
            lane.Load("lane, 10,000, in files", medium, inFiles: true),
        ];
        Tracker[] all = [.. ours, .. withPeers ? new[] { peers.Fossil(medium), peers.Taskwarrior(medium), peers.Backlog(medium) }.Select(peer => peer with { Name = $"{peer.Name}, 10,000" }) : []];
        bench.Command(bench.Root, "sync").Time();

        string[] jobs = [.. ours[0].Commands.Keys];
        var medians = jobs.ToDictionary(job => job, job => Measure(job, all));
        string[] Row(Tracker tracker, Func<string, string> cell) => [tracker.Name, .. jobs.Select(job => tracker.Commands.ContainsKey(job) ? cell(job) : "")];
        string[] floors = [Floor, .. jobs.Select(job => Show(medians[job][Floor]))];
        Workbench.Table("Milliseconds", ["Tracker, tasks", .. jobs], [floors, .. all.Select(tracker => Row(tracker, job => Show(medians[job][tracker.Name])))]);
        Workbench.Table("Multiples of the floor", ["Tracker, tasks", .. jobs], all.Select(tracker => Row(tracker, job => Show(medians[job][tracker.Name] / medians[job][Floor]))));
        Workbench.Table("Peak memory, MB", ["Tracker, tasks", .. jobs], ours.Select(tracker => Row(tracker, job => $"{tracker.Commands[job](tracker.Runs + 1).Weigh().Megabytes:0}")));
    }

    private static string Show(double value) => value < 100 ? $"{value:0.0}" : $"{value:0}";

    /// <summary>Takes the trackers and the floor in turn, so that a slow spell of the machine falls on them all. The first round only warms up.</summary>
    private Dictionary<string, double> Measure(string job, Tracker[] trackers)
    {
        trackers = [new Tracker(Floor, trackers[0].Runs, new() { [job] = _ => bench.Floor }), .. trackers];
        Workbench.Progress($"Timing {job}");
        var times = trackers.Where(tracker => tracker.Commands.ContainsKey(job)).ToDictionary(tracker => tracker, _ => new List<double>());
        for (var run = 0; times.Keys.Any(tracker => run <= tracker.Runs); run++)
        {
            foreach (var (tracker, list) in times.Where(pair => run <= pair.Key.Runs))
            {
                list.Add(tracker.Commands[job](run).Time());
            }
        }

        return times.ToDictionary(pair => pair.Key.Name, pair => Workbench.Median(pair.Value.Skip(1)));
    }
}
