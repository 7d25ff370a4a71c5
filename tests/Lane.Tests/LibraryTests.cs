namespace Lane.Tests;

public class LibraryTests
{
    [Fact]
    public void Board_UsedAlone_CreatesPicksAndCloses()
    {
        using var world = new TestWorld();
        using var board = Board.Open(world.Init("project").Path, new BoardOptions { Actor = "ana" });
        board.Init();
        board.Apply(new CreateTask("Schema"));
        board.Apply(new CreateTask("API") { Changes = new TaskChanges { Priority = "high", DependsOn = ["1"] } });

        var picked = Assert.Single(board.Apply(new PickTask()).Tasks);
        board.Apply(new CloseTasks([picked.Id]));

        Assert.Equal(("Schema", "ana"), (picked.Title, picked.ClaimedBy));
        Assert.Equal(["L-2"], board.Ready().Tasks.Select(task => task.Name));
    }
}
