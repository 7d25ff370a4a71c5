namespace Lane.Tests.Boards;

/// <summary>Nothing of a board that is shared through the vault reaches origin.</summary>
public class PrivateBoardTests : TwoBoardsTest
{
    [Fact]
    public void Sync_NoRemoteWasChosen_SendsNothing()
    {
        Ana.Git("config", "lane.remote", "origin");
        Start(null, "Public", "origin");
        var secret = Start("secret", "Private");

        Assert.Contains("origin, vault", Fails("choose_remote", () => secret.Sync()).Hint);
        Assert.Equal(SyncState.Local, secret.SetHelperRef("plans/a", [1]).Sync);
        Assert.Equal(["refs/lane/board"], Refs(World.Remote));

        Ana.Git("config", "lane.secret.remote", "vault");
        Assert.Equal("vault", Open(Ana, "secret").Sync().Remote);
        Assert.Equal(["refs/lane-boards/secret/board", "refs/lane-boards/secret/helpers/plans/a"], Refs(Vault));
    }

    [Fact]
    public void DefaultBoard_WritesMirrorsAndPayloads_CarryNoObjectOfTheOther()
    {
        var mirror = World.Init("mirror.git", "--bare");
        Ana.Git("remote", "add", "mirror", mirror.Path);
        var (secret, main) = (Start("secret", "Private", "vault"), Start(null, "Public", "origin"));
        var text = string.Concat(Enumerable.Range(0, 300).Select(i => $"Line {i}\n"));
        secret.Apply(new CreateTask("Alike") { Changes = new TaskChanges { Body = text + "CLASSIFIED" } });
        secret.SetHelperRef("plans/a", "CLASSIFIED"u8.ToArray());

        // One pack now stores the public task as a difference from the private one, which a thin pack must not pass on.
        main.Apply(new CreateTask("Alike") { Changes = new TaskChanges { Body = text } }, new WriteOptions { Offline = true });
        Ana.Git("repack", "-adf");
        Fails("ref_not_found", () => main.GetHelperRef("plans/a"));
        Fails("protected_ref", () => main.SetHelperRef("lane-boards/secret/helpers/plans/a", [1]));
        main.SetHelperRef("plans/a", "open"u8.ToArray());
        main.Sync(new SyncOptions { Mirrors = ["mirror"] });
        Ana.Git("push", "origin", "refs/lane/*:refs/copied/*");

        var hidden = Ana.Git("rev-list", "--objects", "--no-object-names", "--glob=refs/lane-boards/*").Split('\n');
        Assert.All([World.Remote, mirror], remote =>
        {
            Assert.Empty(hidden.Intersect(remote.Git("cat-file", "--batch-all-objects", "--batch-check=%(objectname)").Split('\n')));
            Assert.Contains("Line 299", remote.Git("grep", "Line 299", "refs/lane/board"));
        });
        Assert.Equal("CLASSIFIED"u8.ToArray(), secret.GetHelperRef("plans/a"));
    }

    [Fact]
    public void Fetches_TellOriginNeitherTheBoardsNameNorItsCommits()
    {
        var heard = World.PathOf("heard");
        var (secret, _) = (Start("secret", "Private", "vault"), Start(null, "Public", "origin"));
        var ben = CloneWithVault("ben");
        Array.ForEach([Ana, ben], repo => repo.Git("config", "remote.origin.uploadpack", $"GIT_TRACE_PACKET='{heard}' git upload-pack"));
        Open(ben, "secret").List();
        Open(ben, null).Apply(new CreateTask("News"));
        secret.Apply(new CreateTask("The newest commit in the clone"));

        Assert.True(Open(Ana, null).Sync().Pulled);

        var said = File.ReadAllText(heard);
        Assert.Contains("< have ", said);
        Assert.All(Ana.Git("rev-list", "refs/lane-boards/secret/board").Split('\n').Append("secret"), word => Assert.DoesNotContain(word, said));
    }

    [Fact]
    public void Remote_IsFollowedByItsAddress_NotByItsName()
    {
        Start("secret", "Private", "vault");
        Ana.Git("remote", "rename", "vault", "safe");
        Ana.Git("remote", "rename", "origin", "vault");
        Assert.Equal("safe", Open(Ana, "secret").Sync().Remote);

        Ana.Git("remote", "remove", "safe");
        var secret = Open(Ana, "secret");

        Assert.Equal(SyncState.Pending, secret.Apply(new CreateTask("More")).Sync);
        Fails("no_remote", () => secret.Sync());
        Assert.Empty(Refs(World.Remote));
    }

    [Fact]
    public void Sync_AimedAtTheDefaultBoardsBranch_IsRefusedEvenAsAJoin()
    {
        Start(null, "Public", "origin", "refs/heads/lane");
        var (secret, before) = (Start("secret", "Private"), World.Remote.Git("rev-parse", "refs/heads/lane"));

        Fails("not_a_board", () => secret.Sync(new SyncOptions { Remote = "origin", Ref = "refs/heads/lane", Join = true }));

        Assert.Equal(before, World.Remote.Git("rev-parse", "refs/heads/lane"));
        Assert.Equal("Private", secret.Get("1").Task.Title);
    }

    [Theory]
    [InlineData("remote.origin.mirror", "true", true)]
    [InlineData("remote.origin.push", "+refs/*:refs/*", true)]
    [InlineData("remote.origin.push", "refs/lane/*:refs/lane/*", false)]
    public void Init_APlainGitPushWouldSendTheBoard_Warns(string key, string value, bool warns)
    {
        Ana.Git("config", key, value);

        Start("secret", "Private");

        Assert.Equal(warns, Notices.Exists(notice => notice.Contains("a plain 'git push' would publish it", StringComparison.Ordinal)));
    }
}
