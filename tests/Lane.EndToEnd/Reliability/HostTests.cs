namespace Lane.EndToEnd.Reliability;

/// <summary>Where a board is published: over HTTP, on a branch, to mirrors, and to a new referee.</summary>
public sealed class HostTests : IDisposable
{
    private const string OnlyBranches = "case $1 in refs/heads/*) ;; *) echo 'only branches here' >&2; exit 1; esac";

    private readonly TestWorld world = new();

    public void Dispose() => world.Dispose();

    [Fact]
    public void SmartHttp_WithACredentialHelper_Works()
    {
        using var server = new GitHttpServer(world);

        Journey.Run(server.Connect(world.Clone("ana")), server.Connect(world.Clone("ben")));
    }

    [Fact]
    public void HostOfBranchesOnly_BoardStartedOnABranch_WorksAndSkipsCi()
    {
        world.Remote.Hook("update", OnlyBranches);

        Journey.Run(world.Clone("ana"), world.Clone("ben"), branch: "lane");

        Assert.All(world.Remote.Git("log", "--format=%s", "lane").Split('\n'), subject => Assert.EndsWith("[skip ci]", subject));
    }

    [Fact]
    public void HostOfBranchesOnly_FirstSyncDenied_StaysLocalAndSaysWhatToRun()
    {
        world.Remote.Hook("update", OnlyBranches);
        var ana = world.Clone("ana");
        ana.Lane("init");

        Assert.Contains("lane sync --ref refs/heads/lane", ana.Try("sync").Exits(4).Stderr);
        Assert.Equal("local", ana.Write("create", "first"));
        Assert.Equal("published", ana.Write("sync", "--ref", "refs/heads/lane"));

        Assert.Equal("published", world.Clone("ben").Write("claim", "1"));
    }

    [Fact]
    public void Ref_IsABranchOfTheCodeOnTheRemote_IsRefused()
    {
        var ana = world.Clone("ana");
        ana.Lane("init");
        Journey.PublishCode(world);
        var remote = new Footprint(world.Remote);

        ana.Try("--json", "sync", "--ref", "refs/heads/main").Fails(1, "not_a_board");

        remote.AssertUnchanged();
        Assert.Equal("published", ana.Write("sync"));
    }

    [Fact]
    public void Mirror_GetsWhatTheRefereeAcceptedAndIsNeverOverwritten()
    {
        var (ana, _) = Boards.Shared(world);
        var mirror = AddRemote(ana, "spare");
        ana.Create("second", "--offline");

        ana.Lane("sync", "--mirror", "spare");

        Assert.Equal(world.Remote.Tip(), mirror.Tip());
        Assert.Equal("published", ana.Write("create", "third"));
        Assert.Equal(["first", "second"], mirror.Titles());
        mirror.Create("astray");
        ana.Try("--json", "sync", "--mirror", "spare").Fails(3, "mirror_differs");
        Assert.Equal(["astray", "first", "second"], mirror.Titles());
    }

    [Fact]
    public void Remote_ChosenInSync_RefereesFromThenOn()
    {
        var (ana, _) = Boards.Shared(world);
        var (chosen, old) = (AddRemote(ana, "team"), world.Remote.Tip());

        Assert.Equal("", ana.Lane("--json", "sync", "--remote", "team").Stderr);
        Assert.Equal("published", ana.Write("create", "second"));

        Assert.Equal(["first", "second"], chosen.Titles());
        Assert.Equal(old, world.Remote.Tip());
        ana.Try("--json", "sync", "--remote", "tema").Fails(1, "unknown_remote");
    }

    [Fact]
    public void Remote_RenamedOrRemoved_IsFollowedOrReported()
    {
        var (ana, _) = Boards.Shared(world);

        ana.Git("remote", "rename", "origin", "upstream");
        Assert.Equal("published", ana.Write("create", "second"));
        ana.Git("remote", "remove", "upstream");

        Assert.Equal("pending", ana.Write("create", "third"));
        ana.Try("--json", "pick").Fails(4, "no_remote");
    }

    [Theory]
    [InlineData("plans")]
    [InlineData("plans/login/more")]
    public void Payload_AboveOrBelowAnother_IsRefused(string name)
    {
        var ana = Boards.Local(world);
        ana.Lane("set-refs", "plans/login", "kept");

        Assert.Contains("refs/plans/login", ana.Try("--json", "set-refs", name, "text").Fails(1, "bad_ref"));

        Assert.Equal("kept", ana.Lane("get-refs", "plans/login").Stdout.TrimEnd());
    }

    private TestRepo AddRemote(TestRepo repo, string name)
    {
        var remote = world.Init($"{name}.git", "--bare");
        repo.Git("remote", "add", name, remote.Path);
        return remote;
    }
}
