namespace Lane.EndToEnd.Commands;

public class SharingTests : BoardTest
{
    [Fact]
    public void Init_StaysLocalUntilTheFirstSync_AfterWhichWritesArePublished()
    {
        var ana = World.Clone("ana");

        Assert.Equal("local", ana.Json("init", "--name", "My Project").Text("sync"));
        Assert.Equal("local", ana.Json("create", "A").Text("sync"));
        Assert.Equal("", World.Remote.Git("for-each-ref"));

        Assert.True(ana.Json("sync").Flag("pushed"));
        Assert.Equal("published", ana.Json("create", "B").Text("sync"));
        Assert.Equal(ana.BoardTree, World.Remote.BoardTree);
    }

    [Fact]
    public void Init_WhereThereIsABoardAlready_ChangesNothing()
    {
        var (ana, _) = Shared("A");
        var (cy, tree) = (World.Clone("cy"), ana.BoardTree);

        Assert.All([ana, cy], clone => Assert.False(clone.Json("init", "--name", "Second").Flag("created")));
        Assert.Equal((tree, tree), (ana.BoardTree, cy.BoardTree));
    }

    [Fact]
    public void Init_OwnStatuses_GetCategoriesThatTheCommandsFollow()
    {
        var repo = World.Init("own");
        repo.Lane("init", "--statuses", "ideas,building,qa:review,shipped");
        repo.Create("A");

        Assert.Equal(["open", "active", "review", "done"], repo.Json("board").Items("columns").Select(column => column.Text("category")));
        Assert.Equal(["qa\n", "shipped\n", "ideas\n"], new[] { "handoff", "close", "reopen" }.Select(command => repo.Lane(command, "1", "--fields", "status").Stdout));
    }

    [Fact]
    public void Init_OnABranch_UsesOnlyThatBranch_AndAFreshCloneFindsIt()
    {
        var ana = World.Clone("ana");
        ana.Lane("init", "--ref", "refs/heads/lane");
        ana.Lane("sync");
        ana.Create("Fixes #12 for @ben");

        var ben = World.Clone("ben");
        Assert.Equal("Fixes #12 for @ben", ben.Json("pick").GetProperty("task").Text("title"));
        Assert.Equal("refs/heads/lane", World.Remote.Git("for-each-ref", "--format=%(refname)"));
        Assert.Equal("", World.Remote.Git("log", "--invert-grep", "--fixed-strings", "--grep=[skip ci]", "lane"));
        Assert.DoesNotContain("#12", World.Remote.Git("log", "lane"));
    }

    [Fact]
    public void Init_OnABranchOfTheCode_IsRefused()
    {
        var repo = World.Init("code");
        repo.Git("commit", "--quiet", "--allow-empty", "--message", "Start");

        repo.Try("init", "--ref", "refs/heads/main").Exits(3);

        Assert.Equal("refs/heads/main", repo.Git("for-each-ref", "--format=%(refname)"));
    }

    [Fact]
    public void Sync_PullOnlyFetches_AndPushPublishes()
    {
        var (ana, ben) = Shared();
        ben.Lane("create", "Ben's", "--offline");
        ana.Create("Ana's");

        Assert.Equal("pending", ben.Json("sync", "--pull").Text("sync"));
        Assert.Equal(ana.BoardTree, World.Remote.BoardTree);
        Assert.Equal("1,", Numbers(ben, "list"));

        Assert.Equal("published", ben.Json("sync", "--push").Text("sync"));
        Assert.Equal("1,2", Numbers(World.Clone("cy"), "list"));
    }

    [Fact]
    public void WithoutTheRemote_ReadsAndPlainWritesWork_AndSyncFails()
    {
        var (ana, _) = Shared("A");
        ana.SetOnline(false);

        var write = ana.Lane("close", "1", "--json");

        Assert.Equal("pending", write.Json.Text("sync"));
        Assert.Contains("waiting", write.Stderr);
        Assert.Equal("done", ana.Show("1").Text("status"));
        Fails(ana, 4, "remote_unreachable", "sync");
    }

    [Fact]
    public void Sync_BoardsThatBeganApart_AreJoinedOnlyWhenAsked_AndItSaysWhatItRenumbered()
    {
        var (ana, ben) = (WithBoard(World.Clone("ana")), WithBoard(World.Clone("ben")));
        Seed(ana, "Ana one");
        Seed(ben, "Ben one", "Ben two");
        ana.Lane("sync");
        Assert.Contains("--join", ben.Try("sync").Exits(3).Stderr);

        Assert.Contains("L-1 is now L-3: Ben one", ben.Lane("sync", "--join").Stdout);

        ana.Lane("sync");
        Assert.Equal(["1\tAna one", "2\tBen two", "3\tBen one"], ana.Lane("list", "--fields", "number,title").Lines);
        Assert.Equal("Ben one", ana.Show("ben:1").Text("title"));
    }
}
