namespace Lane.Tests.Planning;

public class WorkflowRuleTests : PlanningTest
{
    [Fact]
    public void Transitions_HoldForEveryWayToMove_AndNamedOnesResolveByStatus()
    {
        Begin("statuses: [todo, doing, review, done, archived]\nworkflow: {todo: {to: [go=doing]}, doing: {to: [go=review, todo]}, review: {to: [accept=done, doing]}, done: {to: [none]}}", "A", "B");

        Assert.Contains("doing (go)", Fails("transition", new MoveTasks(["1"], "done")).Hint);
        Fails("transition", new CloseTasks(["1"]));
        Fails("transition", new ArchiveTasks(["1"]));
        Fails("transition", new HandOffTask("1"));
        Fails("transition", new EditTasks(["1"], new() { Status = "review" }));
        Fails("transition", new PickTask { MoveTo = "review" });
        Assert.Contains("from review", Fails("transition", new MoveTasks(["1"], "accept")).Message);
        Assert.Equal(["doing", "review", "done"], [Move("1", "go").Status, Move("1", "GO").Status, Move("1", "accept").Status]);
        Assert.Contains("No move leaves done", Fails("transition", new ReopenTasks(["1"])).Hint);
        Assert.Equal("archived", Do(new ArchiveTasks(["1"])).Tasks[0].Status);
        Assert.StartsWith("Forced:", Assert.Single(Do(new CloseTasks(["2"]), force: true).Notices));
    }

    [Fact]
    public void Limit_StopsMovesCreatesAndPicks_ButNotExpedite()
    {
        Begin("workflow: {in-progress: {limit: 2}}", "A", "B", "C", "D");

        Assert.Contains("holds 2, and its limit is 2", Fails("limit", new MoveTasks(["1", "2", "3"], "in-progress")).Message);
        Do(new MoveTasks(["1", "2"], "in-progress"));
        Fails("limit", new CreateTask("E") { Changes = new() { Status = "in-progress" } });
        Fails("limit", new PickTask { MoveTo = "in-progress" }, "bot");
        Assert.Equal("high", Edit("1", new() { Priority = "high", Status = "in-progress" }).Priority);
        Do(Lines("{'op': 'close', 'id': '2'}", "{'op': 'move', 'id': '3', 'status': 'in-progress'}"));
        Edit("4", new() { Class = "expedite" });
        Assert.Equal(4, Do(new PickTask { MoveTo = "in-progress" }, "bot").Tasks[0].Number);
        Assert.Empty(Board.Check());
    }

    [Fact]
    public void FullColumn_StillOffersItsOwnTaskWhoseClaimExpired()
    {
        Begin("workflow: {in-progress: {limit: 1}}", "A", "B");
        Do(new PickTask { MoveTo = "in-progress" }, "first");
        Now += TimeSpan.FromHours(2);

        var task = Do(new PickTask { MoveTo = "in-progress" }, "second").Tasks[0];

        Assert.Equal((1, "second"), (task.Number, task.ClaimedBy));
    }

    [Fact]
    public void Gates_EachNameWhatIsMissing_AndOpenOnceItIsThere()
    {
        Begin(
            "fields: {pr: {type: text}}\nworkflow: {review: {requires: [claim, 'field:estimate', 'field:pr', 'section:Review guide', checklist, approval, dependencies, children]}}",
            "First",
            "A|'depends_on': '@First', 'checklist': 'Test it'",
            "Child|'parent': '@A'");
        (string Need, string Hint, Operation Remedy)[] steps =
        [
            ("a claim", "lane claim L-2", new ClaimTasks(["2"])),
            ("the field 'estimate'", "--estimate VALUE", new EditTasks(["2"], new() { Estimate = "0" })),
            ("the field 'pr'", "--field pr=VALUE", new EditTasks(["2"], new() { Fields = new Dictionary<string, string> { ["pr"] = "17" }, Append = "```\n# Review guide\nIn code\n```\n## Review guide\n<!-- Fill me in -->\n### Steps\n" })),
            ("a section 'Review guide'", "## Review guide", new EditTasks(["2"], new() { Append = "Start at the tests." })),
            ("a finished checklist (1 item left)", "lane check L-2 1", new EditTasks(["2"], new() { Check = ["test"] })),
            ("approval", "lane approve L-2", new ApproveTasks(["2"])),
            ("closed dependencies", "L-1", new CloseTasks(["1"])),
            ("closed children", "L-3", new CloseTasks(["3"])),
        ];

        foreach (var (need, hint, remedy) in steps)
        {
            var error = Fails("gate", new MoveTasks(["2"], "review"));
            Assert.Contains($"L-2 can't enter review without {need}", error.Message);
            Assert.Contains(hint, error.Hint);
            Do(remedy);
        }

        Assert.Equal("review", Move("2", "review").Status);
        Move("2", "in-progress");
        Assert.Contains("approval", Fails("gate", new MoveTasks(["2"], "review")).Message);
    }

