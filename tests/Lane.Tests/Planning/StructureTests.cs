namespace Lane.Tests.Planning;

public class StructureTests : PlanningTest
{
    private static string Waves(TaskGraph graph) => string.Join(" | ", graph.Waves.Select(Numbers));

    private string Order => Find("", "rank");

    [Fact]
    public void Links_AreStoredOnOneSide_AndShownOnBoth()
    {
        Begin("links: {causes: caused-by}", "A", "B", "C");
        string Linked(string task) => string.Join("; ", Board.Get(task).Linked.Select(kind => $"{kind.Key} {Numbers(kind.Value)}"));

        Do(new LinkTasks("1", "blocks", ["2", "3"]));
        Do(new LinkTasks("1", "caused-by", ["2"]));
        Do(new LinkTasks("1", "related", ["3"]));

        Assert.False(Do(new LinkTasks("3", "related", ["1"])).Changed);
        Assert.Equal(("related 3; caused-by 2", "causes 1", "related 1", "2,3"), (Linked("1"), Linked("2"), Linked("3"), Find("is:blocked")));
        Assert.Contains("has no 'blocks' link", Assert.Single(Do(new UnlinkTasks("2", "blocks", ["1"])).Notices));
        Do(new UnlinkTasks("3", "related", ["1"]));
        Do(new UnlinkTasks("1", null, ["2"]));
        Assert.Equal(("", "", "3"), (Linked("1"), Linked("2"), Find("is:blocked")));
        Assert.Contains("Did you mean 'related'?", Fails("unknown_link_kind", new LinkTasks("1", "relatd", ["2"])).Hint);
    }

    [Theory]
    [InlineData("depends-on", "dependencies")]
    [InlineData("child-of", "parents")]
    [InlineData("in-milestone", "milestones")]
    [InlineData("duplicates", "duplicates")]
    public void Cycle_IsRefusedWithItsPath(string kind, string plural)
    {
        Begin("", "A|'type': 'milestone'", "B|'type': 'milestone'", "C|'type': 'milestone'");
        Do(new Batch([new LinkTasks("1", kind, ["2"]), new LinkTasks("2", kind, ["3"])]));

        Assert.Equal($"That would make a cycle of {plural}: L-3 -> L-1 -> L-2 -> L-3.", Fails("cycle", new LinkTasks("3", kind, ["1"])).Message);
        Fails("cycle", new LinkTasks("3", kind, ["3"]));
    }

    [Fact]
    public void Doctor_FindsWhatMergesOfDuplicatesInTwoClonesLeave()
    {
        Begin("", "A", "B", "Late");
        var (a, b) = (Board.Get("1").Task.Id, Board.Get("2").Task.Id);
        Do(new MergeTasks(["1"], "2"));
        Edit("3", new() { DependsOn = ["1"] });
        Assert.Equal("Wait for that instead with: lane edit 3 --remove-depends-on 1 --add-depends-on 2", Assert.Single(Board.Check()).Hint);

        Repo.CommitToBoard(TestRepo.TaskPath(b), $"---\nnumber: 2\ntitle: B\nstatus: cancelled\nlinks: {{duplicates: [{a}]}}\n---\n");

        Assert.EndsWith("none is the original: L-1 -> L-2 -> L-1.", Assert.Single(Board.Check()).Message);
    }

    [Fact]
    public void Merge_CarriesTheDuplicatesGates_AndWarnsOfAClosedSurvivor()
    {
        Begin("", "A|'requires': 'approval', 'priority': 'critical', 'due': '2027-04-01', 'assignees': 'ben'", "B", "C", "Done|'status': 'done'");

        var result = Do(new MergeTasks(["1"], "2"));

        Assert.Equal(["approval"], result.Tasks[0].Requires);
        Assert.Contains("priority critical, due 2027-04-01, assignees [ben]", Assert.Single(result.Notices));
        Assert.Contains("L-4 is done", Assert.Single(Do(new MergeTasks(["3"], "4")).Notices));
    }

