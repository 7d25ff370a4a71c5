namespace Lane.Tests.Planning;

public class QueryTests : PlanningTest
{
    public QueryTests() => Begin(
        """
        fields:
          severity: {values: [minor, major, blocker]}
          cost: {type: number}
          found: {type: date}
          public: {type: flag}
          platforms: {type: list}
        links: {causes: caused-by}
        views:
          ui: {query: "label:ui", sort: ["-number"]}
          finished: {query: "is:done"}
        """,
        "Launch|'type': 'milestone', 'due': '2027-04-01'",
        "LCD driver crash|'status': 'todo', 'priority': 'high', 'labels': ['ui', 'area/hw'], 'assignees': 'ana', 'due': '2027-03-09', 'estimate': 2, 'milestone': '@Launch', "
            + "'fields': {'severity': 'blocker', 'cost': 10.5, 'found': '2027-02-01', 'public': true, 'platforms': ['linux', 'mac']}, 'body': 'Out of MEMORY in the Größe code'",
        "Docs|'status': 'review', 'labels': ['ui', 'wip'], 'assignees': ['ben', 'me too'], 'due': '2027-03-12', 'estimate': '30m', 'parent': '@LCD driver crash', 'fields': {'severity': 'minor', 'cost': 9, 'Story Points': 3}",
        "Old driver|'status': 'done', 'priority': 'critical', 'labels': 'ui', 'created': '2026-12-01T12:00:00Z'",
        "Later|'priority': 'low', 'labels': ['needs design', 'none'], 'depends_on': '@Docs', 'checklist': ['one', 'two'], 'awaiting': 'input'",
        "{'op': 'comment', 'id': '@Later', 'body': 'A zebra said: see https://example.com/x'}",
        "{'op': 'link', 'id': '@Later', 'kind': 'related', 'to': '@Launch'}",
        "{'op': 'link', 'id': '@Docs', 'kind': 'caused-by', 'to': '@Old driver'}",
        "{'op': 'edit', 'id': '@Later', 'check': 'one'}");

    [Fact]
    public void Conditions_FindTheirTasks()
    {
        (string Query, string Expected)[] cases =
        [
            ("", "1,2,3,5"),
            ("status:todo,review label:ui -label:wip priority>=high due<2027-04-01 assignee:me title:*driver* is:ready crash", ""),
            ("status:todo,review label:ui -label:wip priority>=high due<2027-04-01 assignee:me title:*driver* crash", "2"),
            ("status:TODO,Done", "2,4"), ("-status:todo", "1,3,5"), ("status!=todo", "1,3,5"), ("state=review", "3"), ("status>=review", "3,4"), ("status:*o", "2"), ("status:triage", ""),
            ("category:done,review", "3,4"), ("is:closed", "4"), ("-is:open", "4"), ("is:any", "1,2,3,4,5"), ("is:open status:done", ""),
            ("label:ui label:wip", "3"), ("tags:wip,area/*", "2,3"), ("label:\"needs design\"", "5"), ("label:'needs design',wip", "3,5"), ("label:“needs design”", "5"),
            ("label:none", "1"), ("label:\"none\"", "5"), ("label:", "1"), ("no:label", "1"), ("has:label", "2,3,5"), ("label:*", "2,3,5"), ("label:\"u*\"", ""), ("label:u?", "2,3"),
            ("priority>medium", "2"), ("priority:<=medium", "1,3,5"), ("priority:low..medium", "1,3,5"), ("priority:high.. is:any", "2,4"),
            ("assignee:me", "2"), ("assignee:@me", "2"), ("assignee:\"me too\"", "3"), ("assignee:''", "1,5"), ("-assignee:me", "1,3,5"), ("author:me", "1,2,3,5"),
            ("due<today", "2"), ("is:overdue", "2"), ("due:yesterday", "2"), ("due<=friday", "2,3"), ("due<+1w", "2,3"), ("due:2027-04", "1"), ("due:2027-03-10..+1mo", "1,3"), ("-due<today", "1,3,5"),
            ("created<-30d is:any", "4"), ("created>=today", "1,2,3,5"), ("created>today", ""), ("closed>-1d", "4"), ("updated>-1h", "1,2,3,5"),
            ("estimate>1", "2"), ("estimate:30m", "3"), ("estimate:0..1,2", "2,3"), ("number:2..4", "2,3,4"), ("id:L-4,1", "1,4"), ("checklist:50", "5"), ("checklist<100", "5"),
            ("title:DRIVER", "2"), ("title:lcd*", "2"), ("title:driver*", ""),
            ("memory", "2"), ("GRÖßE", "2"), ("\"of memory\"", "2"), ("\"memory of\"", ""), ("out*code", "2"), ("-memory", "1,3,5"), ("zebra", "5"), ("body:zebra", ""), ("comment:zebra", "5"),
            ("https://example.com/x", "5"), ("\"said: see\"", "5"), ("has:body", "2,5"), ("no:comments", "1,2,3"), ("medium", ""),
            ("severity>=major", "2"), ("severity:minor", "3"), ("no:severity", "1,5"), ("cost>9.5", "2"), ("found<2027-03", "2"), ("public:true", "2"), ("platforms:mac", "2"),
            ("story_points>2", "3"), ("\"Story Points\":3", "3"),
            ("parent:2", "3"), ("no:parent", "1,2,5"), ("milestone:1", "2"), ("under:1", "2,3"), ("depends-on:3", "5"), ("blocks:5", "3"), ("related:1", "5"), ("related:5", "1"),
            ("caused-by:4", "3"), ("causes:3 is:any", "4"), ("has:related", "1,5"),
            ("is:blocked", "5"), ("is:blocking", "3"), ("is:awaiting", "3,5"), ("awaiting:input", "5"),
            ("label:wip OR priority:low", "3,5"), ("status:done OR driver", "2,4"), ("type:milestone OR label:ui is:closed", "1,4"), ("label:ui AND label:wip", "3"),
            ("view:ui", "2,3"), ("view:ui is:any", "2,3,4"), ("view:finished", "4"), ("-view:ui", "1,5"),
        ];

        Assert.All(cases, one => Assert.Equal(one, (one.Query, Find(one.Query))));
    }

