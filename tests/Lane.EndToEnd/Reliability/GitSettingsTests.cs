namespace Lane.EndToEnd.Reliability;

/// <summary>Settings and hooks that users have for their code, and that must neither stop lane nor be set off by it.</summary>
public sealed class GitSettingsTests : IDisposable
{
    private readonly TestWorld world = new();

    public void Dispose() => world.Dispose();

    [Fact]
    public void NoUserName_ActsAsTheLogin()
    {
        var (ana, ben) = (world.Clone("ana"), world.Clone("ben"));
        Array.ForEach([ana, ben], clone => clone.Git("config", "--remove-section", "user"));
        ana.Git("config", "user.useConfigOnly", "true");

        Journey.Run(ana, ben);

        Assert.Equal(Environment.UserName, ben.Show("1").Text("author"));
    }

    [Fact]
    public void FailingHooks_AreNeverRun()
    {
        var (ana, ben) = (world.Clone("ana"), world.Clone("ben"));
        var mark = world.PathOf("hook-ran");
        ben.Git("config", "core.hooksPath", ana.GitPath("hooks"));
        Array.ForEach(["pre-push", "reference-transaction", "pre-commit", "pre-auto-gc"], name => ana.Hook(name, $"touch '{mark}'; exit 1"));

        Journey.Run(ana, ben);

        Assert.False(File.Exists(mark));
    }

    [Fact]
    public void SettingsThatWidenPushAndFetch_MoveOnlyTheBoard()
    {
        Journey.PublishCode(world);
        world.Remote.Git("branch", "doomed", "main");
        var (ana, ben) = (world.Clone("ana"), world.Clone("ben"));
        world.Remote.Git("branch", "--move", "doomed", "unfetched");
        world.Remote.Git("tag", "unfetched-tag", "main");
        foreach (var clone in new[] { ana, ben })
        {
            clone.Git("tag", "--annotate", "--message", "private", "private");
            clone.Commit("unpushed");
            Set(clone, "push.followTags=true", "fetch.prune=true", "fetch.pruneTags=true", "remote.origin.tagOpt=--tags", "remote.origin.push=refs/heads/*:refs/heads/*", "push.default=matching");
        }

        var remote = new Footprint(world.Remote);

        Journey.Run(ana, ben);

        remote.AssertUnchanged();
    }

    [Fact]
    public void SettingsThatChangeGitsOutputOrSigning_ChangeNothing()
    {
        var (ana, ben) = (world.Clone("ana"), world.Clone("ben"));
        Array.ForEach([ana, ben], clone => Set(
            clone, "color.ui=always", "core.autocrlf=true", "core.abbrev=4", "core.quotePath=true", "commit.gpgSign=true", "log.showSignature=true", "log.follow=true",
            "diff.renames=copies", "diff.noprefix=true", "format.pretty=oneline", "transfer.fsckObjects=true", "protocol.version=0", "i18n.logOutputEncoding=UTF-16"));

        Journey.Run(ana, ben);
    }

    [Fact]
    public void RefspecCoveringTheBoard_Works()
    {
        var (ana, ben) = (world.Clone("ana"), world.Clone("ben"));
        Array.ForEach([ana, ben], clone => CoverTheBoard(clone));

        Journey.Run(ana, ben);
    }

    [Theory]
    [InlineData(false, "--no-prune")]
    [InlineData(false, "--prune")]
    [InlineData(true, "--prune")]
    public void UsersOwnFetch_OverwritesTheBoardsRef_LosesNoUnpublishedWork(bool isMirror, string prune)
    {
        var (ana, _) = Boards.Shared(world);
        var clone = isMirror ? world.Clone("mirror", "--mirror") : CoverTheBoard(world.Clone("covered"));
        clone.Lane("list");
        clone.Create("unpublished", "--offline");
        ana.Create("second");

        clone.Git("fetch", "--quiet", prune);

        Assert.Equal(ana.Tip(), clone.Tip());
        Assert.Equal(["first", "second", "unpublished"], clone.Titles());
        clone.Git("fetch", "--quiet", prune);
        Boards.AssertConverge(clone, ana);
        Assert.Equal(["first", "second", "unpublished"], ana.Titles());
    }

    [Fact]
    public void UsersOwnFetch_LandsInTheMiddleOfAWrite_LosesNothing()
    {
        var (ana, ben) = Boards.Shared(world);
        CoverTheBoard(ana);
        ben.Create("second");

        ana.TryWithGit("""case " $* " in *" push "*) "$git" fetch --quiet; esac""", "create", "third").Ok();

        Boards.AssertConverge(ana, ben);
        Assert.Equal(["first", "second", "third"], ben.Titles());
    }

    [Fact]
    public void UsersOwnFetch_PrunesABoardThatIsNotShared_LosesNothingUntilItIsDestroyed()
    {
        var ana = CoverTheBoard(world.Clone("ana"));
        ana.Lane("init");
        ana.Create("first");

        ana.Git("fetch", "--quiet", "--prune");

        Assert.Equal("", ana.Git("for-each-ref"));
        Assert.Equal(["first"], ana.Titles());
        ana.Lane("destroy", "--yes");
        ana.Try("--json", "list").Fails(1, "no_board");
    }

    private static TestRepo CoverTheBoard(TestRepo repo)
    {
        repo.Git("config", "--add", "remote.origin.fetch", "+refs/lane/*:refs/lane/*");
        return repo;
    }

    private static void Set(TestRepo repo, params string[] settings) => Array.ForEach(settings, setting => repo.Git(["config", .. setting.Split('=', 2)]));
}
