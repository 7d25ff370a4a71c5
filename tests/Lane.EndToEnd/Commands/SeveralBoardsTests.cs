namespace Lane.EndToEnd.Commands;

public class SeveralBoardsTests : BoardTest
{
    private TestRepo Nowhere => new(World, World.Root);

    [Fact]
    public void PrivateBoard_BesideAPublicOne_IsSharedByFollowingTheHints()
    {
        var (ana, vault) = (WithBoard(World.Clone("ana")), World.Init("vault.git", "--bare"));
        ana.Git("remote", "add", "vault", vault.Path);
        ana.Lane("sync");

        Assert.EndsWith("lane --board security create TITLE\n", ana.Lane("init", "--board", "Security").Stdout);
        ana.Lane("--board", "security", "create", "Run: lane sync");
        Assert.EndsWith("then: lane --board security sync --remote NAME\n", ana.Try("--board", "security", "sync").Exits(3).Stderr);
        ana.Lane("--board", "security", "sync", "--remote", "vault");

        var offline = ana.Lane("--board", "security", "move", "1", "todo", "--offline");
        Assert.Equal(("Moved L-1 Run: lane sync (todo)\n", "Saved here, and waiting for: lane --board security sync\n"), (offline.Stdout, offline.Stderr));
        Assert.Equal(("refs/lane/board", "refs/lane-boards/security/board"), (World.Remote.Git("for-each-ref", "--format=%(refname)"), vault.Git("for-each-ref", "--format=%(refname)")));
    }

    [Fact]
    public void Board_IsChosenByTheOptionThenTheVariable_AndNeverByAnEmptyOrMistypedName()
    {
        Seed(Repo, "Public");
        World.Environment["LANE_BOARD"] = "ops";
        Repo.Lane("init");
        Seed(Repo, "Ops");

        Assert.Equal("Ops\n", Repo.Lane("list", "--fields", "title").Stdout);
        Assert.Equal("Public\n", Repo.Lane("--board", "default", "list", "--fields", "title").Stdout);
        Fails(Repo, 2, "usage", "--board", "", "create", "Lost");
        Fails(Repo, 1, "bad_board_name", "--board", "../x", "init");
        var hint = Fails(Repo, 1, "no_board", "--board", "opps", "create", "Lost").Text("hint");
        Assert.StartsWith("Did you mean 'ops'?", hint);
        Assert.Contains("'lane --board opps init'", hint);
    }

    [Fact]
    public void Destroy_AnUnsharedBoard_IsRefusedToAnAgentThatMayNotDelete()
    {
        Repo.Lane("config", "set", "agents.may_not", "delete");

        Fails(Repo, 3, "role", "destroy", "--yes", "--claim", "bot");
    }

    [Fact]
    public void NoBoard_NamesAnotherTrackersBoard_OrTheNamedOnes()
    {
        var repo = World.Init("old");
        File.WriteAllText(Path.Combine(Directory.CreateDirectory(Path.Combine(repo.Path, ".beads")).FullName, "issues.jsonl"), Lines("{'id': 'bd-1', 'title': 'Old', 'status': 'open'}"));
        Assert.Contains("with 1 task. Bring it in with: lane import", repo.Try("list").Exits(1).Stderr);

        repo.Lane("--board", "old", "import");

        Assert.Contains("Choose with --board from: old.", repo.Try("list").Exits(1).Stderr);
    }

    [Fact]
    public void PersonalBoard_NeedsNoProject_AndFollowsItsOwnerToAnotherMachine()
    {
        World.Environment["XDG_DATA_HOME"] = "relative/and/so/ignored";
        World.Environment["LANE_BOARD"] = "of-a-project";
        var store = World.Init("dotfiles.git", "--bare");
        Assert.Contains("'lane --personal init'", Nowhere.Try("--personal", "list").Exits(1).Stderr);
        Nowhere.Lane("--personal", "init");
        Nowhere.Create("Dentist", "--personal");
        var home = new TestRepo(World, World.PathOf("home/.local/share/lane/personal.git"));

        Assert.Contains("lane --personal sync --remote URL", Nowhere.Lane("--personal", "sync").Stderr);
        Nowhere.Try("--personal", "sync", "--remote", World.PathOf("mistyped.git")).Exits(4);
        Nowhere.Lane("--personal", "sync", "--remote", "dotfiles.git", "--dry-run");
        Assert.Equal(("", ""), (home.Git("remote"), store.Git("for-each-ref")));
        Nowhere.Lane("--personal", "sync", "--remote", "dotfiles.git");
        Assert.Equal("published", Nowhere.Json("--personal", "create", "Taxes").Text("sync"));

        World.Environment["XDG_DATA_HOME"] = World.PathOf("laptop");
        Nowhere.Lane("--personal", "sync", "--remote", store.Path);
        Assert.Equal("1,2", Numbers(Nowhere, "--personal", "list"));
        Assert.Equal("refs/lane-boards/personal/board", store.Git("for-each-ref", "--format=%(refname)"));
        Assert.Equal("700\n", Shell(Nowhere, "stat -c %a laptop/lane/personal.git").Stdout);
    }
}
