using Lane.EndToEnd.Commands;

namespace Lane.EndToEnd.Tui;

/// <summary>The terminal board among other processes and clones.</summary>
public class TuiLiveTests : BoardTest
{
    [Theory]
    [InlineData]
    [InlineData("--files", "--numbers")]
    public void Board_FollowsOtherProcesses_AndTheSelectionFollowsItsTask(params string[] init)
    {
        var repo = WithBoard(World.Init("ben"), init);
        Seed(repo, "Alpha", "Bravo");
        using var pane = new Pane(repo).Selects("L-1").Press("c").Type("Half a thought");

        repo.Lane("move", "1", "todo");
        pane.Has("Alpha", "todo").Sees("Half a thought").Press("Escape").Selects("L-1");
        repo.Lane("delete", "1", "--yes");
        pane.Loses("Alpha").Quit();
    }

    [Fact]
    public void BoardOfFiles_ThatGoesAndComesBack_IsFollowedAgain()
    {
        var repo = WithBoard(World.Init("ben"), "--files");
        using var pane = new Pane(repo).Sees("No tasks yet");

        Directory.Move(repo.InBoard(""), World.PathOf("away"));
        pane.Sees("out of date", "has no board");
        Directory.Move(World.PathOf("away"), repo.InBoard(""));
        pane.Loses("out of date").Loses("has no board");
        repo.CommitToBoard("tasks/note.md", "# By hand");
        pane.Sees("By hand").Quit();
    }

    [Fact]
    public void Board_FetchesFromTheRemote_AndPublishesWhatWaitedOnceItIsBack()
    {
        var (ana, ben) = Shared();
        using var pane = new Pane(ana).Sees("synced");

        ben.Create("From Ben");
        pane.Sees("From Ben");
        ana.SetOnline(false);
        pane.Sees("offline").Press("n").Type("From Ana").Press("Enter").Sees("offline, changes wait");
        ana.SetOnline(true);
        pane.Sees("synced").Quit();

        ben.Lane("sync");
        Assert.Equal("From Ana", ben.Show("2").Text("title"));
    }

    [Fact]
    public void Board_WhileTheRemoteHangs_TakesKeysAndSavesChanges()
    {
        var (ana, ben) = Shared();
        var gate = World.PathOf("gate");
        File.WriteAllText(gate, "");
        ana.Lane("config", "set", "sync.timeout", "5m");
        ana.Git("config", "remote.origin.receivepack", $"while [ -e '{gate}' ]; do sleep 0.1; done; git-receive-pack");
        using var pane = new Pane(ana).Sees("No tasks yet");

        pane.Press("n").Type("First").Press("Enter", "n").Type("Second").Press("Enter").Has("First", "backlog").Has("Second", "backlog").Sees("saving…");
        Assert.Equal(2, ana.Tasks().Length);
        File.Delete(gate);
        pane.Sees("synced").Quit();

        ben.Lane("sync");
        Assert.Equal(["First", "Second"], ben.Tasks().Select(task => task.Text("title")));
    }

    [Fact]
    public void PlainLane_WithNoBoard_StartsOne()
    {
        var repo = World.Init("fresh");
        using var pane = new Pane(repo).Sees("has no board yet").Press("q").Ends(0);
        Assert.Equal(1, repo.Try("list").ExitCode);

        pane.Run("lane").Sees("has no board yet").Press("Enter").Sees("No tasks yet").Press("n").Type("First").Press("Enter").Sees("Created L-1").Quit();
    }

    [Fact]
    public void PlainLane_BesideAnotherTrackersBoard_ImportsIt()
    {
        var repo = World.Init("old");
        File.WriteAllText(Path.Combine(Directory.CreateDirectory(Path.Combine(repo.Path, ".beads")).FullName, "issues.jsonl"), """{"id":"bd-1","title":"Carried over","status":"open","priority":2,"issue_type":"task"}""");
        using var pane = new Pane(repo);

        pane.Sees("in the beads format, with 1 task").Press("Enter").Sees("Carried over", "1 open").Quit();
    }

    [Fact]
    public void WithoutAPerson_PlainLaneIsHelp_AndTuiSaysWhatToRun()
    {
        using var pane = new Pane(Repo, "LANE_AGENT=otter lane", rows: 150).Sees("Start here:").Ends(0);

        pane.Run("lane tui status:nowhere").Sees("There is no status 'nowhere'").Ends(1);
        Assert.Equal("no_terminal", Repo.Try("tui", "--json").Json.GetProperty("error").Text("code"));
    }

    /// <summary>Two clones of a board whose short claims make it fetch every second.</summary>
    private (TestRepo Ana, TestRepo Ben) Shared()
    {
        var ana = WithBoard(World.Clone("ana"));
        ana.Lane("config", "set", "claim_timeout", "4s");
        ana.Lane("sync");
        return (ana, World.Clone("ben"));
    }
}
