namespace Lane.Tests.History;

public class DiffTests : Story
{
    [Fact]
    public void Diff_BetweenDatesOrRevisions_HasTheNetChange()
    {
        Seed(Ana, "Edited", "Removed", "Put back");
        var seeded = Ana.Log()[^1].Commit!;
        Now += TimeSpan.FromDays(1);
        Do(Ana, new EditTasks(["1", "3"], new() { Priority = "high" }));
        Edit(Ana, "3", new() { Priority = "medium" });
        var comment = Do(Ana, new AddComment("1", "Why?")).Detail!.Comments[0].Id;
        Do(Ana, new DeleteTasks(["2"]));
        Seed(Ana, "Added");
        Do(Ana, new ChangeSetting("prefix", "APP"));
        Now += TimeSpan.FromDays(1);
        Edit(Ana, "1", new() { Title = "Later" });

        Assert.All([Ana.Diff("2027-03-02", "2027-03-02"), Ana.Diff(seeded[..8], "yesterday")], diff =>
        {
            Assert.Equal(seeded, diff.From);
            Assert.Equal(["APP-4 Added", "APP-2 Removed", "APP-1 Edited"], diff.Added.Concat(diff.Removed).Concat(diff.Changed).Select(task => $"{task.Name} {task.Title}"));
            Assert.Equal(["priority: medium -> high", $"comments.{comment}: null -> Why?"], Show(diff.Changed[0].Changes));
            Assert.Equal(["prefix: L -> APP"], Show(diff.Settings));
        });
        Assert.Equal([1, 3, 4], Ana.Diff("2020-01-01").Added.Select(task => task.Number));
        Assert.Equal([1, 3, 4], Ana.Diff("now", "2020-01-01").Removed.Select(task => task.Number));
        Assert.True(Ana.Diff("2020-01-01", "2020-02-01").IsEmpty);
    }

    [RefsFact]
    public void Diff_FromATagOfTheCode_StartsAtItsTime()
    {
        Seed(Ana, "Before");
        World.Environment["GIT_COMMITTER_DATE"] = $"{Now.ToUnixTimeSeconds() + 30} +0000";
        Repo.Git("commit", "--allow-empty", "-m", "Release");
        Repo.Git("tag", "-a", "v1.0", "-m", "Release");
        Seed(Ana, "After");

        Assert.Equal("After", Assert.Single(Ana.Diff("v1.0").Added).Title);
    }

    [RefsFact]
    public void DiffUnpublished_HasOnlyThisClonesWaitingChanges()
    {
        var (ana, ben) = Shared("A", "B");
        Edit(ben, "2", new() { Priority = "low" });
        Edit(ana, "1", new() { Priority = "high" }, offline: true);
        ana.Sync(new SyncOptions { Direction = SyncDirection.Pull });

        Assert.Equal(["priority: medium -> high"], Show(Assert.Single(ana.DiffUnpublished().Changed).Changes));
        ana.Sync();
        Assert.True(ana.DiffUnpublished().IsEmpty);
    }

    [Fact]
    public void GetAt_ShowsATaskWithItsNeighboursAsTheyWere_AndLeavesTheBoardAlone()
    {
        Seed(Ana, "Parent", "Old title");
        var rev = Edit(Ana, "2", new() { Parent = "1", Body = "Text" }).Tasks[0].Rev;
        Do(Ana, new AddComment("2", "First"));
        Now += TimeSpan.FromDays(1);
        Do(Ana, new EditTasks(["1", "2"], new() { Title = "New title" }));
        Do(Ana, new AddComment("2", "Second"));
        Do(Ana, new DeleteTasks(["2"]));

        var then = Ana.GetAt("2", "2027-03-01");

        Assert.Equal(("Old title", "Text", "Parent", "First"), (then.Task.Title, then.Body, then.Parent!.Title, Assert.Single(then.Comments).Body));
        Assert.Equal("Old title", Assert.Single(Ana.GetAt("1", "yesterday").Children).Title);
        Assert.Equal(rev, Ana.GetAt("2", rev).Task.Rev);
        Assert.Equal(2, Ana.GetAt("2", Fails("task_deleted", () => Ana.GetAt("2", "now")).Hint.Split(' ')[^1]).Comments.Count);
        Fails("task_not_found", () => Ana.GetAt("2", "2027-02-01"));
        Assert.Equal("New title", Assert.Single(Ana.List().Tasks).Title);
    }

    [Fact]
    public void GetAt_ShowsAClaimThatWasLiveThen()
    {
        Seed(Ana, "A");
        Do(Ana, new ClaimTasks(["1"]));
        var claimed = Times.Show(Now);
        Now += TimeSpan.FromDays(3);

        Assert.Equal(("ana", null), (Ana.GetAt("1", claimed).Task.ClaimedBy, Ana.GetAt("1", "yesterday").Task.ClaimedBy));
    }
}
