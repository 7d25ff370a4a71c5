namespace Lane.EndToEnd.Commands;

public class ClaimTests : BoardTest
{
    [Theory]
    [InlineData("claim", "1")]
    [InlineData("edit", "1", "--title", "Mine")]
    [InlineData("move", "1", "todo")]
    [InlineData("close", "1")]
    [InlineData("archive", "1")]
    [InlineData("handoff", "1")]
    [InlineData("delete", "1", "--yes")]
    public void Write_ToSomeoneElsesTask_IsRefusedUnlessForced(params string[] command)
    {
        Repo.Create("A", "--claim", "bot");
        var before = Repo.BoardTree;

        Assert.Contains("claimed by bot", Fails(Repo, 3, "claimed", command).Text("message"));
        Repo.Lane([.. command, "--force"]);

        Assert.NotEqual(before, Repo.BoardTree);
    }

    [Fact]
    public void Anyone_MayCommentAndRelease_AndTheLogSaysWho()
    {
        Repo.Create("A", "--claim", "bot");

        Repo.Lane("comment", "1", "Still on it?");
        Assert.Equal("bot", Repo.Show("1").Text("claimed_by"));
        Repo.Lane("release", "1");

        var entry = Repo.Json("log", "--last", "1").Items("entries")[0];
        Assert.Null(Repo.Show("1").Text("claimed_by"));
        Assert.Equal(("ana", "release", "released from bot"), (entry.Text("actor"), entry.Text("action"), entry.Text("detail")));
    }

    [Fact]
    public void Anyone_MayMoveATaskInReview_ButNotEditIt()
    {
        Repo.Create("Good", "--status", "review", "--claim", "bot");
        Repo.Create("Poor", "--status", "review", "--claim", "bot");
        Fails(Repo, 3, "claimed", "edit", "1", "--title", "Mine");

        Repo.Lane("close", "1");
        Repo.Lane("move", "2", "todo");

        Assert.Equal(["done\t\tfalse", "todo\t\ttrue"], Repo.Lane("list", "--all", "--fields", "status,claimed_by,ready").Lines);
    }

    [Fact]
    public void Edit_ClaimAndRelease_TakeAndEndTheClaim()
    {
        Repo.Create("A");

        Assert.Equal("bot\n", Repo.Lane("edit", "1", "--claim", "bot", "--fields", "claimed_by").Stdout);
        Assert.Equal("\n", Repo.Lane("edit", "1", "--release", "--fields", "claimed_by").Stdout);
    }

    [Fact]
    public void Claim_OnAClosedTask_IsRefused()
    {
        Repo.Create("A", "--status", "done");

        Assert.Contains("lane reopen", Fails(Repo, 3, "closed", "claim", "1").Text("hint"));
    }

    [Fact]
    public void ExpiredClaim_HoldsThroughTheGrace_ThenItsActiveTaskIsReadyAgain()
    {
        Repo.Lane("config", "set", "claim_timeout", "1ms");
        Repo.Lane("config", "set", "claim_grace", "1h");
        Repo.Create("A", "--status", "in-progress", "--claim", "gone");
        Fails(Repo, 5, "nothing_to_pick", "pick");

        Repo.Lane("config", "set", "claim_timeout", "1h");
        Repo.Lane("config", "set", "claim_grace", "0");

        Assert.Equal("\ttrue\n", Repo.Lane("show", "1", "--fields", "claimed_by,ready").Stdout);
        Assert.Equal("next", Repo.Json("pick", "--claim", "next").GetProperty("task").Text("claimed_by"));
        Fails(Repo, 3, "claimed", "close", "1", "--claim", "gone");
    }

    [RefsTheory]
    [InlineData("claim", "1")]
    [InlineData("comment", "1", "Progress")]
    [InlineData("edit", "1", "-a", "Progress")]
    public void HoldersWrite_RenewsTheClaimForEveryClone(params string[] command)
    {
        var (ana, ben) = Shared("A");
        ana.Lane("claim", "1", "--claim", "bot");
        var first = ana.Show("1").GetProperty("claim");
        ana.Lane("config", "set", "claim_timeout", "30d");

        ana.Lane([.. command, "--claim", "bot"]);

        ben.Lane("sync");
        var renewed = ben.Show("1").GetProperty("claim");
        Assert.Equal(first.Text("since"), renewed.Text("since"));
        Assert.True(renewed.GetProperty("expires").GetDateTimeOffset() > first.GetProperty("expires").GetDateTimeOffset().AddDays(29));
    }

    [RefsFact]
    public void DefaultActorsClaim_IsBoundToItsWorktree_AndANamedOneIsNot()
    {
        Seed(Repo, "Default", "Named");
        Repo.Git("commit", "--quiet", "--allow-empty", "--message", "Start");
        Repo.Git("worktree", "add", "--quiet", World.PathOf("other"));
        var other = new TestRepo(World, World.PathOf("other"));
        Repo.Lane("claim", "1");
        Repo.Lane("claim", "2", "--claim", "bot");

        Assert.Contains("in another worktree", Fails(other, 3, "claimed", "close", "1").Text("message"));
        other.Lane("close", "2", "--claim", "bot");
        Repo.Lane("close", "1");
    }

    [RefsFact]
    public void Claim_WithoutTheRemote_FailsUnlessProvisional_AndThenYields()
    {
        var (ana, ben) = Shared("A");
        ben.SetOnline(false);
        Assert.Contains("--offline", Fails(ben, 4, "remote_unreachable", "pick").Text("hint"));

        var offline = ben.Json("pick", "--offline");
        ana.Lane("claim", "1");
        ben.SetOnline(true);
        ben.Lane("sync");

        Assert.Equal("pending", offline.Text("sync"));
        Assert.True(offline.GetProperty("task").GetProperty("claim").Flag("provisional"));
        Assert.Equal("ana", ben.Show("1").Text("claimed_by"));
    }

    [RefsFact]
    public void PlainWrite_ToATaskClaimedSinceTheLastFetch_IsRefusedAndLeavesNoTrace()
    {
        var (ana, ben) = Shared("A");
        ana.Lane("claim", "1");

        var refusal = ben.Try("edit", "1", "--title", "Mine", "--json").Exits(3);
        ben.Lane("sync");
        ana.Lane("sync");

        Assert.Equal("claimed", refusal.Json.GetProperty("error").Text("code"));
        Assert.All([ana, ben], clone => Assert.Equal("A\tana\n", clone.Lane("show", "1", "--fields", "title,claimed_by").Stdout));
    }

    [RefsFact]
    public void ManualMode_HoldsPlainWrites_ButAClaimStillNeedsTheRemote()
    {
        var (ana, ben) = Shared("A");
        ana.Lane("config", "set", "sync.mode", "manual");
        ana.Lane("sync");
        var published = World.Remote.BoardTree;

        var created = ana.Json("create", "Held back");
        Assert.Equal(("pending", null), (created.Text("sync"), created.GetProperty("task").Number("number")));
        Assert.Equal(published, World.Remote.BoardTree);

        Assert.Equal("published", ana.Json("claim", "1").Text("sync"));
        ben.Try("claim", "1").Exits(3);
        Assert.Equal("1,2", Numbers(ben, "list"));
    }
}
