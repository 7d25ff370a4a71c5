using Lane.EndToEnd.Commands;

namespace Lane.EndToEnd.Tui;

/// <summary>Working on tasks in the terminal board.</summary>
public class TuiBoardTests : BoardTest
{
    [Fact]
    public void Board_At80x24_ShowsManyWholeTitles_LimitsBlocksAndClaims()
    {
        Seed(Repo, Enumerable.Range(1, 30).Select(i => $"Repair the pump at gate {i}"));
        Repo.Create("Wait for the part", "--status", "todo", "--depends-on", "1");
        Repo.Create("Paint the fence", "--status", "in-progress", "--claim", "otter");
        Repo.Lane("config", "set", "workflow.in-progress.limit", "3");
        using var pane = new Pane(Repo);

        pane.Sees("backlog 30", "in-progress 1/3", "⊘ blocked", "● otter", "done 0 ›").Selects("L-1");

        Assert.True(pane.Rows[3..^2].Count(row => row.Contains("Repair the pump at")) >= 9, pane.Text);
        pane.Press("G").Selects("L-30").Press("Right").Selects("L-31").Press("l", "l", "l").Sees("‹ backlog 30").Press("q").Ends(0);
    }

    [Fact]
    public void Keys_CreateEditLabelClaimCommentDeleteAndUndo()
    {
        Repo.Create("Old", "--labels", "backend");
        using var pane = new Pane(Repo).Selects("L-1");

        pane.Press("n").Type("Fix logn").Press("C-j").Type("It **fails**.").Press("Enter").Sees("Created L-2");
        pane.Press("g", "j").Selects("L-2").Press("e", "Left").Type("i").Press("Enter").Sees("Set the title");
        pane.Press("t").Type("ui, ba").Press("Tab").Sees("ui, backend").Press("Enter").Sees("Set the labels");
        pane.Press("p", "2", "a").Type("me").Press("Enter", "C", "c").Type("On it").Press("Enter", "f", "1").Type("2031-05-06").Press("Enter").Sees("Set the due date", "● ana");

        var task = Repo.Show("2");
        Assert.Equal(("Fix login", "It **fails**.", "high", "ana", "2031-05-06"), (task.Text("title"), task.Text("body").Trim(), task.Text("priority"), task.Text("claimed_by"), task.Text("due")));
        Assert.Equal(["backend", "ui", "ana", "On it"], [.. task.Texts("labels").Order(), .. task.Texts("assignees"), task.Items("comments")[0].Text("body").Trim()]);
        pane.Press("d").Sees("Delete L-2 Fix login?").Press("y").Sees("Deleted L-2").Loses("Fix login").Press("u").Sees("Undid").Has("Fix login", "backlog").Quit();
    }

    [Fact]
    public void MovesAndRanks_TypedAhead_AllCount()
    {
        Seed(Repo, "Alpha", "Bravo", "Charlie", "Delta");
        using var pane = new Pane(Repo, columns: 130).Selects("L-1");

        pane.Press("J", "J", "g", "L", "S-Right").Sees("Moved L-2 to in-progress").Has("Bravo", "in-progress");
        Assert.Equal("3,1,4", Numbers(Repo, "list", "--status", "backlog", "--sort", "rank"));

        pane.Press("h", "h", "g", "Space", "Space").Sees("2 marked").Press("m").Type("rev").Press("Enter").Sees("Moved 2 tasks to review");
        Assert.Equal("1,3", Numbers(Repo, "list", "--status", "review"));
    }

    [Fact]
    public void Mouse_DragsACard_AndOpensIt()
    {
        Seed(Repo, "Alpha", "Bravo");
        using var pane = new Pane(Repo, columns: 130).Selects("L-1");

        pane.Drag("Bravo", "review").Sees("Moved L-2 to review").Has("Bravo", "review").Drag("Bravo", "Bravo").Sees("History", "backlog -> review");
    }

    [Fact]
    public void Refusal_PutsTheCardBack_GivesItsReason_AndKeepsTheText()
    {
        Repo.Create("Held", "--claim", "otter");
        using var pane = new Pane(Repo).Selects("L-1");

        pane.Press("L").Sees("L-1 is claimed by otter").Has("Held", "backlog").Press("Escape").Loses("is claimed by");
        pane.Press("e").Type(" tight").Press("Enter").Sees("What you typed is kept").Press("Escape").Loses("What you typed");
        pane.Press("e").Sees("Title of L-1", "Held tight").Press("Enter").Sees("F does it anyway").Press("F").Sees("Set the title");

        Assert.Equal(("Held tight", "backlog"), (Repo.Show("1").Text("title"), Repo.Show("1").Text("status")));
    }

    [Fact]
    public void ApproveAndReject_AnswerWhatAwaitsAPerson()
    {
        Repo.Create("Good", "--status", "review");
        Repo.Create("Bad", "--status", "review");
        using var pane = new Pane(Repo).Selects("L-1").Sees("2 awaiting you", "A approve");

        pane.Press("j", "X").Type("Tests fail").Press("Enter").Sees("Rejected L-2", "1 awaiting you").Press("o").Type("good").Press("Enter").Sees("› L-1 review").Press("A").Sees("› L-1 done");

        Assert.Contains("Tests fail", Repo.Show("2").Items("comments")[0].Text("body"));
    }

