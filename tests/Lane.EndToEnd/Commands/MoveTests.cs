namespace Lane.EndToEnd.Commands;

public class MoveTests : BoardTest
{
    [Fact]
    public void Next_WalksTheColumnsPastCancelledAndStopsAtTheEnd()
    {
        Repo.Create("A");
        Fails(Repo, 3, "no_next_status", "move", "1", "--prev");

        var walk = Enumerable.Range(0, 5).Select(_ => Repo.Lane("move", "1", "--next", "--fields", "status,category").Stdout.Trim()).ToList();

        Assert.Equal(["todo\topen", "in-progress\tactive", "review\treview", "done\tdone", "archived\tarchived"], walk);
        Fails(Repo, 3, "no_next_status", "move", "1", "--next");
        Assert.Equal("done\n", Repo.Lane("move", "1", "--prev", "--fields", "status").Stdout);
    }

    [Fact]
    public void Move_WithClaim_AlsoClaims()
    {
        Seed(Repo, "A", "B");

        Repo.Lane("move", "1,2", "IN-PROGRESS", "--claim", "bot");

        Assert.Equal(["in-progress\tbot", "in-progress\tbot"], Repo.Lane("list", "--fields", "status,claimed_by").Lines);
    }

    [Fact]
    public void Close_KeepsTheReasonAndEndsTheClaim_AndReopenUndoesIt()
    {
        Repo.Create("A", "--claim", "bot");

        Repo.Lane("close", "1", "--reason", "Fixed in 1.4", "--claim", "bot");
        var closed = Repo.Show("1");
        Repo.Lane("reopen", "1");
        var reopened = Repo.Show("1");

        Assert.Equal(("done", "Fixed in 1.4", null), (closed.Text("status"), closed.Text("resolution"), closed.Text("claimed_by")));
        Assert.NotNull(closed.Text("closed"));
        Assert.Equal(("backlog", null, null, null), (reopened.Text("status"), reopened.Text("resolution"), reopened.Text("closed"), reopened.Text("claimed_by")));
    }

    [Fact]
    public void Board_ShowsWhatWasClosedLastFirst()
    {
        Seed(Repo, "A", "B", "C");

        Array.ForEach(["2", "3", "1"], task => Repo.Lane("close", task));

        Assert.Contains("done (3): 1,3,2", Repo.Lane("board", "--done", "--compact").Lines);
    }

    [Fact]
    public void Archive_OnABoardWithNoSuchStatus_AddsIt()
    {
        var repo = World.Init("own");
        repo.Lane("init", "--statuses", "ideas,doing,shipped");
        repo.Create("A");

        Assert.Contains("Added the status 'archived'", repo.Lane("archive", "1").Stderr);
        Assert.Equal(("", "1"), (Numbers(repo, "list"), Numbers(repo, "list", "--archived")));
    }

    [Fact]
    public void Delete_RemovesTheTaskAndLinksToIt_ButNeverFreesItsNumber()
    {
        Seed(Repo, "A", "B");
        Repo.Lane("edit", "1", "--depends-on", "2");
        Repo.Lane("comment", "2", "Gone with it");
        Fails(Repo, 2, "usage", "delete", "2");

        Assert.Equal("2", Numbers(Repo, "delete", "2", "--yes"));

        Assert.Equal("L-2 was deleted by ana.", Fails(Repo, 1, "task_deleted", "show", "2").Text("message"));
        Assert.Empty(Repo.Show("1").Items("depends_on"));
        Assert.DoesNotContain("comments/", Repo.BoardPaths);
        Assert.Equal(3, Repo.Show(Repo.Create("C")).Number("number"));
    }

    [Fact]
    public void Handoff_MovesToReviewWithATimedNote()
    {
        Repo.Create("A", "--body", "Plan", "--status", "in-progress", "--claim", "bot");

        var task = Repo.Json("handoff", "1", "--claim", "bot", "--note", "Ready", "--timestamp").GetProperty("task");

        Assert.Equal(("review", "bot"), (task.Text("status"), task.Text("claimed_by")));
        Assert.Matches(@"^Plan\n\n\[\d{4}-\d\d-\d\d \d\d:\d\d UTC\] Ready$", task.Text("body"));
    }

    [Fact]
    public void Handoff_BlockAndRelease_LeavesItBlockedAndFree()
    {
        Repo.Create("A", "--claim", "bot");
        Fails(Repo, 3, "claimed", "handoff", "1", "--claim", "other");

        var task = Repo.Json("handoff", "1", "--claim", "bot", "--block", "needs a key", "--release").GetProperty("task");

        Assert.Equal(("review", "needs a key", null), (task.Text("status"), task.Text("blocked"), task.Text("claimed_by")));
    }
}