    [Fact]
    public void Delete_TakesEveryKindOfLinkWithIt()
    {
        Begin("", "M|'type': 'milestone'", "A|'milestone': '@M'", "{'op': 'link', 'id': '@A', 'kind': 'related', 'to': '@M'}");

        Do(new DeleteTasks(["1"]));

        Assert.Equal((null, 0, 0), (Board.Get("2").Task.Milestone, Board.Get("2").Task.Links.Count, Board.Check().Count));
    }

    [Fact]
    public void Graph_HasWavesTheLongestChainAndWhatSurroundsATask()
    {
        Begin(
            "",
            "Epic|'type': 'epic'",
            "Outside",
            "A|'parent': '@Epic', 'depends_on': '@Outside'",
            "B|'parent': '@Epic', 'depends_on': '@A', 'estimate': 1",
            "C|'parent': '@Epic', 'depends_on': '@A', 'estimate': 5, 'priority': 'high'",
            "D|'parent': '@Epic', 'depends_on': ['@B', '@C', '@Outside']",
            "Done|'status': 'done'",
            "Alone|'depends_on': '@Done'");

        var (all, epic, task) = (Board.Graph(), Board.Graph("1"), Board.Graph("4"));

        Assert.Equal(("2,8 | 3 | 5,4 | 6 | 1", "2,3,5,6,1", 2), (Waves(all), Numbers(all.CriticalPath), all.MaxParallel));
        Assert.Equal("2 | 3 | 5,4 | 6", Waves(epic));
        Assert.Equal(("2,3", "1,6"), (Numbers(task.Blockers), Numbers(task.Blocked)));
        Assert.Equal("2 | 3 | 5", Waves(Board.Graph(query: new() { Text = "priority:high" })));
    }

    [Fact]
    public void GraphAndTree_ShowEveryTask_EvenInACycle()
    {
        Begin("", "A", "B|'parent': '@A'", "C|'depends_on': '@B'", "D");
        var (a, b) = (Board.Get("1").Task.Id, Board.Get("2").Task.Id);
        Repo.CommitToBoard(TestRepo.TaskPath(a), $"---\nnumber: 1\ntitle: A\nstatus: todo\nparent: {b}\n---\n");

        var graph = Board.Graph();

        Assert.Equal(("4", "1,2,3", "1,2,1"), (Waves(graph), Numbers(graph.Stuck), Numbers(Assert.Single(graph.Cycles))));
        Assert.Equal("3,4,1,2", Numbers(Board.Tree().Select(node => node.Task)));
        Assert.Equal(1, Board.Get("1").Progress.Total);
    }

    [Fact]
    public void Progress_CountsAtAnyDepth_AndHealthFollowsTheDates()
    {
        Begin(
            "",
            "M|'type': 'milestone', 'start': '2027-03-10', 'due': '2027-03-20'",
            "Epic|'type': 'epic', 'milestone': '@M'",
            "A|'parent': '@Epic', 'milestone': '@M', 'status': 'done', 'estimate': 2, 'spent': 3",
            "B|'parent': '@Epic', 'status': 'in-progress', 'estimate': 1.5",
            "C|'milestone': '@M', 'depends_on': '@B'",
            "Dropped|'milestone': '@M', 'status': 'cancelled', 'estimate': 9, 'spent': 1",
            "Sooner|'type': 'milestone', 'due': '2027-03-15'");
        (string, string) Health(int day)
        {
            Now = Start.AddDays(day);
            return (Board.Get("1").Progress.Health, Board.Get("1").Progress.Reason);
        }

        var progress = Board.Get("1").Progress;
        Assert.Equal((3, 1, 1, 1, 33, 3.5m, 4m), (progress.Total, progress.Done, progress.Started, progress.Blocked, progress.Percent, progress.Estimate, progress.Spent));
        Assert.Equal("7,1,2", Numbers(Board.Roadmap().Select(item => item.Task)));
        Assert.Equal("0:1:1/3 1:2:1/2 2:4:0/0 1:5:0/0 0:7:0/0", string.Join(' ', Board.Tree().Select(node => $"{node.Depth}:{node.Task.Number}:{node.Done}/{node.Total}")));
        Assert.Equal((2, false, ""), (Board.Get("1").Task.OpenChildren, Board.Get("7").Task.IsReady, Numbers(Board.Ready().Tasks)));
        Assert.Equal([("on-track", null), ("at-risk", "70% of the time is gone"), ("off-track", "2 days overdue")], [Health(5), Health(7), Health(12)]);
        Edit("1", new() { Health = "on track" });
        Assert.Equal(("on-track", "stated"), Health(12));
        Fails("not_a_milestone", new EditTasks(["5"], new() { Milestone = "2" }));
    }

