namespace Lane.Tests.Boards;

public class NamedBoardTests : TwoBoardsTest
{
    [Fact]
    public void Boards_InOneRepository_HaveTheirOwnTasksNumbersRefsAndFiles()
    {
        var (main, ops) = (Start(null, "Public"), Start("Ops", "Private"));

        Assert.Equal(("Public", "Private"), (main.Get("1").Task.Title, ops.Get("1").Task.Title));
        Assert.Equal(("ana", "ops"), (main.GetConfig().Name, ops.GetConfig().Name));
        Assert.Equal(["refs/lane-boards/ops/board", "refs/lane/board"], Refs(Ana));
        Assert.All(["lane", "lane/boards/ops"], folder => Assert.Single(Directory.GetFiles(Path.Combine(Ana.Path, ".git", folder), "index-*.db")));
        Assert.DoesNotContain("board:", Ana.Git("show", "refs/lane/board:board.yml"));

        using (main.Clone.Store.LockForWrite())
        {
            ops.Destroy();
        }

        Assert.Equal(["refs/lane/board"], Refs(Ana));
        Assert.Equal(["Public"], Titles(main));
    }

    [Theory]
    [InlineData(null)]
    [InlineData("refs/heads/lane-ops")]
    public void FreshClone_FindsANamedBoardOnWhicheverRemoteHasIt_AndPublishesThere(string? remoteRef)
    {
        var ops = Start("ops", "First", "vault", remoteRef);
        var ben = CloneWithVault("ben");

        Assert.Equal(SyncState.Published, Open(ben, "OPS").Apply(new CreateTask("Second")).Sync);

        Assert.Contains(Notices, notice => notice.Contains("is on the remote 'vault'", StringComparison.Ordinal));
        ops.Sync();
        Assert.Equal(["First", "Second"], Titles(ops));
        Assert.Equal([remoteRef ?? "refs/lane-boards/ops/board"], Refs(Vault));
        Assert.Empty(Refs(World.Remote));
    }

    [Fact]
    public void FreshClone_BoardsOnBranches_AreNotTakenForEachOther()
    {
        Start("ops", "Named", "origin", "refs/heads/a-board");
        var ben = World.Clone("ben");

        Assert.Contains("ops", Fails("no_board", () => Open(ben, null).List()).Hint);
        Fails("not_a_board", () => Open(ben, null).Sync(new SyncOptions { Ref = "refs/heads/a-board" }));

        Start(null, "Default", "origin", "refs/heads/b-board");
        var cy = World.Clone("cy");
        Assert.Equal(["Default"], Titles(Open(cy, null)));
        Assert.Equal(["Named"], Titles(Open(cy, "ops")));
    }

    [Fact]
    public void FreshClone_TwoRemotesHaveTheName_AsksWhich()
    {
        Start("ops", "First", "vault").Sync(new SyncOptions { Mirrors = ["origin"] });
        var ben = CloneWithVault("ben");

        Fails("choose_remote", () => Open(ben, "ops").Apply(new CreateTask("Second")));

        Assert.Equal("vault", Open(ben, "ops").Sync(new SyncOptions { Remote = "vault" }).Remote);
        Assert.Equal(["First"], Titles(Open(ben, "ops")));
    }

    [Fact]
    public void MistypedName_GetsASuggestionFromHereOrARemote_AndStartsNothing()
    {
        using var backup = new MemoryStream();
        Start("security", "First", "vault").Backup(backup);
        backup.Position = 0;
        var restore = new RestoreBackup(backup);
        var ben = CloneWithVault("ben");

        foreach (var repo in new[] { Ana, ben })
        {
            var (refs, board) = (Refs(repo), Open(repo, "secuirty"));
            Func<object>[] calls =
            [
                () => board.List(), () => board.Apply(new CreateTask("Lost")), () => board.Apply(restore), () => board.Sync(),
                () => board.Sync(new SyncOptions { Remote = "vault" }), () => board.SetHelperRef("plans/a", [1]),
            ];

            Assert.All(calls, call => Assert.StartsWith("Did you mean 'security'?", Fails("no_board", call).Hint));
            Assert.Equal(refs, Refs(repo));
            Assert.False(Path.Exists(Path.Combine(repo.Path, ".git", "lane", "boards", "secuirty")));
        }
    }

    [Fact]
    public void Restore_AnotherBoardsBackup_BecomesThisBoardAtItsOwnRef()
    {
        using var backup = new MemoryStream();
        Start("ops", "First", "vault").Backup(backup);
        backup.Position = 0;

        var copy = Open(Ana, "archive");
        copy.Apply(new RestoreBackup(backup));
        copy.Sync(new SyncOptions { Remote = "vault" });

        Assert.Equal(["refs/lane-boards/archive/board", "refs/lane-boards/ops/board"], Refs(Vault));
        Assert.Equal(["First"], Titles(Open(CloneWithVault("ben"), "archive")));
    }

    [Fact]
    public void Sync_BoardsOfOneNameBeganApart_HintsAtAJoinThatWorks()
    {
        var ben = Open(CloneWithVault("ben"), "ops");
        ben.Init();
        ben.Apply(new CreateTask("Ben's"));
        Start("ops", "Ana's", "vault");

        Assert.EndsWith("lane sync --remote vault --join", Fails("different_board", () => ben.Sync(new SyncOptions { Remote = "vault" })).Hint);

        ben.Sync(new SyncOptions { Remote = "vault", Join = true });
        Assert.Equal(["Ana's", "Ben's"], Titles(ben));
    }

    [Fact]
    public void MirrorClone_OfASharedNamedBoard_GivesNoNumberOfItsOwn()
    {
        Start("ops", "First", "origin");
        var mirror = Open(World.Clone("mirror", "--mirror"), "ops");

        var result = mirror.Apply(new CreateTask("Second"));

        Assert.Equal((SyncState.Pending, null), (result.Sync, result.Tasks[0].Number));
        mirror.Sync(new SyncOptions { Remote = "origin" });
        Assert.Equal("Second", mirror.Get("2").Task.Title);
    }
}
