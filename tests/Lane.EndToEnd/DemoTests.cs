namespace Lane.EndToEnd;

public class DemoTests
{
    [Fact]
    public void Demo_OutsideAnyRepository_RacesMergesAndLeavesItsClones()
    {
        using var world = new TestWorld();

        var demo = world.Run(world.Root, TestWorld.LanePath, ["demo", "--json"]).Ok().Json;

        Assert.Equal(Enumerable.Range(1, 8), demo.Items("claims").Select(claim => claim.Number("number").Value).Order());
        var merged = new TestRepo(world, demo.Texts("clones")[1]).Show("9");
        Assert.Equal(("Write the cook's guide", "high"), (merged.Text("title"), merged.Text("priority")));
        Assert.Equal(["docs", "help"], merged.Texts("labels"));
        Assert.Equal("low", Assert.Single(demo.Items("conflicts")).Text("other"));
    }
}
