using Lane.Documents;

namespace Lane.Tests.History;

public class UndoTests : Story
{
    [Fact]
    public void Undo_Repeated_WalksBackToTheBeginning_AndNeverFreesANumber()
    {
        Seed(Ana, "A");
        Edit(Ana, "1", new() { Priority = "high", Body = "Text" });
        Do(Ana, new AddComment("1", "Note"));
        Do(Ana, new CloseTasks(["1"]) { Reason = "Fixed" });

        Assert.Equal(("backlog", null), Undo(Ana).Tasks.Select(task => (task.Status, task.Closed)).Single());
        Assert.Empty(Undo(Ana).Detail!.Comments);
        Edit(Ana, "1", new() { Title = "In between" });
        Assert.Equal("A", Undo(Ana).Tasks[0].Title);
        Assert.Equal(("medium", ""), Undo(Ana).Detail is { } detail ? (detail.Task.Priority, detail.Body) : default);
        Undo(Ana);

        Fails("task_deleted", () => Ana.Get("1"));
        Fails("nothing_to_undo", () => Undo(Ana));
        Assert.Equal(2, Do(Ana, new CreateTask("B")).Tasks[0].Number);
    }

    [Fact]
    public void Undo_OfADelete_BringsBackCommentsAttachmentsAndLinks_ButNoClaim()
    {
        Seed(Ana, "Gone", "Child", "Waits", "Moved on", "Other parent");
        var id = Ana.Get("1").Task.Id;
        byte[] picture = [0, 255, 13, 10];
        Repo.CommitToBoard(BoardPaths.Attachment(id, "shot.png", picture), picture);
        Do(Ben, new AddComment("1", "Ben's"));
        Do(Ben, new EditTasks(["2", "4"], new() { Parent = "1" }));
        Do(Ben, new EditTasks(["3"], new() { DependsOn = ["1"] }) { Claim = true });
        Do(Ana, new ClaimTasks(["1"]));
        Do(Ana, new DeleteTasks(["1"]));
        Edit(Ben, "3", new() { AddDependsOn = ["5"] });
        Edit(Ben, "4", new() { Parent = "5" });

        var back = Undo(Ana).Detail!;

        Assert.Equal((id, 1, null, "Ben's"), (back.Task.Id, back.Task.Number, back.Task.Claim, Assert.Single(back.Comments).Body));
        Assert.Equal(picture, Repo.ReadFromBoard(BoardPaths.Attachment(id, "shot.png", picture)));
        Assert.Equal("Child", Assert.Single(back.Children).Title);
        Assert.Equal([1, 5], Ana.Get("3").Dependencies.Select(task => task.Number));
        Assert.Empty(Ana.Check());
    }

    [Fact]
    public void Undo_KeepsLaterEditsOfOtherValues()
    {
        Do(Ana, new CreateTask("A") { Changes = new() { Labels = ["old"], Body = "one\ntwo\nthree" } });
        Edit(Ana, "1", new() { Priority = "high", Labels = ["ana"], Body = "ONE\ntwo\nthree", Fields = new Dictionary<string, string> { ["sprint"] = "7" } });
        Edit(Ben, "1", new() { Title = "Ben's", AddLabels = ["ben"], Append = "four", Fields = new Dictionary<string, string> { ["team"] = "web" } });

        var detail = Undo(Ana).Detail!;

        Assert.Equal(("Ben's", "medium", "one\ntwo\nthree\n\nfour"), (detail.Task.Title, detail.Task.Priority, detail.Body));
        Assert.Equal(["ben", "old"], detail.Task.Labels.Order());
        Assert.Equal(["team"], detail.Task.Fields.Keys);
    }