    [Fact]
    public void Filter_CompletesAndNarrows_AndIsSavedAsAView()
    {
        Repo.Create("Button", "--labels", "frontend");
        Repo.Create("Query");
        using var pane = new Pane(Repo).Selects("L-1");

        pane.Press("/").Type("status:nowhere").Sees("There is no status 'nowhere'").Press("C-u").Type("label:fr").Press("Tab").Sees("label:frontend").Press("Enter").Sees("backlog 1 of 2").Loses("Query");
        pane.Press("v").Type("save").Press("Enter").Type("front").Press("Enter").Sees("view front").Press("Escape").Sees("Query").Press("v", "1").Sees("view front").Loses("Query");

        Assert.Equal("1", Numbers(Repo, "list", "view:front"));
    }

    [Fact]
    public void TaskPage_RendersMarkdown_AndFollowsLinks_TicksAndReplies()
    {
        Repo.Create("Schema");
        Repo.Create("API", "--depends-on", "1", "--priority", "high", "--body", "## Plan\n\n- [ ] Write **routes**");
        Repo.Lane("comment", "2", "Which verbs?");
        using var pane = new Pane(Repo, rows: 35).Selects("L-2");

        pane.Press("Enter").Sees("[ ] Write routes", "depends on  L-1 (backlog) Schema", "│ Which verbs?", "History");
        pane.Press("x", "Enter").Sees("[✓] Write routes").Press(">", "Enter").Type("All four").Press("Enter").Sees("[2] to [1]", "│ All four");
        pane.Press("o", "Enter").Sees("› L-1 backlog").Press("q", "q").Selects("L-2").Press("?").Sees("Move a column right").Quit();
    }

    [Fact]
    public void Editor_GetsTheTerminal_AndARefusedEditIsOpenedAgain()
    {
        Repo.Create("Draft");
        File.WriteAllText(World.PathOf("edit"), "stty -a | grep -q ' icanon' && sed -i 's/^status: nowhere/status: todo/; t; s/^status: backlog/status: nowhere/; s/^title: Draft/title: Final/' \"$1\"");
        Repo.Git("config", "core.editor", $"sh {World.PathOf("edit")}");
        using var pane = new Pane(Repo).Selects("L-1");

        pane.Press("E").Sees("'nowhere'", "E brings it back").Press("E").Sees("Edited L-1").Press("Escape").Has("Final", "todo").Quit();

        Assert.Empty(Directory.GetFiles(Path.Combine(Repo.Path, ".git", "lane", "drafts")));
    }

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    public void Comment_FromAnEditorThatSavesWithAMarkAndCrlf_IsClean(string encoding)
    {
        Repo.Create("Task");
        File.WriteAllText(World.PathOf("saved"), "Café\r\nau lait\r\n", System.Text.Encoding.GetEncoding(encoding));
        Repo.Git("config", "core.editor", $"cp {World.PathOf("saved")}");
        using var pane = new Pane(Repo).Selects("L-1");

        pane.Press("c", "C-g").Sees("au lait").Press("Enter").Sees("Commented on L-1");

        Assert.Equal("Café\nau lait", Repo.Show("1").Items("comments")[0].Text("body").TrimEnd('\n'));
    }

    [Fact]
    public void Finishing_OffersToCommitTheWork_WhereTheBoardSaysSo()
    {
        Repo.Create("Ship it", "--status", "review");
        Repo.Lane("config", "set", "code.offer_commit", "true");
        File.WriteAllText(Path.Combine(Repo.Path, "work.txt"), "Done");
        using var pane = new Pane(Repo).Selects("L-1");

        pane.Press("L").Sees("Commit these?").Press("a", "Enter").Sees("done 1").Quit();

        Assert.Equal("Ship it\n\nwork.txt", Repo.Git("show", "--format=%s", "--name-only"));
    }

    [Fact]
    public void StatusesAndSettings_AreChangedOnTheirScreens()
    {
        Repo.Create("Task");
        using var pane = new Pane(Repo).Selects("L-1");

        pane.Press("S", "j", "l").Type("4").Press("Enter", "n").Type("qa").Press("Enter").Sees("Added the status qa", "qa  ");
        pane.Press("j", "J").Sees("Put qa later").Press("g", "d", "Enter").Sees("Removed the status backlog");
        pane.Press("q", ",").Sees("claim_timeout").Press("Enter", "C-u").Type("Garden").Press("Enter").Sees("Garden ›").Press("q").Sees("todo 1/4");

        Assert.StartsWith("todo,in-progress,qa,review,done", Repo.Lane("config", "get", "statuses").Stdout);
    }

    [Fact]
    public void Runs_AreListedWithTheirOutput_AndCanBeStopped()
    {
        Repo.Create("Long job");
        using var runner = World.Start(Repo.Path, TestWorld.LanePath, ["run", "1", "--", "sh", "-c", "echo halfway there; exec sleep 120"]);
        using var pane = new Pane(Repo).Sees("Long job");

        pane.Sees("1 agent").Press("R").Sees("running", "halfway there").Press("a").Sees("Attached to").Press("C-]").Sees("› Runs");
        pane.Press("s", "y").Sees("has ended").Press("Enter").Sees("halfway there").Quit();

        Assert.True(runner.WaitForExit(TimeSpan.FromMinutes(1)));
    }
}
