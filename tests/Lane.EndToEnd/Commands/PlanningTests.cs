namespace Lane.EndToEnd.Commands;

public class PlanningTests : BoardTest
{
    [Fact]
    public void QueryWords_ThatLookLikeOptions_AreConditions()
    {
        Batch(Repo, "{'op': 'create', 'title': 'A', 'status': 'todo', 'labels': 'wip'}", "{'op': 'create', 'title': 'B'}");

        Assert.Equal(
            ["2", "2", "2", "1", "2"],
            [Numbers(Repo, "list", "-status:todo"), Numbers(Repo, "ready", "-label:wip", "-n1"), Numbers(Repo, "list", "-label:wip is:ready"), Numbers(Repo, "list", "-s", "A", "-n=5"), Numbers(Repo, "list", "--", "-wip")]);
        Assert.Contains("At 'lable:wip' (column 13 of the query)", Fails(Repo, 2, "bad_query", "pick", "status:todo", "lable:wip").Text("message"));
    }

    [Fact]
    public void Where_ThatIsEmptyOrBesideTasks_ChangesNothing()
    {
        Seed(Repo, "A", "B");

        Fails(Repo, 2, "usage", "close", "--where", " ");
        Fails(Repo, 2, "usage", "close", "1", "--where", "is:open");
        Fails(Repo, 2, "usage", "archive", "1", "--older-than", "1d");
        Assert.Equal(("1,2", "2"), (Numbers(Repo, "move", "--where", "is:open", "todo"), Numbers(Repo, "move", "--where", "-title:A", "--next")));
    }

    [Theory]
    [InlineData("Pacific/Kiritimati", "2031-03-30T10:00:00Z")]
    [InlineData("America/Los_Angeles", "2031-03-31T07:00:00Z")]
    public void Defer_ToADate_MeansItsStartWhereTheUserIs(string zone, string instant)
    {
        World.Environment["TZ"] = zone;
        Seed(Repo, "A", "B");

        Repo.Lane("defer", "1", "2031-03-31");
        Repo.Lane("defer", "2", "+1h");

        Assert.Equal((instant, "", "1"), (Repo.Show("1").Text("deferred_until"), Numbers(Repo, "ready"), Numbers(Repo, "list", "deferred_until:2031-03-31")));
        Repo.Lane("defer", "2", "");
        Assert.Equal("2", Numbers(Repo, "ready"));
    }

    [RefsFact]
    public void Limit_HoldsAgainstAStaleClone_AndAnOfflineOverflowIsReported()
    {
        var (ana, ben) = Shared("A", "B");
        ana.Lane("config", "set", "workflow.in-progress.limit", "1");
        ben.Lane("sync");
        ana.Lane("move", "1", "in-progress");
        ben.SetOnline(false);
        ben.Lane("move", "2", "in-progress");
        ben.SetOnline(true);

        Assert.Contains("in-progress holds 2 tasks, and its limit is 1", ben.Lane("sync").Stderr);
        Assert.Equal("over_limit", ben.Try("doctor", "--json").Json.Items("problems")[0].Text("code"));
        ben.Lane("move", "1,2", "todo");
        ana.Lane("sync");
        ben.Lane("move", "1", "in-progress");
        Assert.Equal("limit", ana.Try("create", "C", "--status", "in-progress", "--json").Exits(3).Json.GetProperty("error").Text("code"));
        Assert.Equal("1,2", Numbers(ana, "list"));
    }

    [RefsFact]
    public void RenamedStatus_AndRanks_SurviveAnOfflineClone()
    {
        var (ana, ben) = Shared("A", "B", "C", "D");
        ben.SetOnline(false);
        Shell(ben, "lane move 1 review; lane create E --status backlog; lane rank 4 --before 3").Ok();
        Shell(ana, "lane status rename backlog inbox-zero; lane rank 3 --top").Ok();
        ben.SetOnline(true);

        ben.Lane("sync");

        Assert.Equal(["inbox-zero (4): 3,2,4,5", "todo (0)", "in-progress (0)", "review (1): 1"], ben.Lane("board", "--compact").Lines);
        Assert.Equal((0, 0), (ben.Json("conflicts").Items("conflicts").Length, ben.Json("doctor").Items("problems").Length));
    }

    [Fact]
    public void Graph_AsMermaidAndDot_KeepsTitlesAsText()
    {
        var first = Repo.Create("Say \"hi\"] --> <b>x</b> \\ `y`\nclick");
        var second = Repo.Create("Größe", "--depends-on", "1");

        Assert.Equal(
            ["flowchart LR", $"  t_{first}[\"L-1 Say #34;hi#34;#93; --#62; #60;b#62;x#60;#47;b#62; #92; #96;y#96; click\"]", $"  t_{second}[\"L-2 Größe\"]", $"  t_{first} ==> t_{second}"],
            Repo.Lane("graph", "--format", "mermaid").Lines);
        Assert.Equal(
            [$"  \"{first}\" [label=\"L-1 Say \\\"hi\\\"] --> <b>x</b> \\\\ `y` click\"];", $"  \"{second}\" [label=\"L-2 Größe\"];", $"  \"{first}\" -> \"{second}\" [penwidth=3];", "}"],
            Repo.Lane("graph", "--format", "dot").Lines[3..]);
        Assert.Equal([second], Repo.Json("graph", "1").Texts("blocks"));
    }

    [Fact]
    public void ShownTask_WithEveryPlanningValue_CanBeFedBackUnchanged()
    {
        Repo.Create("M", "--type", "milestone");
        Repo.Create(
            "A", "--milestone", "1", "--estimate", "1.5", "--spent", "1", "--start", "today", "--defer", "+3h", "--awaiting", "input", "--requires", "checklist", "--health", "at-risk",
            "--field", "n=2", "--field", "note=a, b", "--checklist", "One");
        Shell(Repo, "lane link 2 related 1; lane rank 2 --top").Ok();
        var before = Repo.BoardTree;

        Repo.Pipe("{\"op\": \"edit\", " + Repo.Show("2").GetRawText()[1..], "batch").Ok();

        Assert.Equal(before, Repo.BoardTree);
    }

    [Fact]
    public void OwnPreset_IsSavedFromOneBoard_AndStartsAnother()
    {
        Shell(Repo, "lane status add qa --after review; lane config set workflow.qa.limit 2; lane preset save team").Ok();
        var other = World.Init("other");

        Assert.Contains("Did you mean 'team'?", other.Try("init", "--preset", "taem").Exits(1).Stderr);
        other.Lane("init", "--preset", "team");

        Assert.Equal(("other", 2), (other.Json("board").Text("name"), other.Json("workflow", "qa").Items("statuses")[0].Number("limit")));
    }
}
