using Lane.Agents.Running;

namespace Lane.Tests.Running;

public class ProcessTreeTests
{
    [Fact]
    public void End_SparesAProcessThatOnlyHasTheSameId()
    {
        using var world = new TestWorld();
        using var process = world.Start(world.Root, "sleep", ["300"]);
        var (identity, mark) = (ProcessTree.Identify(process.Id)!, $"LANE_RUN_DIR={world.Root}");
        try
        {
            new ProcessTree(identity with { Started = identity.Started - 1 }, mark).End(() => Assert.Fail("It took a later process for the run's."));
            new ProcessTree(identity with { Boot = "another" }, mark).End(() => Assert.Fail("It took another boot's process for the run's."));

            Assert.False(process.HasExited);
        }
        finally
        {
            process.Kill();
        }
    }
}
