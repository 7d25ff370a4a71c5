namespace Lane.EndToEnd.Reliability;

/// <summary>A board that is destroyed or begun again while other clones have work of their own.</summary>
public sealed class EpochTests : IDisposable
{
    private readonly TestWorld world = new();
    private readonly TestRepo ana;
    private readonly TestRepo ben;

    public EpochTests() => (ana, ben) = Boards.Shared(world);

    public void Dispose() => world.Dispose();

    [Fact]
    public void Destroy_OtherCloneHasUnpublishedWork_SetsItAsideWhereItCanBeRestored()
    {
        ben.Create("unpublished", "--offline");
        ana.Lane("destroy", "--yes");
        var destroyed = world.Remote.Tip();

        var sync = ben.Lane("sync");

        Assert.Equal(destroyed, world.Remote.Tip());
        ben.Try("--json", "list").Fails(1, "no_board");
        Assert.Contains($"lane backup --at {Aside()}", sync.Stderr);
        ben.Git("gc", "--quiet", "--prune=now");
        ben.Pipe(ben.Lane("backup", "--at", Aside()).StdoutBytes, "restore", "--yes").Ok();
        Boards.AssertConverge(ana, ben);
        Assert.Equal(["first", "unpublished"], ana.Tasks().Select(task => task.Text("title")));
    }

    [Fact]
    public void Write_BoardBegunAgainElsewhere_IsRefusedAndSetAside()
    {
        ana.Lane("destroy", "--yes");
        ana.Lane("init");
        ana.Create("new");

        ben.Try("--json", "create", "late").Fails(3, "new_epoch");

        Assert.Contains("late", ben.Lane("backup", "--at", Aside()).Stdout);
        Boards.AssertConverge(ana, ben);
        Assert.Equal(["new"], ben.Titles());
    }

    [Fact]
    public void Write_SetAsideUnderAnotherProcessesCommit_IsNotCalledPublished()
    {
        ana.Lane("destroy", "--yes");
        ana.Lane("init");

        var result = ben.TryWithGit($"""case " $* " in *" push "*) '{TestWorld.LanePath}' create meanwhile --offline >/dev/null 2>&1 </dev/null; esac""", "--json", "create", "late");

        result.Fails(3, "new_epoch");
        Assert.Contains("meanwhile", ben.Lane("backup", "--at", Aside()).Stdout);
    }

    [Fact]
    public void Claim_BoardDestroyedElsewhere_FailsAndRevivesNothing()
    {
        ana.Lane("destroy", "--yes");

        ben.Try("--json", "claim", "1").Fails(1, "no_board");

        world.Clone("fresh").Try("--json", "list").Fails(1, "no_board");
    }

    [Fact]
    public void Destroy_Offline_ChangesNothing()
    {
        ana.SetOnline(false);

        ana.Try("--json", "destroy", "--yes").Fails(4, "remote_unreachable");

        Assert.Equal(["first"], ana.Titles());
    }

    [Fact]
    public void Restore_AfterDestroy_FreesNoNumber()
    {
        var backup = ana.Lane("backup").StdoutBytes;
        ana.Create("second");
        ana.Lane("destroy", "--yes");

        ana.Pipe(backup, "restore", "--yes").Ok();
        ben.Lane("sync");
        ben.Create("third");

        Assert.Equal(["1 first", "3 third"], ben.Tasks().Select(task => $"{task.Number("number")} {task.Text("title")}"));
    }

    [Fact]
    public void Remote_RewoundToBeforeADestroy_IsBroughtForwardAgain()
    {
        var old = world.Remote.Tip();
        ana.Lane("destroy", "--yes");
        ana.Lane("init");
        ana.Create("new");
        world.Remote.Git("update-ref", Boards.Ref, old);
        ben.Create("old");

        Boards.AssertConverge(ana, ben);

        Assert.Equal(["new"], ben.Titles());
    }

    private string Aside() => Assert.Single(ben.Git("for-each-ref", "--format=%(refname)", "refs/lane/aside").Split('\n', StringSplitOptions.RemoveEmptyEntries));
}
