namespace Lane.EndToEnd.Running;

/// <summary>Two runners in two clones, four workers each, on an epic of forty tasks in five waves.</summary>
public class EpicTests : RunnerTest
{
    private const int Tasks = 40;
    private const int Wave = 8;

    /// <summary>Fails unless the code of every task that it depends on is in its worktree.</summary>
    private const string Build = """
        prompt=$(cat)
        n=$(echo "$prompt" | sed -n '1s/.*Step //p')
        for needed in $(echo "$prompt" | sed -n 's/^- L-[0-9]*: Step //p'); do test -f "step-$needed" || { echo "$n" >> $OUT/early; exit 1; }; done
        echo "$n" >> $OUT/built
        echo "$LANE_AGENT" >> "step-$n"; git add "step-$n"; git commit -qm "Step $n"
        """;

    private static IEnumerable<int> Steps => Enumerable.Range(0, Tasks);

    [Fact]
    public void TwoRunners_FinishAnEpic_EachTaskOnceAndInOrder()
    {
        var (ana, ben) = Epic();
        Agent(Build);

        using BackgroundLane first = Runner(ana, "ana"), second = Runner(ben, "ben");
        string[] outcomes = [Outcomes(first.Wait().Ok().Json), Outcomes(second.Wait().Ok().Json)];

        Assert.Equal(Enumerable.Repeat("succeeded", Tasks), outcomes.SelectMany(list => list.Split(' ')));
        Assert.Equal(Steps, Out("built").TrimEnd().Split('\n').Select(int.Parse).Order());
        AssertFinished(ana);
        AssertFinished(ben);
        Assert.All([ana, ben], clone => Assert.Equal(("* main", 0), (clone.Git("branch"), clone.Json("worktree").Number("total"))));
    }

    [Fact]
    public void TwoRunners_StillFinish_WhenOneIsKilled_AnAgentHangs_AndATaskFailsOnce()
    {
        var (ana, ben) = Epic();
        ana.Lane("config", "set", "claim_timeout", "12s");
        Agent($"""
            case $LANE_AGENT in
              ben-*) if mkdir $OUT/hung; then sleep 300; elif mkdir $OUT/failed; then exit 1; fi ;;
              ana-*) echo >> $OUT/ana; if [ $(wc -l < $OUT/ana) -gt 5 ]; then echo yes > $OUT/parked; while echo waiting; do sleep 1; done; fi ;;
            esac
            {Build}
            """);

        using BackgroundLane first = Runner(ana, "ana"), second = Runner(ben, "ben", "--idle-timeout", "5s");
        Await("parked");
        first.Send("KILL").Wait();
        var outcomes = Outcomes(second.Wait().Ok().Json).Split(' ');

        Assert.Superset(new HashSet<string> { "timed-out", "failed", "succeeded" }, outcomes.ToHashSet());
        Assert.Contains(ben.Lane("log").Lines, line => line.Contains("claimed from ana-"));
        AssertFinished(ben);
    }

    private static int[] DependenciesOf(int step) => step < Wave ? [] : [step - Wave, (step / Wave * Wave) - Wave + ((step + 3) % Wave)];

    private static BackgroundLane Runner(TestRepo clone, string name, params string[] options) =>
        new(clone, ["run", "1", "--json", "--claim", name, "--pool", "4", "--merge", "--verify", "test -f shared.txt", .. options, "--", "robot"]);

    private (TestRepo Ana, TestRepo Ben) Epic()
    {
        var (ana, ben) = SharedProject();
        Batch(ana, [
            "{'op': 'create', 'key': 'epic', 'title': 'Epic', 'type': 'epic'}",
            .. Steps.Select(step => $"{{'op': 'create', 'key': 's{step}', 'title': 'Step {step}', 'parent': '@epic', 'depends_on': [{string.Join(", ", DependenciesOf(step).Select(other => $"'@s{other}'"))}]}}"),
        ]);
        return (ana, ben);
    }

    private void AssertFinished(TestRepo clone)
    {
        var merged = World.Remote.Git("log", "--first-parent", "--merges", "--reverse", "--format=%s", "main").Split('\n').Select(subject => int.Parse(subject.Split("Step ")[1])).ToList();
        Assert.Equal(Steps, merged.Order());
        Assert.All(Steps, step => Assert.All(DependenciesOf(step), other => Assert.True(merged.IndexOf(other) < merged.IndexOf(step))));
        Assert.False(File.Exists(World.PathOf("out/early")));
        Assert.Equal((World.Remote.Git("rev-parse", "main"), ""), (clone.Git("rev-parse", "HEAD"), clone.Git("status", "--porcelain")));
        Assert.All(Steps, step => Assert.Single(File.ReadAllLines(Path.Combine(clone.Path, $"step-{step}"))));
        Assert.Equal((Tasks + 1, 0), (clone.Tasks("--status", "done").Length, clone.Json("conflicts").Items("conflicts").Length));
    }
}
