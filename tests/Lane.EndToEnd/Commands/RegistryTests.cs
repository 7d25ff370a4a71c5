using System.Text;
using System.Text.Json;

namespace Lane.EndToEnd.Commands;

public class RegistryTests : BoardTest
{
    private TestRepo Nowhere => new(World, World.Root);

    private string RegistryFile => World.PathOf("home/.config/lane/boards.yml");

    [Fact]
    public void Overview_CountsRegisteredPersonalAndNearbyBoards_AndChoosesByTag()
    {
        Batch(
            Repo,
            "{'op': 'create', 'key': 'a', 'title': 'Late', 'due': '2001-01-01'}",
            "{'op': 'create', 'title': 'Waits', 'depends_on': ['@a'], 'due': '2999-01-01'}",
            "{'op': 'create', 'title': 'Going', 'status': 'in-progress'}",
            "{'op': 'create', 'title': 'Was late', 'status': 'done', 'due': '2001-01-01'}");
        Repo.Lane("--board", "ops", "init");
        Nowhere.Lane("--personal", "init");
        Nowhere.Lane("boards", "add", "ana", "--dry-run");
        Assert.False(Path.Exists(Path.GetDirectoryName(RegistryFile)));
        Nowhere.Lane("boards", "add", "ana", "--tags", "work,Go");
        Nowhere.Lane("boards", "tag", "personal", "home");
        Nowhere.Lane("boards", "untag", "ANA", "go");

        Assert.Equal([$"ana\topen:3 active:1 ready:1 blocked:1 overdue:1 closed:1\tlocal\twork\t{Repo.Path}"], Nowhere.Lane("boards", "--tags", "Work").Lines);
        Assert.Equal("ana,personal", Names(Nowhere));
        Assert.Equal("ana,ana/ops,personal", Names(Repo));
        Assert.Equal("ana,ana/ops", Names(Repo, "--here"));
        Assert.StartsWith("Did you mean 'work'?", Fails(Repo, 1, "unknown_tag", "boards", "--tags", "wrok").Text("hint"));

        Nowhere.Lane("boards", "remove", "ana");
        Assert.Equal(("personal", "1,2,3"), (Names(Nowhere), Numbers(Repo, "list")));
    }

    [Fact]
    public void Tasks_AcrossBoardsThatDiffer_AreOneSortedList()
    {
        var web = World.Init("web");
        web.Lane("init", "--statuses", "todo,doing,qa:review,shipped");
        Batch(web, "{'op': 'create', 'title': 'Check', 'status': 'qa', 'due': '2030-01-01'}", "{'op': 'create', 'title': 'Style', 'status': 'todo'}");
        Batch(Repo, "{'op': 'create', 'title': 'Plan', 'status': 'todo', 'due': '2030-06-01'}", "{'op': 'create', 'title': 'Idea'}");
        web.Lane("boards", "add");

        Assert.Equal(["web\tCheck", "ana\tPlan", "web\tStyle"], Repo.Lane("boards", "tasks", "status:todo,qa", "--sort", "due", "--fields", "title").Lines);
        var page = Repo.Json("boards", "tasks", "-n", "1", "-status:qa");
        Assert.Equal((3, "ana", "Plan"), (page.Number("total"), Assert.Single(page.Items("matches")).Text("board"), page.Items("matches")[0].GetProperty("task").Text("title")));
        Assert.StartsWith("Did you mean 'shipped'?", Fails(Repo, 1, "unknown_status", "boards", "tasks", "status:shiped").Text("hint"));
        Repo.Try("boards", "tasks", "due<someday").Exits(2);

        web.Lane("edit", "2", "--assignee", "web");
        web.CommitToBoard("config.yml", Encoding.UTF8.GetString(web.ReadFromBoard("config.yml")) + "fields:\n  browser: text\n");
        Assert.Equal(["web\tStyle"], Repo.Lane("boards", "tasks", "assignee:me -browser:lynx", "--fields", "title").Lines);
    }