    [Fact]
    public void Undo_WhereItWouldEraseALaterEdit_SaysWhoseAndChangesNothing()
    {
        Seed(Ana, "A", "B");
        Do(Ana, new EditTasks(["1", "2"], new() { Priority = "high", Body = "Ana's" }));
        Edit(Ben, "2", new() { Priority = "low" });
        Refused("ben has since changed the priority of L-2");

        // The value is the same again, but it is now ben's choice.
        Edit(Ben, "2", new() { Priority = "high" });
        Refused("ben has since changed the priority of L-2");
        Undo(Ben);
        Undo(Ben);
        Edit(Ben, "1", new() { Body = "Ben's" });
        Refused("ben has since changed the body of L-1");
        Undo(Ben);
        Do(Ben, new DeleteTasks(["1"]));
        Refused("ben has since deleted L-1");
        Undo(Ben);

        Assert.All(Undo(Ana).Tasks, task => Assert.Equal("medium", task.Priority));
    }

    [Fact]
    public void Undo_OfACreate_IsRefusedOnceOthersHaveBuiltOnTheTask()
    {
        Seed(Ana, "A");
        Do(Ben, new AddComment("1", "Mine"));
        Refused("ben has since commented on L-1");
        Undo(Ben);
        Do(Ben, new CreateTask("B") { Changes = new() { DependsOn = ["1"] } });
        Refused("ben has since linked L-2 to L-1");
    }

    [Fact]
    public void Undo_GivesUpAClaimItTook_RevivesNone_AndRespectsOthers()
    {
        Seed(Ana, "A");
        Edit(Ana, "1", new() { Priority = "high" });
        Do(Ana, new PickTask { MoveTo = "in-progress" });
        Do(Ana, new ClaimTasks(["1"]));
        Do(Ana, new CloseTasks(["1"]));
        Assert.Equal(("in-progress", null), Undo(Ana).Tasks.Select(task => (task.Status, task.Claim)).Single());
        Assert.Equal(("backlog", null), Undo(Ana).Tasks.Select(task => (task.Status, task.Started)).Single());
        Do(Ana, new PickTask());
        Assert.Null(Undo(Ana).Tasks[0].Claim);

        Do(Ben, new ClaimTasks(["1"]));
        Fails("claimed", () => Undo(Ana));
        Assert.Equal(("medium", "ben"), Do(Ana, new UndoChange(), new WriteOptions { Force = true }).Tasks.Select(task => (task.Priority, task.ClaimedBy)).Single());
    }

    [Fact]
    public void Undo_OfARelease_IsRefusedWithTheWayPastIt()
    {
        Seed(Ana, "A");
        Edit(Ana, "1", new() { Priority = "high" });
        Do(Ben, new ClaimTasks(["1"]));
        Edit(Ben, "1", new() { Title = "Ben's" });
        Do(Ben, new ReleaseTasks(["1"]));

        var refusal = Fails("nothing_to_take_back", () => Undo(Ben));

        Assert.Contains("never revived", refusal.Message);
        Assert.Equal("A", Do(Ben, new UndoChange { Commit = refusal.Hint.Split(' ')[^1] }).Tasks[0].Title);
        Assert.Contains("claim L-1", Fails("nothing_to_take_back", () => Undo(Ben)).Message);
        Fails("not_own_change", () => Do(Ben, new UndoChange { Commit = Ana.Log(new LogQuery { Actor = "ana" })[^1].Commit }));
        Fails("unknown_commit", () => Do(Ben, new UndoChange { Commit = "1" }));
    }

    [Fact]
    public void Undo_OfAnUndo_DoesTheChangeAgain()
    {
        Seed(Ana, "A");
        Edit(Ana, "1", new() { Priority = "high" });
        Undo(Ana);

        Assert.Equal("high", Do(Ana, new UndoChange { Commit = Ana.Log()[^1].Commit }).Tasks[0].Priority);
        Assert.Equal("medium", Undo(Ana).Tasks[0].Priority);
    }

