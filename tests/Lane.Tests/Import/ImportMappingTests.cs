using Lane.Documents;

namespace Lane.Tests.Import;

public class ImportMappingTests : ImportTest
{
    [Fact]
    public void EveryValueOfTheRecord_HasItsKey()
    {
        Import(
            Item("m", "Beta") with { Type = "milestone" },
            Item("T-1") with
            {
                Number = 7,
                Status = "In Review",
                Priority = "crit",
                Class = "expedite",
                Type = "bug",
                Author = "cy",
                Labels = ["ui", " UI ", ""],
                Assignees = ["ben"],
                Milestone = "M",
                Start = new(2027, 1, 2),
                Due = new(2027, 1, 3),
                DeferredUntil = At("2027-01-01"),
                Awaiting = "input",
                Estimate = 2.50m,
                Spent = 1,
                Requires = ["approval"],
                BlockReason = "no key",
                Created = At("2026-01-01T10:00:00Z"),
                Started = At("2026-01-02"),
                Body = "One\r\nTwo",
                Checklist = [new("Write", true), new("It works", false, IsCriterion: true)],
            });

        Assert.Equal("7 | In Review | critical | expedite | bug | cy | [ui] | [ben] | <Beta>", Stored("t-1", "number status priority class type author labels assignees milestone"));
        Assert.Equal("2027-01-02 | 2027-01-03 | 2027-01-01T00:00:00Z | input | 2.5 | 1 | [approval] | no key", Stored("old:T-1", "start due deferred_until awaiting estimate spent requires blocked"));
        Assert.Equal("2026-01-01T10:00:00Z | 2026-01-02T00:00:00Z | 2026-01-02T00:00:00Z", Stored("7", "created started updated"));
        Assert.Equal("One\nTwo\n\n## Checklist\n\n- [x] Write\n\n## Acceptance criteria\n\n- [ ] It works", Board.Get("7").Body.TrimEnd());
        Assert.Equal(Category.Review, Board.Get("7").Task.Category);
        Assert.Empty(Board.Check());
    }

    [Fact]
    public void Links_AreStoredOnceAndInLanesDirection()
    {
        var report = Import(
            Item("a", "A") with { Links = [("blocks", "b"), ("child", "c"), ("related", "b"), ("discovered_from", "c"), ("duplicated-by", "c"), ("related", "gone")] },
            Item("b", "B") with { DependsOn = ["a"], Links = [("relates-to", "a")] },
            Item("c", "C"));

        Assert.Equal("- | - | {related: [<B>], discovered-from: [<C>]}", Stored("old:a", "parent depends_on links"));
        Assert.Equal("- | [<A>] | -", Stored("old:b", "parent depends_on links"));
        Assert.Equal("<A> | - | {duplicates: [<A>]}", Stored("old:c", "parent depends_on links"));
        Assert.Equal([("a.md", "its 'related' link gone doesn't exist")], report.Skipped);
        Assert.Contains(Board.GetConfig().LinkKinds, kind => kind is { Name: "discovered-from", Inverse: "led-to" });
        Assert.Empty(Board.Check());
    }

    [Fact]
    public void ParentsInACycle_LoseOneLink()
    {
        var report = Import(Item("a") with { Parent = "b" }, Item("b") with { Parent = "a" });

        Assert.Contains("a -> b -> a", Assert.Single(report.Skipped).Reason);
        Assert.Single(Board.List().Tasks, task => task.Parent is not null);
    }

    [Theory]
    [InlineData("4,3,2,1,0", "0,1,2,3,4,9", "critical,high,medium,low,lowest,lowest", "lowest,low,medium,high,critical")]
    [InlineData("1,2,3", "3,1", "high,low", "low,medium,high,critical")]
    [InlineData("", "P0,p2,P7,none", "critical,medium,P7,medium", "P7,low,medium,high,critical")]
    [InlineData("", "Highest,Lowest,Urgent,Low", "highest,lowest,urgent,low", "lowest,low,medium,high,urgent,highest,critical")]
    [InlineData("", "3 - Low,P1 (High),Must have,Could have", "low,high,must have,could have", "could have,low,medium,high,must have,critical")]
    [InlineData("could,medium,must", "must,could", "must,could", "could,low,medium,must,high,critical")]
    public void Priorities_KeepTheirOrder_OnABoardWithItsOwn(string scale, string used, string mapped, string all)
    {
        Board.Init();
        var source = Source([.. used.Split(',').Select((name, i) => Item($"t{i}") with { Priority = name })]);
        source.Priorities.AddRange(scale.Split(',', StringSplitOptions.RemoveEmptyEntries));

        Import(source);

        Assert.Equal(mapped, string.Join(',', Board.List().Tasks.Select(task => task.Priority)));
        Assert.Equal(all, string.Join(',', Board.GetConfig().Priorities));
    }

