namespace Lane.EndToEnd.Commands;

public class PickTests : BoardTest
{
    [Fact]
    public void Pick_GoesByClassThenDueDateThenColumnThenPriorityThenAge_AsReadyLists()
    {
        Batch(
            Repo,
            "{'op': 'create', 'title': 'Intangible', 'class': 'intangible', 'priority': 'critical', 'status': 'todo'}",
            "{'op': 'create', 'title': 'Older'}",
            "{'op': 'create', 'title': 'Younger'}",
            "{'op': 'create', 'title': 'Critical', 'priority': 'critical'}",
            "{'op': 'create', 'title': 'Later column', 'priority': 'low', 'status': 'todo'}",
            "{'op': 'create', 'title': 'Due later', 'class': 'fixed-date', 'due': '2031-01-01', 'priority': 'critical'}",
            "{'op': 'create', 'title': 'Due sooner', 'class': 'fixed-date', 'due': '2030-01-01'}",
            "{'op': 'create', 'title': 'Expedite', 'class': 'expedite', 'priority': 'low'}");
        const string Order = "8,7,6,5,4,2,3,1";

        Assert.Equal(Order, Numbers(Repo, "ready"));
        Assert.Equal("8,7", Numbers(Repo, "ready", "-n", "2"));
        Assert.Equal(Order, string.Join(',', Enumerable.Range(0, 8).Select(_ => Repo.Lane("pick", "--quiet").Stdout.Trim())));
        Fails(Repo, 5, "nothing_to_pick", "pick");
    }

    [Fact]
    public void Ready_WaitsForDependenciesChildrenBlocksAndClaims()
    {
        Batch(
            Repo,
            "{'op': 'create', 'key': 'epic', 'title': 'Epic'}",
            "{'op': 'create', 'key': 'part', 'title': 'Part', 'parent': '@epic'}",
            "{'op': 'create', 'title': 'After', 'depends_on': ['@part']}",
            "{'op': 'create', 'title': 'Blocked', 'blocked': 'why'}",
            "{'op': 'create', 'title': 'Under way', 'status': 'in-progress'}",
            "{'op': 'create', 'title': 'In review', 'status': 'review'}");
        Repo.Create("Claimed", "--claim", "bot");
        Assert.Equal("2", Numbers(Repo, "ready"));

        Repo.Lane("move", "2", "cancelled");
        Assert.Equal("1,3", Numbers(Repo, "ready"));
        Assert.Equal([1, 3], Repo.Tasks("--all").Where(task => task.Flag("ready")).Select(task => task.Number("number").Value));

        Repo.Lane("reopen", "2");
        Assert.Equal("2", Numbers(Repo, "ready"));
    }

    [Fact]
    public void Pick_WithFilters_ClaimsAndMovesTheMatchingTask()
    {
        Repo.Create("Backlog", "--tags", "api", "--priority", "critical");
        Repo.Create("Other tag", "--status", "todo", "--priority", "critical");
        Repo.Create("Wanted", "--status", "todo", "--tags", "api", "--body", "Steps");

        var answer = Repo.Json("pick", "--claim", "bot", "--status", "todo", "--tags", "db,api", "--move", "in-progress");

        var task = answer.GetProperty("task");
        Assert.Equal(["task", "sync"], Keys(answer));
        Assert.Equal(("Wanted", "in-progress", "bot", "Steps"), (task.Text("title"), task.Text("status"), task.Text("claimed_by"), task.Text("body")));
        Assert.Contains("Did you mean 'api'?", Fails(Repo, 5, "nothing_to_pick", "pick", "--tags", "apj").Text("hint"));
    }

    [Fact]
    public void Pick_NamingReview_OffersItsUnclaimedTasks()
    {
        Repo.Create("Held", "--status", "review", "--claim", "bot");
        Repo.Create("Free", "--status", "review");

        Assert.Equal("2\n", Repo.Lane("pick", "--status", "review", "--quiet").Stdout);
    }

    [RefsFact]
    public void Pick_InAStaleClone_LooksAtTheRemoteBeforeGivingUp()
    {
        var (ana, ben) = Shared();
        ana.Create("New");

        Assert.Equal("1\n", ben.Lane("pick", "--quiet").Stdout);
        ana.Try("pick").Exits(5);
    }

    [Fact]
    public void AgentName_IsNewEachTime_AndNeedsNoRepository()
    {
        var nowhere = new TestRepo(World, World.Root);

        string[] names = [nowhere.Lane("agentname").Stdout.TrimEnd('\n'), nowhere.Json("agentname").Text("name")];

        Assert.All(names, name => Assert.Matches("^[a-z]+-[a-z]+-[a-z0-9]{3}$", name));
        Assert.Distinct(names);
    }
}