    [Fact]
    public void Gate_CountsWhatTheSameChangeDoes()
    {
        Begin("workflow: {in-progress: {requires: [claim]}, done: {requires: [dependencies, claim]}}", "A", "B", "{'op': 'edit', 'id': '@A', 'depends_on': '@B'}");

        Do(new MoveTasks(["1", "2"], "in-progress") { Claim = true }, "bot");

        Assert.Equal(["done", "done"], Do(new CloseTasks(["1", "2"]), "bot").Tasks.Select(task => task.Status));
    }

    [Fact]
    public void Pick_PassesOverATaskThatMayNotMakeTheMove()
    {
        Begin("workflow: {in-progress: {requires: ['field:estimate']}}", "A|'priority': 'high'", "B|'estimate': 1");

        Assert.Equal(2, Do(new PickTask { MoveTo = "in-progress" }, "bot").Tasks[0].Number);
        Assert.Null(Board.Get("1").Task.Claim);
        Assert.Contains("L-1", Fails("gate", new PickTask { MoveTo = "in-progress" }, "bot").Message);
    }

    [Fact]
    public void TasksOwnGate_HoldsOnBeingDone_NotOnBeingCancelled()
    {
        Begin("", "A|'requires': 'approval'", "B|'requires': 'approval'");

        Fails("gate", new CloseTasks(["1"]));
        Fails("gate", new ArchiveTasks(["1"]));
        Assert.Equal("cancelled", Move("2", "cancelled").Status);
        Do(new HandOffTask("1") { Awaiting = "approval" });
        var done = Do(new ApproveTasks(["1"])).Detail;
        Assert.Equal(("done", null, null), (done.Task.Status, done.Task.Awaiting, done.ApprovedBy));
    }

    [Fact]
    public void StatusAssignee_TakesTasksThatHaveNoOneOfTheirOwn()
    {
        Begin("workflow: {todo: {assignee: tara}, review: {assignee: rex}}", "A|'status': 'todo'", "B|'status': 'todo', 'assignees': 'ben'");

        Assert.Equal(["tara"], Board.Get("1").Task.Assignees);
        Assert.Equal(["rex", "ben"], Do(new MoveTasks(["1", "2"], "review")).Tasks.SelectMany(task => task.Assignees));
    }

    [Fact]
    public void Roles_StopAgentsOnEveryPath_AndNotPeople()
    {
        Begin("people: [ana, ben]\nagents: {may_not: [create, approve, close, delete, configure, force]}", "A|'requires': 'approval'", "B|'awaiting': 'approval'");
        Do(new CreateTask("Idea") { Changes = new() { Status = "triage" } }, "bot");
        Operation[] denied =
        [
            new CreateTask("C"), new ApproveTasks(["3"]), new RejectTasks(["3"], "No"), new MoveTasks(["3"], "todo"), new PickTask { Query = new() { Statuses = ["triage"] }, MoveTo = "todo" },
            new CloseTasks(["2"]), new ArchiveTasks(["1"]), new MoveTasks(["1"], "cancelled"), new DeleteTasks(["1"]), new EditTasks(["1"], new() { Requires = [] }),
            new EditTasks(["2"], new() { Awaiting = "" }), new ChangeSetting("agents.may_not", ""), new RenameStatus("done", "over"), new SetLabel("x"), new ApplyPreset(Preset.Find("simple")),
            Lines("{'op': 'close', 'id': '1'}"),
        ];

        Assert.All(denied, operation => Assert.Contains("agents.may_not", Fails("role", operation, "bot", force: true).Message));
        Assert.Equal("review", Do(new HandOffTask("1") { Claim = true, Note = "Done" }, "bot").Tasks[0].Status);
        Assert.DoesNotContain("--force", Fails("claimed", new EditTasks(["1"], new() { Title = "Mine" }), "other-bot", force: true).Hint);
        Do(new RejectTasks(["3"], "No"));
        Fails("role", new ReopenTasks(["3"]), "bot");
        Move("3", "triage", "bot");
        Assert.Equal("backlog", Do(new ApproveTasks(["3"]), "Ben").Tasks[0].Status);
        Assert.Equal("done", Do(new ApproveTasks(["1"])).Tasks[0].Status);
    }