    [Fact]
    public void MovedOrDeletedRepository_IsReportedAndStopsNothing()
    {
        var (moved, inner) = (WithBoard(World.Init("my app")), WithBoard(World.Init("ana/inner")));
        Seed(Repo, "Still here");
        Array.ForEach([Repo, moved, inner], repo => repo.Lane("boards", "add", "--tags", "work"));
        Directory.Move(moved.Path, World.PathOf("elsewhere"));
        Directory.Delete(Path.Combine(inner.Path, ".git"), recursive: true);

        Assert.Equal([null, "no_repository", "no_directory"], Nowhere.Json("boards").Items("boards").Select(ErrorCode));
        var found = Nowhere.Lane("boards", "tasks", "--fields", "title");
        Assert.Equal(["ana\tStill here"], found.Lines);
        Assert.Contains("lane boards add NEW-PATH --name 'my app'", found.Stderr);

        Fails(Repo, 3, "name_taken", "boards", "add", "../elsewhere", "--name", "ana");
        var board = Nowhere.Json("boards", "add", "elsewhere", "--name", "my app").GetProperty("board");
        Assert.Equal((World.PathOf("elsewhere"), "work"), (board.Text("path"), Assert.Single(board.Texts("tags"))));
    }

    [Fact]
    public void Add_FromALinkedWorktree_RegistersTheRepositoryOnce()
    {
        Repo.Git("commit", "--allow-empty", "--message=Start");
        Repo.Git("worktree", "add", "../feature");
        Nowhere.Lane("boards", "add", "feature");
        Repo.Git("worktree", "remove", "../feature");

        Assert.False(Repo.Json("boards", "add").Flag("changed"));
    }

    [Fact]
    public void Registry_WrittenByManyAtOnce_LosesNothing()
    {
        Repo.Lane("boards", "add");
        string[] tags = [.. Enumerable.Range(1, 8).Select(i => $"t{i}")];

        TestWorld.InParallel(tags, tag => Nowhere.Lane("boards", "tag", "ana", tag));

        Assert.Equal(tags, Nowhere.Json("boards").Items("boards")[0].Texts("tags").Order());
    }

    [Fact]
    public void Registry_EditedByHandBehindALink_KeepsWhatWasWritten_AndIsNotOverwrittenWhenBroken()
    {
        WithBoard(World.Init("home/notes"));
        var real = World.PathOf("dotfiles.yml");
        File.WriteAllText(real, "# Mine\r\nnotes:\r\n  path: ~/notes\r\n  colour: red\r\n# To do\r\nlater: {}\r\n", Encoding.Unicode);
        Directory.CreateDirectory(Path.GetDirectoryName(RegistryFile)!);
        File.CreateSymbolicLink(RegistryFile, real);

        Nowhere.Lane("boards", "tag", "notes", "no");

        Assert.Equal(["bad_registry", null], Nowhere.Json("boards").Items("boards").Select(ErrorCode));
        Assert.Equal("notes", Names(Nowhere, "--tags", "no"));
        Assert.All(["# Mine", "~/notes", "colour: red", "# To do", "tags"], kept => Assert.Contains(kept, File.ReadAllText(real)));

        File.WriteAllText(real, "notes: [\n");
        Assert.Contains(RegistryFile, Fails(Repo, 1, "bad_registry", "boards", "add").Text("message"));
        Assert.Equal("notes: [\n", File.ReadAllText(real));
    }

    [Fact]
    public void Sync_TakesEachSharedBoard_SharesNoOther_AndGoesOnPastAFailure()
    {
        var (ana, ben) = Shared("First");
        var cy = World.Clone("cy");
        cy.Lane("boards", "add", "--name", "a-offline");
        cy.SetOnline(false);
        ben.Lane("--board", "secret", "init");
        ana.Create("Second");

        var run = ben.Try("boards", "sync").Exits(4);

        Assert.Equal(["ben: Got new changes from origin.", "ben/secret: Not shared."], run.Lines);
        Assert.StartsWith("a-offline: The remote 'origin' could not be reached", run.Stderr);
        Assert.Equal("refs/lane/board", World.Remote.Git("for-each-ref", "--format=%(refname)"));
    }

    private static string Names(TestRepo repo, params string[] options) => string.Join(',', repo.Json(["boards", .. options]).Items("boards").Select(board => board.Text("name")));

    private static string? ErrorCode(JsonElement board) => board.GetProperty("error") is { ValueKind: JsonValueKind.Object } error ? error.Text("code") : null;
}
