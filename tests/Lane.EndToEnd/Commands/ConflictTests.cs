namespace Lane.EndToEnd.Commands;

public class ConflictTests : BoardTest
{
    [Fact]
    public void Resolve_FieldByField_KeepsOneAndTakesTheOther_ForEveryClone()
    {
        var (ana, ben) = Shared("A");
        ben.Lane("edit", "1", "--title", "Ben's", "--priority", "low", "--offline");
        ana.Lane("edit", "1", "--title", "Ana's", "--priority", "high");
        Assert.Equal(2, ben.Json("sync").Number("conflicts"));

        var conflicts = ben.Json("conflicts").Items("conflicts");
        Assert.All(conflicts, conflict => Assert.Equal(ben.Show("1").Text("id"), conflict.Text("task")));
        Assert.Equal(["priority high low", "title Ana's Ben's"], conflicts.Select(conflict => $"{conflict.Text("field")} {conflict.Text("kept")} {conflict.Text("other")}").Order());
        Assert.Contains("  kept:  high\n  other: low (by ben)\n", ben.Lane("conflicts").Stdout);
        Assert.EndsWith("conflict\n", ben.Lane("list").Stdout);

        var before = ben.BoardTree;
        ben.Lane("resolve", "1", "--keep", "--dry-run");
        Assert.Equal(before, ben.BoardTree);
        Assert.Contains("Did you mean 'title'?", Fails(ben, 1, "no_conflict", "resolve", "1", "--field", "titel", "--keep").Text("hint"));
        ben.Lane("resolve", "1", "--field", "title", "--take-other");
        ben.Lane("resolve", "1", "--keep");

        ana.Lane("sync");
        Assert.Equal(["1\tbacklog\thigh\tBen's"], ana.Lane("list").Lines);
        Assert.Equal("""{"conflicts":[]}""", ana.Json("conflicts").ToString());
    }

    [Fact]
    public void Resolve_TakingADeletionThatLost_DeletesTheTask()
    {
        var (ana, ben) = Shared("A");
        ben.Lane("edit", "1", "--title", "Edited", "--offline");
        ana.Lane("delete", "1", "--yes");
        ben.Lane("sync");
        Assert.Contains("other: its deletion", ben.Lane("conflicts").Stdout);

        Assert.StartsWith("Deleted L-1", ben.Lane("resolve", "1", "--take-other").Stdout);
        Fails(ben, 1, "task_deleted", "show", "1");
    }

    [Fact]
    public void Resolve_ASetting_TakesTheValueThatLost()
    {
        var (ana, ben) = Shared();
        ben.Lane("config", "set", "claim_timeout", "5m", "--offline");
        ana.Lane("config", "set", "claim_timeout", "2h");
        ben.Lane("sync");
        Assert.Null(Assert.Single(ben.Json("conflicts").Items("conflicts")).Text("task"));

        ben.Lane("resolve", "config", "--take-other");

        Assert.Equal("5m\n", ben.Lane("config", "get", "claim_timeout").Stdout);
        Assert.Empty(ben.Json("conflicts").Items("conflicts"));
    }
}