    [Fact]
    public void Approve_DoesWhatTheTaskAwaited()
    {
        Begin("workflow: {done: {requires: [approval]}}", "Idea|'status': 'triage'", "Keys|'awaiting': 'work'", "Ask|'awaiting': 'input'", "Plain");
        Assert.Equal("4", Numbers(Board.Ready().Tasks));

        Assert.Equal(["backlog", "done", "backlog"], Do(new ApproveTasks(["1", "2", "3"]) { Note = "Yes" }).Tasks.Select(task => task.Status));

        Assert.Equal("1,3,4", Numbers(Board.Ready().Tasks));
        Assert.Equal("Yes", Assert.Single(Board.Get("3").Comments).Body);

        // Neither accepting a proposal nor giving input signs off the work.
        Fails("gate", new CloseTasks(["1"]));
        Fails("gate", new CloseTasks(["3"]));
        Fails("nothing_awaited", new ApproveTasks(["2"]));
    }

    [Fact]
    public void Reject_SendsTheTaskWhereSomeoneWillSeeTheFeedback()
    {
        Begin("", "Idea|'status': 'triage'", "Held", "Let go", "Plain");
        Do(new HandOffTask("2") { Claim = true }, "bot");
        Do(new HandOffTask("3"), "bot");

        var tasks = Do(new RejectTasks(["1", "2", "3"], "Not like this")).Tasks;

        Assert.Equal([("cancelled", null, false), ("in-progress", "bot", false), ("todo", null, true)], tasks.Select(task => (task.Status, task.ClaimedBy, task.IsReady)));
        Assert.Equal(("Not like this", "Rejected: Not like this"), (Board.Get("1").Resolution, Board.Get("3").Comments[0].Body));
        Fails("nothing_awaited", new RejectTasks(["4"], "No"));
        Fails("nothing_awaited", new ApproveTasks(["4"]));
        Fails("empty_reason", new RejectTasks(["2"], " "));
    }

    [Fact]
    public void CancelledTask_ThatIsDoneAfterAll_EndsThen_AndArchivingKeepsThat()
    {
        Begin("", "Idea|'status': 'triage'");
        Do(new RejectTasks(["1"], "No time"));

        var done = Move("1", "done").Closed;

        Assert.Equal((Now, null), (done, Board.Get("1").Resolution));
        Assert.Equal(done, Move("1", "archived").Closed);
    }

    [Fact]
    public void Deferral_EndsAtItsInstant_WhateverTheGraceOfClaims()
    {
        Begin("", "A");
        Edit("1", new() { DeferUntil = Start.AddHours(1) });
        (string, int, bool) At(TimeSpan time)
        {
            Now = Start + time;
            return (Numbers(Board.Ready().Tasks), Board.Ready(new() { Limit = 0 }).Total, Board.Get("1").Task.IsReady);
        }

        Assert.Equal(("", 0, false), At(TimeSpan.FromSeconds(3599)));
        Assert.Equal(("1", 1, true), At(TimeSpan.FromHours(1)));
        Do(new ChangeSetting("claim_grace", "30m"));
        Assert.Equal(("", 0, false), At(TimeSpan.FromSeconds(3599)));
        Assert.Equal(("1", 1, true), At(TimeSpan.FromHours(1)));
    }
}
