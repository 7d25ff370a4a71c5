namespace Lane.EndToEnd.Commands;

/// <summary>Ben is online, but has not fetched what Ana just did.</summary>
public sealed class StaleCloneTests : BoardTest
{
    private readonly TestRepo ana;
    private readonly TestRepo ben;

    public StaleCloneTests()
    {
        (ana, ben) = Shared("Shared");
        ana.Lane("move", "1", "todo");
        ben.Lane("sync");
    }

    [Theory]
    [InlineData("moved_meanwhile", "--next")]
    [InlineData("closed", "in-progress", "--claim", "bob")]
    public void Move_TaskWasClosedMeanwhile_IsRefusedAndLeavesItClosed(string code, params string[] how)
    {
        ana.Lane("close", "1");

        var error = ben.Try(["--json", "move", "1", .. how]).Exits(3).Json.GetProperty("error");

        Assert.Equal(code, error.Text("code"));
        Assert.Equal("done", ben.Show("1").Text("status"));
        Assert.Equal(ana.BoardTree, ben.BoardTree);
    }

    [Fact]
    public void MoveNext_OnlyAnotherFieldChangedMeanwhile_Moves()
    {
        ana.Lane("edit", "1", "--priority", "high");

        ben.Lane("move", "1", "--next");

        Assert.Equal("in-progress\thigh\n", ben.Lane("show", "1", "--fields", "status,priority").Stdout);
    }

    [Fact]
    public void Delete_TaskWasEditedMeanwhile_SaysThatItStays()
    {
        ana.Lane("edit", "1", "-a", "Important");

        Assert.StartsWith("Not deleted: L-1", ben.Lane("delete", "1", "--yes").Stdout);
        Assert.Equal("Important", ben.Show("1").Text("body"));
    }

    [Fact]
    public void Pick_InAnActiveStatus_TakesOverAnExpiredClaimButNoOnesUnclaimedWork()
    {
        ana.Lane("config", "set", "claim_timeout", "1ms");
        ana.Lane("create", "By hand", "--status", "in-progress", "--priority", "critical");
        ana.Lane("pick", "--claim", "ann", "--move", "in-progress");

        Assert.Equal("1\n", ben.Lane("pick", "--claim", "bob", "--status", "todo,in-progress", "--quiet").Stdout);
    }

    [Theory]
    [InlineData("feature/pay", 3)]
    [InlineData("plan", 1)]
    public void SetRefs_NameOfAnUnfetchedBranchOrOneWord_IsRefused(string name, int exit)
    {
        ana.Git("commit", "--allow-empty", "--message=Start");
        ana.Git("push", "origin", "HEAD:refs/heads/feature/pay");

        ben.Try("set-refs", name, "text").Exits(exit);

        Assert.Equal("", ben.Git("for-each-ref", $"refs/{name}"));
    }

    [Fact]
    public void Sync_PayloadStillDenied_IsPending()
    {
        ben.Lane("set-refs", "plans/a", "text", "--offline");
        World.Remote.Git("config", "receive.hideRefs", "refs/plans");

        Assert.Equal("pending", ben.Json("sync").Text("sync"));
    }

    [Fact]
    public void Sync_OnlyAPayloadWaits_SaysThatItPublished()
    {
        ben.Lane("set-refs", "plans/a", "text", "--offline");

        Assert.True(ben.Json("sync", "--dry-run").Flag("pushed"));
        Assert.Equal("Published to origin.\n", ben.Lane("sync").Stdout);
        Assert.Equal("Nothing new on origin.\n", ben.Lane("sync").Stdout);
    }

    [Fact]
    public void DryRun_SaysWhatItCouldNotKnowAndRefusesWhatSyncWould()
    {
        var cy = World.Clone("cy");
        cy.Lane("init", "--offline");

        cy.Try("sync", "--dry-run").Exits(3);
        Assert.Contains("numbered up to 1", cy.Lane("sync", "--join", "--dry-run").Stderr);
        Assert.Contains("doesn't ask the remote", ben.Lane("claim", "1", "--dry-run").Stderr);
    }

    [Fact]
    public void Show_SeveralTasks_SaysThatItTakesOne() => Assert.Contains("only one", ben.Try("show", "1,2").Exits(2).Stderr);
}
