using Lane.EndToEnd.Commands;

namespace Lane.EndToEnd.Journeys;

public class DemoRaceTests : BoardTest
{
    [Fact]
    public void Demo_GivesEveryWorkerAShare_ShowsTheBoard_AndSaysWhereItIs()
    {
        var demo = new TestRepo(World, World.Root).Lane("demo").Stdout;

        Assert.All(["ana", "ben", "cy "], worker => Assert.Contains($"{worker} $ lane pick → L-", demo));
        Assert.Contains("8 claims for 8 different tasks", demo);
        Assert.Contains("closed: 8 done", demo);
        Assert.Contains($"are in {Assert.Single(Directory.GetDirectories(World.PathOf("tmp")))}\n", demo);
    }
}
