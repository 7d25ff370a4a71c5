using System.Text;

namespace Lane.EndToEnd.Reliability;

/// <summary>A remote whose board vanished, went backwards or was replaced.</summary>
public sealed class RemoteAccidentTests : IDisposable
{
    private readonly TestWorld world = new();
    private readonly TestRepo ana;
    private readonly TestRepo ben;

    public RemoteAccidentTests() => (ana, ben) = Boards.Shared(world);

    public void Dispose() => world.Dispose();

    [Fact]
    public void Remote_WipedByPushMirror_IsReportedAndRepairedBySync()
    {
        ana.Create("second");
        var careless = world.Clone("careless");
        careless.Commit("code");
        careless.Git("push", "--quiet", "--mirror");
        world.Remote.Git("gc", "--quiet", "--prune=now");

        var plain = ana.Lane("--json", "create", "third");
        ana.Try("--json", "claim", "1").Fails(4, "remote_rewound");

        Assert.Equal("pending", plain.Json.Text("sync"));
        Assert.Contains("vanished", plain.Stderr);
        Assert.Equal("", world.Remote.Git("for-each-ref", "refs/lane"));
        Assert.Contains("they are back", ben.Lane("sync").Stderr);
        Boards.AssertConverge(ana, ben);
        Assert.Equal(["first", "second", "third"], world.Clone("fresh").Tasks().Select(task => task.Text("title")));
    }

    [Theory]
    [InlineData("sync")]
    [InlineData("sync --push")]
    public void Remote_Rewound_IsReportedAndRepairedBySync(string command)
    {
        var old = world.Remote.Tip();
        ana.Create("second");
        world.Remote.Git("update-ref", Boards.Ref, old);

        Assert.Contains("gone backwards", ana.Lane("create", "third").Stderr);
        ana.Try("--json", "pick").Fails(4, "remote_rewound");
        Assert.Equal("pending", ana.Write("sync", "--pull"));
        Assert.Equal(old, world.Remote.Tip());

        Assert.Equal("published", ana.Write(command.Split(' ')));
        Assert.Equal(["first", "second", "third"], world.Remote.Titles());
    }

    [Fact]
    public void Remote_RewoundAndGaveANumberAndAClaimAgain_TheEarlierStand()
    {
        var old = world.Remote.Tip();
        ana.Create("earlier");
        ana.Lane("claim", "1", "--claim", "owl");
        world.Remote.Git("update-ref", Boards.Ref, old);
        var later = ben.Create("later");
        ben.Lane("claim", "1", "--claim", "fox");
        Assert.Equal(2, ben.Show(later).Number("number"));

        Boards.AssertConverge(ana, ben);

        Assert.Equal(["first", "earlier", "later"], ben.Tasks().Select(task => task.Text("title")));
        Assert.Equal("owl", ben.Show("1").Text("claimed_by"));
        Assert.Contains(ben.Json("conflicts").Items("conflicts"), conflict => conflict.Text("field") == "number");
    }

    [Fact]
    public void Remote_HoldsAnotherBoard_IsRefusedUntilJoined()
    {
        Boards.Local(world, "stranger").Git("push", "--quiet", "--force", world.Remote.Path, Boards.Ref);

        AssertRefused(3, "different_board");

        ana.Lane("sync", "--join");
        Assert.Equal(["first", "first", "second"], world.Remote.Titles());
        world.Remote.AssertSound();
    }

    [Theory]
    [InlineData("HEAD")]
    [InlineData("HEAD:code.txt")]
    [InlineData("HEAD^{tree}")]
    public void Remote_HoldsSomethingThatIsNoBoard_IsRefused(string what)
    {
        var stranger = world.Init("stranger");
        stranger.Commit("code");
        world.Remote.Git("update-ref", "-d", Boards.Ref);
        stranger.Git("push", "--quiet", world.Remote.Path, $"{stranger.Git("rev-parse", what)}:{Boards.Ref}");

        AssertRefused(1, "not_a_board");

        world.Clone("fresh").Try("--json", "list").Fails(1, "not_a_board");
    }

    [Fact]
    public void Remote_HoldsANewerFormat_IsReadButNeverWritten()
    {
        ben.CommitToBoard("board.yml", Encoding.UTF8.GetString(ben.ReadFromBoard("board.yml")).Replace("format: 1", "format: 2"));
        ben.Git("push", "--quiet", "origin", Boards.Ref);

        AssertRefused(1, "newer_format");

        var fresh = world.Clone("fresh");
        Assert.Equal(["first"], fresh.Titles());
        fresh.Try("--json", "create", "refused").Fails(1, "newer_format");
    }

    [Fact]
    public void BoardRef_DeletedOrResetByHand_NeverRewindsTheRemote()
    {
        var old = ana.Tip();
        ana.Create("second");
        ana.Git("update-ref", Boards.Ref, old);
        ana.Create("third");
        ben.Git("update-ref", "-d", Boards.Ref);

        Boards.AssertConverge(ben, ana);

        Assert.Equal(["first", "second", "third"], ben.Tasks().Select(task => task.Text("title")));
    }

    private void AssertRefused(int exitCode, string code)
    {
        var theirs = world.Remote.Tip();
        Assert.Equal("pending", ana.Write("create", "second"));
        ana.Try("--json", "claim", "1").Fails(exitCode, code);
        ana.Try("--json", "sync").Fails(exitCode, code);
        Assert.Equal(theirs, world.Remote.Tip());
        Assert.Equal(["first", "second"], ana.Titles());
    }
}
