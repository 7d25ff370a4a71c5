using Lane.EndToEnd.Commands;

namespace Lane.EndToEnd.Journeys;

public class DrainTests : BoardTest
{
    private const int TaskCount = 100;

    [Fact]
    public void EightClones_RacingOnOneRemote_ClaimEachTaskOnce()
    {
        var clones = Enumerable.Range(0, 8).Select(i => new Project(World.Clone($"clone{i}"))).ToList();
        Fill(clones[0].Repo).Lane("sync");

        Drain(clones, "--move", "in-progress");

        Project.AssertSound(World.Remote);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void SixteenProcesses_InWorktreesOfOneClone_ClaimEachTaskOnce(bool isShared)
    {
        var main = World.Clone("main");
        main.Git("commit", "--quiet", "--allow-empty", "--message", "Start");
        var worktrees = Enumerable.Range(0, 16).Select(i => new TestRepo(World, World.PathOf($"worktree{i}"))).ToList();
        worktrees.ForEach(worktree => main.Git("worktree", "add", "--quiet", worktree.Path));
        var projects = Project.InWorktrees(worktrees);
        Fill(main);
        if (isShared)
        {
            main.Lane("sync");
        }

        // The tasks stay where they are, so only their claims keep the others away.
        Drain(projects);
    }

    private static TestRepo Fill(TestRepo repo)
    {
        Seed(WithBoard(repo), Enumerable.Range(1, TaskCount).Select(i => $"Task {i}"));
        return repo;
    }

    private static void Drain(List<Project> workers, params string[] options)
    {
        var claims = TestWorld.InParallel(workers.Index(), worker => PickAll(worker.Item.Repo, $"worker{worker.Index}", options)).SelectMany(picked => picked).OrderBy(claim => claim.Number).ToList();

        Assert.Equal(Enumerable.Range(1, TaskCount), claims.Select(claim => claim.Number));
        var witness = workers[^1].Repo;
        Assert.Equal(claims, witness.Tasks().Select(task => (task.Number("number").Value, task.Text("claimed_by"))));
        Assert.Equal(TaskCount, witness.Json("log").Items("entries").Count(entry => entry.Text("action") == "pick"));
        Assert.All(workers, worker => worker.AssertLeftAlone());
    }

    private static List<(int Number, string Worker)> PickAll(TestRepo repo, string name, string[] options)
    {
        var picked = new List<(int, string)>();
        while (repo.Try(["pick", "--claim", name, "--quiet", .. options]) is { ExitCode: not 5 } pick)
        {
            picked.Add((int.Parse(pick.Ok().Stdout), name));
        }

        return picked;
    }
}
