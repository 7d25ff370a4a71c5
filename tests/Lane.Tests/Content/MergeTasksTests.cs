namespace Lane.Tests.Content;

public class MergeTasksTests : ContentTest
{
    [Fact]
    public void Survivor_GetsTheBodyCommentsFilesAndLabels_Once()
    {
        Apply(new SetLabel("small") { Group = "size" }, new SetLabel("large") { Group = "size" });
        Apply(
            Task("keep", new() { Labels = ["small"] }), Task("twin", new() { Labels = ["large", "ui"], Body = "Its text" }),
            new AddComment("@twin", "first"), new AddComment("@twin", "reply") { ReplyTo = "1" }, new AttachFiles("@twin", Files("log", "twin's")), new AttachFiles("@keep", Files("log", "own")));

        Apply(new MergeTasks(["2"], "1"));

        var (kept, closed) = (Board.Get("1"), Board.Get("2"));
        Assert.Equal([("Merged from L-2: twin\n\nIts text", 0), ("first", 1), ("reply", 2)], Queries.TaskContent.Threads(kept.Comments).Select(place => (place.Comment.Body, place.Depth)));
        Assert.Equal(("small,ui", 2), (string.Join(',', kept.Task.Labels), kept.Attachments.Count));
        Assert.Equal(("cancelled", "duplicate", "keep"), (closed.Task.Status, closed.Resolution, Assert.Single(closed.Linked["duplicates"]).Title));
        Assert.False(Apply(new MergeTasks(["2"], "1")).Changed);
        Fails("survivor_is_duplicate", new MergeTasks(["1"], "2"));
        Fails("self_merge", new MergeTasks(["1"], "1"));
    }

    [Fact]
    public void Links_GoToTheSurvivor_WithoutMakingACycle()
    {
        Apply(
            Task("epic", new()), Task("need", new()), Task("twin", new() { Parent = "@epic", DependsOn = ["@need"] }), Task("first", new() { DependsOn = ["@twin"] }),
            Task("keep", new() { Parent = "@twin", DependsOn = ["@first", "@twin"] }), Task("child", new() { Parent = "@twin", DependsOn = ["@twin"] }),
            Task("other", new() { DependsOn = ["@keep"] }), new LinkTasks("@twin", "depends-on", ["@epic"]), new LinkTasks("@other", "related", ["@twin"]), new LinkTasks("@twin", "related", ["@keep", "@need"]));
        Board.Apply(new ClaimTasks(["6"]), Bot);

        var result = Apply(new MergeTasks(["3"], "5"));

        var kept = Board.Get("5");
        static string Titles(IEnumerable<TaskItem> tasks) => string.Join(' ', tasks.Select(task => task.Title));
        Assert.Equal(
            ("epic", "epic need first", "child other", "child", "need other"),
            (kept.Parent?.Title, Titles(kept.Dependencies), Titles(kept.Dependents), Titles(kept.Children), Titles(kept.Linked["related"])));
        Assert.Equal("Left out 'L-4 depends-on L-5', which would make a cycle.", Assert.Single(result.Notices));
        Assert.Empty(Board.Check());
    }

    [Fact]
    public void ClaimsAndRoles_AreRespected()
    {
        Apply(Task("keep", new()), Task("twin", new()), Task("third", new()), new ClaimTasks(["@twin"]), new ChangeSetting("agents.may_not", "close"));

        Fails("claimed", new MergeTasks(["2"], "1"), Bot);
        Fails("claimed", new MergeTasks(["1"], "2"), Bot);
        Fails("role", new MergeTasks(["3"], "1"), Bot);
    }

    [RefsFact]
    public void TwoClonesThatMergeTheSame_RepeatNothing()
    {
        Apply(Task("keep", new()), Task("twin", new()), new AddComment("@twin", "text"));
        var ben = Share();

        ben.Apply(new MergeTasks(["2"], "1"), Offline);
        Apply(new MergeTasks(["2"], "1"));
        ben.Sync();

        Assert.Equal((2, 0), (ben.Get("1").Comments.Count, ben.Conflicts().Count));
    }

    private static CreateTask Task(string title, TaskChanges changes) => new(title) { Key = title, Changes = changes };
}