    [Fact]
    public void BadQuery_PointsAtTheBadWord()
    {
        (string Query, ErrorKind Kind, string Place, string Hint)[] cases =
        [
            ("label:ui stauts:todo", ErrorKind.Usage, "'stauts:todo' (column 10", "Did you mean 'status'?"),
            ("severty:major", ErrorKind.Usage, "'severty:major' (column 1", "Did you mean 'severity'?"),
            ("status:todo,reveiw", ErrorKind.NotFound, "'status:todo,reveiw'", "Did you mean 'review'?"),
            ("crash due<soon", ErrorKind.Usage, "'due<soon' (column 7", "year-month-day"),
            ("due<+999999y", ErrorKind.Usage, "'due<+999999y'", "year-month-day"),
            ("estimate>lots", ErrorKind.Usage, "'estimate>lots'", "number"),
            ("label>ui", ErrorKind.Usage, "'label>ui'", "label:VALUE"),
            ("priority:high..low", ErrorKind.Usage, "'priority:high..low'", "lower"),
            ("is:redy", ErrorKind.Usage, "'is:redy'", "Did you mean 'ready'?"),
            ("a title:\"open", ErrorKind.Usage, "'title:\"open' (column 3", "End it"),
            ("status:todo, review", ErrorKind.Usage, "'status:todo,'", "no space"),
            ("label:ui OR", ErrorKind.Usage, "'OR' (column 10", "For example"),
            ("parent:99", ErrorKind.NotFound, "'parent:99'", "lane list"),
            ("view:iu", ErrorKind.NotFound, "'view:iu'", "Did you mean 'ui'?"),
        ];

        Assert.All(cases, one =>
        {
            var error = Assert.Throws<LaneException>(() => Find(one.Query));
            Assert.Equal(one.Kind, error.Kind);
            Assert.Contains(one.Place, error.Message);
            Assert.Contains(one.Hint, error.Hint);
        });
    }

