using Lane.Documents;

namespace Lane.Tests.History;

public class FlowTests : Story
{
    [Fact]
    public void Completed_CountsWhatWasDone_WhateverBecameOfItButReopening()
    {
        Seed(Ana, "Done", "Archived", "Deleted", "Archived, deleted", "Reopened", "Cancelled", "Cancelled, archived", "Open, archived", "Open, deleted");
        Edit(Ana, "3", new() { Labels = ["bug"] });
        Do(Ana, new CloseTasks(["2", "3", "4", "5"]));
        var closed = Now;
        Now += TimeSpan.FromDays(2);
        Do(Ana, new CloseTasks(["1"]));
        Do(Ana, new ReopenTasks(["5"]));
        Do(Ana, new MoveTasks(["6", "7"], "cancelled"));
        Do(Ana, new ArchiveTasks(["2", "4", "7", "8"]));
        Do(Ana, new DeleteTasks(["3", "4", "9"]));
        Do(Ana, new CreateTask("A mistake") { Changes = new() { Status = "done" } });
        Do(Ana, new UndoChange());
        static string Numbers(IEnumerable<CompletedTask> done) => string.Join(' ', done.Select(one => $"{one.Task.Number}{(one.IsDeleted ? "x" : "")}"));

        Assert.Equal("2 3x 4x 1", Numbers(Ana.Completed()));
        Assert.All(Ana.Completed(until: "2027-03-01"), one => Assert.Equal(closed, one.Time));
        Assert.Equal("1", Numbers(Ana.Completed(since: "-1d")));
        Assert.Equal("3x", Numbers(Ana.Completed(new TaskQuery { Text = "label:bug" })));

        Do(Ana, new MoveTasks(["2"], "todo"));
        Do(Ana, new UndoChange());
        Assert.Equal("2 3x 4x 1", Numbers(Ana.Completed()));
        Do(Ana, new MoveTasks(["2"], "todo"));
        Do(Ana, new ArchiveTasks(["2"]));
        Assert.Equal("3x 4x 1", Numbers(Ana.Completed()));
    }

    [Fact]
    public void Metrics_MeasureTheTimesThatTasksCarry()
    {
        var start = Now;
        Seed(Ana, [.. Enumerable.Range(1, 13).Select(i => $"Task {i}")]);
        Now = start.AddDays(1);
        Do(Ana, new MoveTasks([.. Enumerable.Range(1, 11).Select(i => i.ToString())], "in-progress"));
        for (var i = 1; i <= 10; i++)
        {
            Now = start.AddDays(1 + i);
            Do(Ana, new CloseTasks([i.ToString()]));
        }

        Do(Ana, new MoveTasks(["12"], "cancelled"));
        Do(Ana, new DeleteTasks(["1"]));
        Now = start.AddDays(14).AddMinutes(1);

        var all = Ana.Metrics(interval: FlowInterval.Week);

        Assert.Equal((13, 10, 1, 2), (all.Created, all.Completed, all.Cancelled, all.Open));
        Assert.Equal([5, 9, 10, 10], new[] { all.CycleTime!.P50, all.CycleTime.P85, all.CycleTime.P95, all.CycleTime.Max }.Select(span => span.TotalDays));
        Assert.Equal((10, 6), (all.LeadTime!.Count, all.LeadTime.P50.TotalDays));
        Assert.Equal([(1, 5, 2, 6, 5), (8, 5, 1, 1, 10), (15, 0, 1, 1, 10)], all.Steps.Select(step => (step.Start.Day, step.Completed, step.Waiting, step.InProgress, step.Done)));
        Assert.Equal((11, 13), all.Ageing.Select(one => (one.Task.Number, one.Age.TotalDays)).Single());
        Assert.Equal([1, 0, 1, 0, 9, 1, 0], all.ByStatus.Values);

        var part = Ana.Metrics(since: "2027-03-04", until: "2027-03-05");
        Assert.Equal((FlowInterval.Day, 0, 2), (part.Interval, part.Created, part.CycleTime!.Count));
        Assert.Equal([(9, 2), (8, 3)], part.Steps.Select(step => (step.InProgress, step.Done)));
        Assert.Null(Ana.Metrics(new TaskQuery { Text = "title:*13" }).LeadTime);
    }

    [RefsFact]
    public void Metrics_OfTasksWithNoHistoryHere_UseTheirOwnTimes_AndSkipImpossibleOnes()
    {
        void Add(string id, string fields) => Repo.CommitToBoard(BoardPaths.Task(id), $"---\ntitle: {id}\n{fields.Replace(", ", "\n", StringComparison.Ordinal)}\n---\n");
        Assert.Equal((0, 1), Ana.Metrics() is var empty ? (empty.Completed, empty.Steps.Count) : default);
        Add("aaaaaaaaaa", "status: done, created: 2027-01-01, started: 2027-01-05, closed: 2027-01-11");
        Add("bbbbbbbbbb", "status: done, created: 2027-02-01, closed: 2027-01-20");
        Add("cccccccccc", "status: done, closed: 2027-01-20");
        Add("dddddddddd", "status: archived, created: 2027-01-01, closed: 2027-01-31");
        Repo.CommitToBoard(BoardPaths.History("dddddddddd"), """{"time":"2027-01-31T00:00:00Z","actor":"fox","action":"move","detail":"review -> done"}""");
        Add("eeeeeeeeee", "status: archived, created: 2027-01-01, closed: 2027-01-31");

        var metrics = Ana.Metrics();

        Assert.Equal((FlowInterval.Week, 12, 4, 1), (metrics.Interval, metrics.Steps.Count, metrics.Completed, metrics.Cancelled));
        Assert.Equal((2, 10, 30, 6), (metrics.LeadTime!.Count, metrics.LeadTime.P50.TotalDays, metrics.LeadTime.Max.TotalDays, metrics.CycleTime!.Max.TotalDays));
        Assert.All(metrics.Steps, step => Assert.True(step is { Waiting: >= 0, InProgress: >= 0 }));
        Assert.Equal(4, Ana.Metrics(since: "0001-01-02").Completed);
    }
}
