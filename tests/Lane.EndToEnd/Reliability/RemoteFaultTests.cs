namespace Lane.EndToEnd.Reliability;

/// <summary>A remote that hangs, denies or drops the connection.</summary>
public sealed class RemoteFaultTests : IDisposable
{
    private readonly TestWorld world = new();
    private readonly GitHttpServer server;
    private readonly TestRepo ana;
    private readonly TestRepo ben;

    public RemoteFaultTests()
    {
        (ana, ben) = Boards.Shared(world);
        server = new GitHttpServer(world);
    }

    public void Dispose()
    {
        server.Dispose();
        world.Dispose();
    }

    [Fact]
    public void Remote_Hangs_WritesWaitClaimsFailAndNothingIsLeftRunning()
    {
        server.Connect(ana);
        server.Fault = ServerFault.Hangs;
        ana.Lane("config", "set", "sync.timeout", "1s", "--offline");

        var plain = ana.Lane("--json", "create", "second");
        ana.Try("--json", "claim", "1").Fails(4, "remote_unreachable");
        Assert.Contains("no answer", ana.Try("--json", "sync").Fails(4, "remote_unreachable"));

        Assert.Equal("pending", plain.Json.Text("sync"));
        Assert.Contains("no answer", plain.Stderr);
        Assert.Null(ana.Show("1").Text("claimed_by"));
        Machine.WaitUntilQuiet(world);
        server.Fault = ServerFault.None;
        ana.Lane("config", "set", "sync.timeout", "5m", "--offline");
        Boards.AssertConverge(ana, ben);
        Assert.Equal(["first", "second"], ben.Titles());
    }

    [Fact]
    public void Remote_HoldsAPush_BlocksNeitherReadsNorLocalWrites()
    {
        var (holding, release) = (world.PathOf("holding"), world.PathOf("release"));
        ana.Lane("config", "set", "sync.timeout", "5m");
        world.Remote.Hook("pre-receive", $"touch '{holding}'; for i in $(seq 2400); do [ -e '{release}' ] && exit; sleep 0.05; done; exit 1");
        using var claim = world.Start(ana.Path, TestWorld.LanePath, ["claim", "1", "--claim", "owl"]);
        Machine.WaitUntil(() => File.Exists(holding), "the push");

        Assert.Null(ana.Show("1").Text("claimed_by"));
        Assert.Equal("pending", ana.Write("create", "second", "--offline"));
        File.WriteAllText(release, "");
        claim.WaitForExit();

        Assert.Equal(0, claim.ExitCode);
        Boards.AssertConverge(ana, ben);
        Assert.Equal(["first", "second"], ben.Titles());
        Assert.Equal("owl", ben.Show("1").Text("claimed_by"));
    }

    [Fact]
    public void Remote_HookDeclines_SaysWhyAndKeepsTheWrite()
    {
        var hook = world.Remote.Hook("pre-receive", "echo 'Pushes are frozen today' >&2; exit 1");

        AssertDenied("Pushes are frozen today");

        File.Delete(hook);
        Boards.AssertConverge(ana, ben);
        Assert.Equal(["first", "second"], ben.Titles());
    }

    [Fact]
    public void Remote_ForbidsPushes_CanStillBeRead()
    {
        server.Connect(ana);
        server.Fault = ServerFault.ForbidsPushes;
        ben.Create("other");

        AssertDenied("403");

        Assert.Equal("pending", ana.Write("sync", "--pull"));
        Assert.Equal(["first", "other", "second"], ana.Titles());
    }

    [Theory]
    [InlineData(null, "could not read Username")]
    [InlineData("wrong", "Authentication failed")]
    public void Remote_NoOrWrongCredentials_IsDeniedWithoutAPrompt(string? password, string reason)
    {
        server.Connect(ana, password);

        AssertDenied(reason);

        server.Connect(world.Clone("fresh"), password).Try("--json", "list").Fails(4, "remote_denied");
        Assert.Equal("published", server.Connect(ana).Write("sync"));
    }

    [Fact]
    public void Remote_AcceptsAndDropsTheConnection_EachWriteCountsOnce()
    {
        server.Connect(ana);
        server.Fault = ServerFault.DropsAfterPush;

        var created = ana.Json("create", "second");
        var picked = ana.Json("pick", "--claim", "owl");

        Assert.Equal(("published", 2), (created.Text("sync"), created.GetProperty("task").Number("number")));
        Assert.Equal(("published", 1), (picked.Text("sync"), picked.GetProperty("task").Number("number")));
        Boards.AssertConverge(ana, ben);
        Assert.Equal(["owl", null], ben.Tasks().Select(task => task.Text("claimed_by")));
    }

    [Fact]
    public void Remote_AcceptsAndDies_SaysThePushMayHaveLanded()
    {
        server.Connect(ana);
        ana.Create("second", "--offline");
        server.Fault = ServerFault.DiesAfterPush;

        var result = ana.Try("--json", "claim", "1", "--claim", "owl");

        result.Fails(4, "remote_unreachable");
        Assert.Contains("may still land", result.Stdout);
        ben.Create("third");
        server.Fault = ServerFault.None;
        Boards.AssertConverge(ana, ben);
        Assert.Equal(["first owl", "second ", "third "], ana.Tasks().Select(task => $"{task.Text("title")} {task.Text("claimed_by")}"));
    }

    [Fact]
    public void Remote_DropsThePushUnread_GivesNoClaim()
    {
        server.Connect(ana);
        server.Fault = ServerFault.DropsBeforePush;

        ana.Try("--json", "claim", "1", "--claim", "owl").Fails(4, "remote_unreachable");

        server.Fault = ServerFault.None;
        Boards.AssertConverge(ana, ben);
        Assert.Null(ben.Show("1").Text("claimed_by"));
    }

    private void AssertDenied(string reason)
    {
        var plain = ana.Lane("--json", "create", "second");
        Assert.Equal(("pending", null), (plain.Json.Text("sync"), plain.Json.GetProperty("task").Number("number")));
        Assert.Contains("denied", plain.Stderr);
        Assert.Contains(reason, ana.Try("--json", "claim", "1").Fails(4, "remote_denied"));
        ana.Try("--json", "sync").Fails(4, "remote_denied");
        Assert.Null(ana.Show("1").Text("claimed_by"));
    }
}