    [RefsFact]
    public void Rank_PutsATaskAnywhere_AndChangesThatTaskAlone()
    {
        Begin("", "A", "B", "C|'priority': 'high'", "D|'priority': 'low'", "E|'status': 'todo'");
        (string Task, RankPlace Place, string Order)[] steps =
        [
            ("4", RankPlace.Top, "4,3,1,2,5"), ("3", RankPlace.After("1"), "4,1,3,2,5"), ("1", RankPlace.Bottom, "4,3,2,5,1"), ("2", RankPlace.Before("4"), "2,4,3,5,1"),
            ("2", RankPlace.At(3), "4,3,5,2,1"), ("4", RankPlace.At(99), "3,5,2,1,4"), ("2", RankPlace.None, "3,2,5,1,4"),
        ];

        foreach (var (task, place, order) in steps)
        {
            Do(new RankTask(task, place));
            Assert.Equal(order, Order);
            Assert.Equal(TestRepo.TaskPath(Board.Get(task).Task.Id), Repo.Git("diff", "--name-only", "refs/lane/board~", "refs/lane/board"));
        }

        Assert.Equal(("5,3,2,1,4", 5), (Numbers(Board.Ready().Tasks), Board.Next().Task.Number));
        Assert.False(Do(new RankTask("4", RankPlace.Bottom)).Changed);
        Fails("bad_place", new RankTask("4", RankPlace.After("4")));
    }

    [Fact]
    public void Rank_AtRandomInOneBatch_GivesTheOrderOfAList()
    {
        Begin("", [.. Enumerable.Range(1, 12).Select(i => $"T{i}")]);
        var (random, model, steps) = (new Random(3), Enumerable.Range(1, 12).ToList(), new List<Operation>());
        for (var i = 0; i < 300; i++)
        {
            var task = model[random.Next(model.Count)];
            model.Remove(task);
            var at = random.Next(model.Count + 1);
            steps.Add(new RankTask($"{task}", at == 0 ? RankPlace.Top : at == model.Count ? RankPlace.Bottom : i % 3 == 0 ? RankPlace.At(at + 1) : i % 3 == 1 ? RankPlace.Before($"{model[at]}") : RankPlace.After($"{model[at - 1]}")));
            model.Insert(at, task);
        }

        Do(new Batch(steps));

        Assert.Equal((string.Join(',', model), string.Join(',', model)), (Order, Numbers(Board.Ready().Tasks)));
    }

    [Fact]
    public void Rank_StaysAheadOfLaterUrgentTasks_AndWarnsOfABlocker()
    {
        Begin("", "A", "B|'depends_on': '@A'", "C");
        Assert.Equal("L-2 is now ahead of L-1, which blocks it. It won't be picked until L-1 is closed.", Assert.Single(Do(new RankTask("2", RankPlace.Top)).Notices));
        Do(new RankTask("3", RankPlace.After("2")));
        Assert.StartsWith("L-2 is now ahead of L-1", Assert.Single(Do(new RankTask("1", RankPlace.Bottom)).Notices));

        Do(new CreateTask("D") { Changes = new() { Priority = "critical" } });

        Assert.Equal("2,3,4,1", Order);
    }
}