    [Fact]
    public void Statuses_JoinTheBoardsOwnSpelling_OrAreAddedWithTheirCategory()
    {
        Board.Init();
        Board.Apply(new CreateTask("First"));

        var report = Import(
            Item("a") with { Status = "In-Progress " }, Item("b") with { Status = "To do" }, Item("c") with { Status = "Won't Do" },
            Item("d") with { Status = "Live", Closed = At("2026-01-01") }, Item("e") with { Status = "cool" });

        Assert.Equal(
            ["backlog Open", "in-progress Active", "todo Open", "Won't Do Cancelled", "Live Done", "cool Active"],
            Board.List(new TaskQuery { IncludeClosed = true }).Tasks.Select(task => $"{task.Status} {task.Category}"));
        Assert.Contains("'cool'", Assert.Single(report.Warnings));
    }

    [Fact]
    public void UnusedBoard_TakesTheSourcesSpelling_AndStillKnowsItsOwn()
    {
        Board.Init();

        Import(Item("a") with { Status = "In Progress" }, Item("b") with { Status = "To Do" });
        Board.Apply(new MoveTasks(["old:b"], "in-progress"));

        Assert.Equal(["In Progress", "In Progress"], Board.List().Tasks.Select(task => task.Status));
        Assert.Equal(7, Board.GetConfig().Workflow.Statuses.Count);
        Assert.Empty(Board.Check());
    }

    [Fact]
    public void NewBoard_TakesTheSourcesSettings()
    {
        var source = Source(Item("a"));
        (source.Name, source.Description, source.Instructions, source.DefaultStatus, source.DefaultPriority, source.Health) = ("Shop", "About", "Test first", "next", "p1", "odd");
        source.Statuses.AddRange([("ideas", null), ("next", null), ("live", Category.Done)]);
        source.Priorities.AddRange(["p3", "p2", "p1"]);
        source.Labels.Add(new("ui", "#ff0000", "Screens", "area"));
        (source.Transitions["ideas"], source.StatusLimits["next"]) = (["next"], 3);

        var report = Import(source);

        var config = Board.GetConfig();
        Assert.Equal(("Shop", "About", "Test first", "next", "high"), (config.Name, config.Description, config.Instructions, config.DefaultStatus, config.DefaultPriority));
        Assert.Equal(("#ff0000", "Screens", "area"), Assert.Single(config.Labels) is var label ? (label.Color, label.Description, label.Group) : default);
        Assert.Equal(("next", 3), (Assert.Single(config.Workflow.Statuses[0].Transitions).To, config.Workflow.Statuses[1].Limit));
        Assert.Contains("health", Assert.Single(report.Warnings));
    }

    [Fact]
    public void Ranks_FollowTheirValues()
    {
        double[] ranks = [2.5, -3, 1e13, 2, 2.25, 1000, 0, 2e13];

        Import([.. ranks.Select(rank => Item($"r{rank}", $"{rank}") with { Rank = rank })]);

        Assert.Equal(ranks.Order().Select(rank => $"{rank}"), Board.Ready().Tasks.Select(task => task.Title));
    }

    [Fact]
    public void UnknownFields_BecomeCustomOnes_AndNothingLongIsLost()
    {
        var (text, huge) = (new string('x', 1001), new string('y', (1 << 20) + 1));
        static YamlValue Of(string value) => YamlValue.Of(value);

        Import(
            Item("a") with { Body = "Text", Extra = [("Story Points?", Of("3")), ("status", Of("x")), ("2fa", Of("on")), ("empty", Of(" ")), ("log", Of(text)), ("run", YamlValue.List([text]))] },
            Item("b", text) with { Body = huge },
            Item("c", " ") with { Body = "# From the text\nMore" });

        Assert.Equal("""{Story_Points: "3", old_status: x, old_2fa: "on"}""", Stored("old:a", "fields"));
        Assert.Equal($"Text\n\n## log\n\n{text}", Board.Get("old:a").Body);
        Assert.Equal([$"run.yml: run: [{text}]\n"], Attachments("old:a"));
        Assert.Equal([$"description.md: {text}\n\n{huge}"], Attachments("old:b"));
        Assert.Equal("From the text", Stored("old:c", "title"));
    }

    [Fact]
    public void Comments_KeepTheirThreadsAndOrder_AndAttachmentsStayInTheirFolder()
    {
        var noon = At("2026-01-01T12:00:00Z");

        Import(Item("a") with
        {
            Comments = [new("1", "cy", noon, "One"), new("1", null, noon, "Two"), new("3", "di", null, "Three", ReplyTo: "1"), new("4", "di", noon, "Four", ReplyTo: "gone")],
            Attachments = [("../../config.yml", "a"u8.ToArray()), (".git", "b"u8.ToArray())],
        });

        Assert.Equal(["cy 2026-01-01T12:00:00Z: One", "unknown 2026-01-01T12:00:00Z: Two", "di 2026-01-01T12:00:00Z re One: Three", "di 2026-01-01T12:00:00Z: Four"], Comments("old:a"));
        Assert.Equal(["attachment.git: b", "config.yml: a"], Attachments("old:a"));
    }

    [Fact]
    public void OldIds_WorkBareOnlyWhereTheyCanMeanNothingElse()
    {
        Import(Item("129") with { Aliases = ["L-2", "web-4", "a b"] });

        Assert.Equal(["old:129", "old:L-2", "old:web-4", "old:a b", "web-4"], Board.Get("WEB-4").Aliases);
    }
}
