using Lane.EndToEnd.Commands;

namespace Lane.EndToEnd.Journeys;

public class NumberingTests : BoardTest
{
    [Theory]
    [InlineData(1, false)]
    [InlineData(1, true)]
    [InlineData(8, true)]
    public void EightProcesses_CreatingTenTasksEach_GetTheNumbersOneToEighty(int cloneCount, bool isShared)
    {
        var clones = Enumerable.Range(0, cloneCount).Select(i => new Project(World.Clone($"clone{i}"))).ToList();
        var first = WithBoard(clones[0].Repo);
        if (isShared)
        {
            first.Lane("sync");
        }

        var told = TestWorld.InParallel(Enumerable.Range(0, 8), worker => Enumerable.Range(0, 10)
            .Select(i => clones[worker % cloneCount].Repo.Lane("create", $"Task {worker}.{i}", "--fields", "number,title").Stdout.TrimEnd('\n'))
            .ToList());

        if (isShared)
        {
            first.Lane("sync", "--pull");
        }

        Assert.Equal(string.Join(',', Enumerable.Range(1, 80)), Numbers(first, "list"));
        Assert.Equal(told.SelectMany(lines => lines).Order(), first.Lane("list", "--fields", "number,title").Lines.Order());
        Assert.All(clones, clone => clone.AssertLeftAlone());
        Project.AssertSound(World.Remote);
    }
}