    [Fact]
    public void Undo_OfASetting_KeepsOthersSettings_AndStrandsNoTask()
    {
        Seed(Ana, "A");
        Do(Ana, new ChangeSetting("statuses", "backlog,qa,done"));
        Do(Ben, new ChangeSetting("claim_timeout", "2h"));
        Do(Ben, new MoveTasks(["1"], "qa"));
        Fails("status_in_use", () => Undo(Ana));
        Undo(Ben);

        Undo(Ana);

        Assert.Equal((7, TimeSpan.FromHours(2)), (Ana.GetConfig().Workflow.Statuses.Count, Ana.GetConfig().ClaimTimeout));
    }

    [Fact]
    public void Undo_NeedsNoTransition_ButKeepsToLimitsCyclesAndRoles()
    {
        Seed(Ana, "A", "B");
        Do(Ana, new Batch([new ChangeSetting("workflow.review.to", "done"), new ChangeSetting("workflow.todo.limit", "1")]));
        Do(Ben, new MoveTasks(["1"], "todo"));
        Do(Ben, new MoveTasks(["1"], "review"));
        Do(Ana, new MoveTasks(["2"], "todo"));
        Fails("limit", () => Undo(Ben));
        Undo(Ana);
        Assert.Equal("todo", Undo(Ben).Tasks[0].Status);

        Edit(Ben, "1", new() { DependsOn = ["2"] });
        Edit(Ben, "1", new() { DependsOn = [] });
        Edit(Ana, "2", new() { DependsOn = ["1"] });
        Fails("cycle", () => Undo(Ben));

        Do(Ana, new CloseTasks(["2"]));
        Do(Ben, new ReopenTasks(["2"]));
        Do(Ben, new ChangeSetting("prefix", "B"));
        Seed(Ben, "Ben's");
        Do(Ana, new ChangeSetting("agents.may_not", "close,delete,configure"));
        Assert.Equal(
            ["close tasks", "change the settings", "delete"],
            Ana.Log(new LogQuery { Actor = "ben", Last = 3 }).Select(entry => Fails("role", () => Do(Ben, new UndoChange { Commit = entry.Commit })).Message.Split(["may not ", " ("], default)[1]));
    }

    [RefsFact]
    public void Undo_OnASharedBoard_SeesPastRebasesAndNumbers_AndLooksAtTheRemoteFirst()
    {
        var (ana, ben) = Shared("A");
        Edit(ben, "1", new() { Title = "Ben's" });
        Edit(ana, "1", new() { Priority = "high" });
        Do(ana, new CreateTask("Numbered by a commit of its own"));
        Do(ana, new DeleteTasks(["2"]));

        Assert.Equal((2, SyncState.Published), Undo(ana) is var back ? (back.Tasks[0].Number, back.Sync) : default);
        Undo(ana);
        Edit(ben, "1", new() { Priority = "low" });
        Assert.Contains("ben has since", Fails("edited_since", () => Undo(ana)).Message);
        Undo(ben);
        Undo(ana);
        ben.Sync();

        Assert.Equal(("Ben's", "medium"), ben.List().Tasks.Select(task => (task.Title, task.Priority)).Single());
        Assert.Empty(ben.Conflicts());
    }

    [RefsFact]
    public void Undo_OfAnOfflineEditThatLostItsMerge_LeavesTheWinner()
    {
        var (ana, ben) = Shared("A");
        Edit(ana, "1", new() { Priority = "high" }, offline: true);
        Edit(ben, "1", new() { Priority = "low" });

        Assert.Contains("ben has since changed the priority", Fails("edited_since", () => Undo(ana)).Message);
    }

    private WriteResult Undo(Board board) => Do(board, new UndoChange());

    private void Refused(string reason)
    {
        var before = Repo.BoardTree;
        var error = Fails("edited_since", () => Undo(Ana));
        Assert.Contains(reason, error.Message);
        Assert.Equal((ErrorKind.Refused, before), (error.Kind, Repo.BoardTree));
    }
}
