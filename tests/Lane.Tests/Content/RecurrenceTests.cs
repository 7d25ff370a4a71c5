using Lane.Documents;

namespace Lane.Tests.Content;

public class RecurrenceTests : ContentTest
{
    private static readonly RunRecurrences Run = new();

    [Fact]
    public void Run_MakesTheLatestOccurrenceOnce_InTheRecurrencesZone()
    {
        Apply(new SetRecurrence("Report") { Schedule = "daily", Zone = "Pacific/Kiritimati", Due = "+2d", Template = "bug", Changes = new() { Title = "{date} {week}", Priority = "HIGH", Type = "task" } });
        Now = Now.AddDays(3);
        Board.List();

        var result = Board.Apply(Run, Bot);

        var task = Assert.Single(result.Tasks);
        Assert.Equal(("2030-01-11 2030-W02", new DateOnly(2030, 1, 13), "high", "task", "ana"), (task.Title, task.Due, task.Priority, task.Type, task.Author));
        Assert.Equal((Ids.Derive("recur\nreport\n2030-01-11"), "bot"), (Board.Get("recur:report:2030-01-11").Task.Id, Board.Log()[^1].Actor));
        Assert.Contains("missed 3 earlier occurrences", Assert.Single(result.Notices));
        Assert.Equal(["1 recurring task is due. Make it with: lane recur run"], Notices);
        Apply(new DeleteTasks(["1"]), new SetRecurrence("report") { At = new(1, 0) });
        Assert.False(Apply(Run).Changed);
        Assert.StartsWith("2030-01-09", Apply(new RunRecurrences { Day = new(2030, 1, 9) }).Tasks[0].Title);
    }

    [Fact]
    public void SkipAndEnd_KeepOccurrencesFromBeingMade()
    {
        Apply(new SetRecurrence("r") { Schedule = "weekly", Zone = "UTC", Until = new(2030, 1, 21) });
        (int?, int?) Days() => (Board.GetRecurrence("r").Due?.Day, Board.GetRecurrence("r").Next?.Day);
        Assert.Equal((7, 14), Days());

        Apply(new SkipOccurrence("r"), new SkipOccurrence("r"));
        Assert.Equal((null, 21), Days());
        Fails("no_occurrence", new SkipOccurrence("r") { Day = new(2030, 1, 15) });
        Apply(new SkipOccurrence("r") { Day = new(2030, 1, 14), Unskip = true });
        Assert.Equal((null, 14), Days());

        Now = Now.AddDays(60);
        Assert.Equal("r 2030-01-21", Assert.Single(Apply(Run).Tasks).Title);
        Assert.Equal((null, null), Days());
        Fails("already_made", new SkipOccurrence("r") { Day = new(2030, 1, 21) });
    }

    [RefsTheory]
    [InlineData("close")]
    [InlineData("delete")]
    [InlineData("nothing")]
    public void LateOfflineRun_NeitherRepeatsNorReopensNorConflicts(string meanwhile)
    {
        Apply(new SaveTemplate("form") { Text = "- [ ] Step\n", Files = Files("form.txt", "form") }, new SetRecurrence("r") { Schedule = "weekly", Template = "form", Zone = "UTC" });
        var ben = Share();
        Apply(new SetRecurrence("r") { Changes = new() { Title = "Newer", Labels = ["new"] } });
        Apply(Run);
        Apply(meanwhile switch { "close" => new EditTasks(["1"], new() { Status = "done", Check = ["1"] }), "delete" => new DeleteTasks(["1"]), _ => Run });
        var expected = Repo.BoardTree;

        Now = Now.AddDays(2);
        Assert.Single(ben.Apply(Run, Offline).Tasks);
        ben.Sync();
        Board.Sync();

        Assert.Equal(expected, Repo.BoardTree);
    }

    [Fact]
    public void AgentMayRun_ButNotConfigure()
    {
        Apply(new SetRecurrence("r") { Schedule = "daily" }, new SaveTemplate("t") { Text = "" }, new ChangeSetting("agents.may_not", "create,configure"));

        Operation[] barred =
            [new SetRecurrence("r"), new SkipOccurrence("r"), new RemoveRecurrence("r"), new SaveTemplate("t") { Text = "" }, new RemoveTemplate("t"), new RunRecurrences { Day = new(2030, 2, 1) }];
        Assert.All(barred, operation => Fails("role", operation, Bot));
        Assert.Single(Board.Apply(Run, Bot).Tasks);
    }

    [Fact]
    public void BrokenRecurrence_IsReported_AndStopsNoOther()
    {
        Apply(new SetRecurrence("good") { Schedule = "daily" });
        Repo.CommitToBoard(BoardPaths.Recurrence("a"), "---\nschedule: [\n---\n");
        Repo.CommitToBoard(BoardPaths.Recurrence("b"), "---\nschedule: daily\nfrom: 2030-01-01\nzone: Mars/Olympus\n---\n");
        Repo.CommitToBoard(BoardPaths.Recurrence("c"), "---\nschedule: daily\nfrom: 2030-01-01\ntemplate: gone\n---\n");

        var result = Apply(Run);

        Assert.Equal((1, 3), (result.Tasks.Count, result.Notices.Count));
        Assert.Equal(["bad_recurrence", "bad_recurrence", "bad_recurrence"], Board.Check().Select(problem => problem.Code));
        Assert.Equal(["a", "b", "c"], Board.GetRecurrences().Where(one => one.Problem is not null).Select(one => one.Name));
        Apply(new RemoveRecurrence("a"), new SetRecurrence("b") { Zone = "UTC" }, new SetRecurrence("c") { Template = "" });
        Assert.Empty(Board.Check());
    }

    [Fact]
    public void BadRecurrence_IsRefused()
    {
        Fails("unknown_recurrence", new SetRecurrence("r"));
        Fails("bad_schedule", new SetRecurrence("r") { Schedule = "0 0 30 2 *" });
        Fails("bad_schedule", new SetRecurrence("r") { Schedule = "daily", Until = new(2029, 1, 1) });
        Fails("bad_recurrence", new SetRecurrence("r") { Schedule = "daily", From = DateOnly.MinValue });
        Fails("unknown_zone", new SetRecurrence("r") { Schedule = "daily", Zone = "Nowhere" });
        Fails("usage", new SetRecurrence("r") { Schedule = "daily", Due = "2030-05-01" });
        Fails("usage", new SetRecurrence("r") { Schedule = "0 9 * * *", At = new(9, 0) });
        Fails("unknown_status", new SetRecurrence("r") { Schedule = "daily", Changes = new() { Status = "nope" } });
        Apply(new SaveTemplate("t") { Text = "" }, new SetRecurrence("r") { Schedule = "daily", Template = "t" });
        Fails("template_in_use", new RemoveTemplate("t"));
    }
}