    [Fact]
    public void AnyText_IsAnsweredOrRefusedClearly()
    {
        string[] parts = ["status", "due", "label", "is", "has", "view", "cost", "under", "blocks", "body", "rank", "id", ":", ":", "<", ">=", "!=", "..", ",", "*", "?", "\\", "\"", "'", "-", " ", " OR ", "todo", "me", "none", "+3d", "2", "1e99", "9999-12-31", "0001-01", "\0", "😀"];
        var random = new Random(7);
        var answered = Enumerable.Range(0, 3_000).Select(_ => string.Concat(random.GetItems(parts, random.Next(1, 7)))).Count(query =>
        {
            var error = Record.Exception(() => Find(query));
            Assert.True(error is null or LaneException { Hint.Length: > 0 }, $"{query}: {error}");
            return error is null;
        });

        Assert.InRange(answered, 500, 2_900);
    }

    [Fact]
    public void SortKeys_ApplyInTurn_WithEmptyValuesLast()
    {
        Assert.Equal("2,1,3,5", Find("", "priority"));
        Assert.Equal("5,3,1,2", Find("", "priority:asc", "due"));
        Assert.Equal("1,3,2,5", Find("", "-due"));
        Assert.Equal("3,2,5,1", Find("", "assignee=desc", "-id"));
        Assert.Equal("3,2,1,5", Find("", "cost"));
        Assert.Equal("2,3,1,5", Find("", "-severity"));
        Assert.Contains("Did you mean 'severity'?", Assert.Throws<LaneException>(() => Find("", "severty")).Hint);
    }

    [Fact]
    public void Groups_FollowTheBoardsOrder_AndATaskIsInEachOfItsOwn()
    {
        string Groups(string key) => string.Join("; ", Board.List(new() { GroupBy = key }).Groups.Select(group => $"{group.Title}: {Numbers(group.Tasks)}"));

        Assert.Equal("backlog: 1,5; todo: 2; review: 3", Groups("status"));
        Assert.Equal("high: 2; medium: 1,3; low: 5", Groups("priority"));
        Assert.Equal("ana: 2; ben: 3; me too: 3; no assignee: 1,5", Groups("assignee"));
        Assert.Equal("L-1 Launch: 2; no milestone: 1,3,5", Groups("milestone"));
        Assert.Equal("9: 3; 10.5: 2; no cost: 1,5", Groups("cost"));
    }

    [Fact]
    public void View_BringsItsOrder_AndOneThatCannotRunIsNotSaved()
    {
        Assert.Equal("3,2", Numbers(Board.List(new() { View = "UI" }).Tasks));
        Assert.Equal("2,3", Numbers(Board.List(new() { View = "ui", SortBy = ["number"] }).Tasks));
        Fails("bad_query", new SaveView(new("bad") { Query = "lable:ui" }));
        Fails("usage", new SaveView(new("bad") { SortBy = ["height"] }));
        Do(new SaveView(new("outer") { Query = "view:ui" }));
        Assert.Contains("includes itself", Fails("bad_query", new SaveView(new("ui") { Query = "view:outer" })).Message);
        Do(new SaveView(new("everything")));
        Assert.Equal("1,2,3,5", Find("view:everything"));
        Do(new RemoveView("ui"));
        Assert.Equal(["idle_setting"], Board.Check().Select(problem => problem.Code));
    }

    [Fact]
    public void Where_ChangesEveryMatchAsOneChange_OrNone()
    {
        Do(new ClaimTasks(["3"]), "ben");
        Fails("claimed", new EditTasks([], new() { Priority = "low" }) { Where = new() { Text = "label:ui" } });

        var result = Do(new EditTasks([], new() { AddLabels = ["mine"] }) { Where = new() { Text = "claimed_by:me OR type:milestone" } }, "ben");

        Assert.Equal(("1,3", "1,3"), (Numbers(result.Tasks), Find("label:mine")));
        Assert.Single(Board.Log(new() { Last = 2 }).DistinctBy(entry => entry.Commit));
        Assert.False(Do(new CloseTasks([]) { Where = new() { Text = "label:absent" } }).Changed);
    }

    [Fact]
    public void Archive_ByAge_TakesOnlyWhatWasClosedBefore()
    {
        Now += TimeSpan.FromDays(40);
        Do(new CloseTasks(["3"]));

        var result = Do(new ArchiveTasks([]) { Where = new() { IncludeClosed = true }, ClosedBefore = Now.AddDays(-30) });

        Assert.Equal(("4", "4"), (Numbers(result.Tasks), Find("is:archived")));
    }
}
