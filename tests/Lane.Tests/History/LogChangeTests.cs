using System.Text;

namespace Lane.Tests.History;

public class LogChangeTests : Story
{
    [Fact]
    public void Changes_AreWhole_ForEveryKindOfValue()
    {
        var (title, body) = (new string('t', 900), "First line\n\n" + new string('é', 5_000));
        Seed(Ana, "Short");
        Edit(Ana, "1", new() { Title = title, Labels = ["ui", "a b"], Body = body, Fields = new Dictionary<string, string> { ["sprint"] = "7" } });
        var comment = Do(Ana, new AddComment("1", body)).Detail!.Comments[0].Id;
        Do(Ana, new ClaimTasks(["1"]));
        Do(Ana, new ClaimTasks(["1"]));

        string[][] expected =
        [
            [$"title: Short -> {title}", "labels: null -> [ui, a b]", "fields.sprint: null -> 7", $"body: null -> {body}"],
            [$"comments.{comment}: null -> {body}"],
            ["claim: null -> ana"],
            [],
        ];
        Assert.Equal(expected, Changes(Ana, "1")[1..]);
        Assert.All(Ana.Log(), entry => Assert.Empty(entry.Changes));
    }

    [RefsFact]
    public void Changes_MadeWithGit_AreInTheTasksLog_WithKeysThatLaneDoesNotKnow()
    {
        var path = TestRepo.TaskPath(Do(Ana, new CreateTask("A")).Tasks[0].Id);
        var text = Encoding.UTF8.GetString(Repo.ReadFromBoard(path));
        Repo.CommitToBoard(path, text.Replace("title: A", "title: A\nvendor: {ticket: 12, tags: [x]}", StringComparison.Ordinal));
        Repo.CommitToBoard(path, "not a task");

        var entries = Ana.Log(new LogQuery { Task = Path.GetFileNameWithoutExtension(path), Actor = "By Hand", IncludeChanges = true });

        Assert.Equal(["vendor.ticket: null -> 12", "vendor.tags: null -> [x]"], Show(entries[0].Changes));
        Assert.Equal(("file", "not a task"), (entries[1].Changes[0].Field, entries[1].Changes[0].After));
    }

    [Fact]
    public void Changes_OfABatch_BelongToEachTask_Once()
    {
        Seed(Ana, "A", "B");
        Do(Ana, new Batch([new EditTasks(["1"], new() { Priority = "high" }), new EditTasks(["2"], new() { Priority = "low" }), new EditTasks(["1"], new() { Priority = "critical" })]));

        Assert.Equal([[], ["priority: medium -> low"], ["priority: medium -> critical"]], Ana.Log(new LogQuery { Last = 3, IncludeChanges = true }).Select(entry => Show(entry.Changes)));
    }

    [RefsFact]
    public void Changes_AcrossRebasesMergesAndCandidates_AreOnlyEachActorsOwn()
    {
        var (ana, ben) = Shared("A", "B");
        Edit(ana, "1", new() { Priority = "high" });
        Edit(ben, "1", new() { Title = "Rebased" });
        Edit(ana, "1", new() { AddLabels = ["merged"] }, offline: true);
        Do(ana, new CreateTask("Numbered in the next candidate"), new WriteOptions { Offline = true });
        Do(ana, new ClaimTasks(["1"]));
        ben.Sync();

        string[][] expected = [["priority: medium -> high"], ["title: A -> Rebased"], ["labels: null -> [merged]"], ["claim: null -> ana"]];
        Assert.Equal(expected, Changes(ben, "1")[1..]);
        Assert.Single(Changes(ben, "3"));
    }

    [RefsFact]
    public void Changes_OfALongLog_AreTheSameFromTheIndexAsFromGit()
    {
        var path = TestRepo.TaskPath(Do(Ana, new CreateTask("null") { Changes = new() { Body = "Text" } }).Tasks[0].Id);
        var text = Encoding.UTF8.GetString(Repo.ReadFromBoard(path));
        foreach (var value in new[] { "1", "'1'", "''", "[]", "{}", "[a, [b, ~], {c: 2}]", "{d: {e: true}}", "日本語", "~" })
        {
            Repo.CommitToBoard(path, text.Replace("status:", $"odd: {value}\nstatus:", StringComparison.Ordinal));
        }

        string[] Read() =>
        [
            .. Ana.Log(new LogQuery { Task = "1", IncludeChanges = true }).SelectMany(entry => entry.Changes)
                .Select(change => $"{change.Field} {change.IsBody} {change.BeforeValue.Canonical} {change.AfterValue.Canonical}"),
        ];
        var fromGit = Read();

        Assert.Equal(10, Ana.Read(board => board.KnownChanges(Path.GetFileNameWithoutExtension(path))).Count);
        Assert.Equal(fromGit, Read());
    }

    [Fact]
    public void Changes_ToSettings_ShowTheDefaultThatWasInForce()
    {
        Do(Ana, new ChangeSetting("claim_timeout", "2h"));
        Do(Ana, new ChangeSetting("workflow.review.limit", "3"));

        Assert.Equal(["claim_timeout: 1h -> 2h", "workflow.review.limit: null -> 3"], Show(Ana.Log(new LogQuery { Last = 2, IncludeChanges = true }).SelectMany(entry => entry.Changes)));
    }

    [Fact]
    public void Log_ByLabelAndTime_IncludesBothEndsAndDeletedTasks()
    {
        Seed(Ana, "A", "B", "C");
        Now += TimeSpan.FromDays(1);
        Do(Ana, new EditTasks(["1", "2"], new() { Labels = ["bug"] }));
        Now += TimeSpan.FromDays(1) + TimeSpan.FromMilliseconds(300);
        Do(Ana, new DeleteTasks(["2"]));
        string Log(LogQuery query) => string.Join(", ", Ana.Log(query).Select(entry => $"{entry.Action} {entry.TaskNumber}"));

        Assert.Equal("create 1, create 2, edit 1, edit 2, delete 2", Log(new() { Labels = ["BUG"] }));
        Assert.Equal("edit 1, edit 2", Log(new() { Since = "2027-03-02", Until = "2027-03-02" }));
        Assert.Equal("edit 1, edit 2, delete 2", Log(new() { Since = "-1d" }));
        Assert.Equal("delete 2", Log(new() { Since = Times.Show(Now), Until = Times.Show(Now) }));
        Assert.Equal("delete 2", Log(new() { Since = Ana.Log()[^2].Commit }));
        Assert.Contains("'soon'", Fails("bad_date", () => Log(new() { Since = "soon" })).Message);
        Fails("bad_date", () => Log(new() { Since = "--all" }));
        Fails("usage", () => Log(new() { Since = "today", Until = "2027-03-01" }));
    }

    private static string[][] Changes(Board board, string task) => [.. board.Log(new LogQuery { Task = task, IncludeChanges = true }).Select(entry => Show(entry.Changes))];
}
