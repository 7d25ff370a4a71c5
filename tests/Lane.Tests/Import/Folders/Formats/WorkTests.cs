namespace Lane.Tests.Import.Folders;

public class WorkTests() : FormatTest("work", ".work", Files)
{
    private const string Files = """
        === .work/config.json
        {"transitions": {"active": ["done", "open"], "done": ["open"], "open": ["active"]}, "default_state": "open", "id_length": 6}
        === .work/issues/0e1234/issue.json
        {"id":"0e1234","title":"Café","status":"done","type":"bug","priority":1,"labels":["bar"],"assignee":"ben","parent_id":"zz9xq1","description":"Too weak.",
         "created":"2026-02-16T04:00:00Z","updated":"2026-02-16T07:00:00Z","comments":[{"text":"Stronger now","created":"2026-02-16T05:30:00Z","by":"ben"}]}
        === .work/issues/0e1234/history.jsonl
        {"ts":"2026-02-16T04:00:00Z","op":"create","by":"ana"}
        {"ts":"2026-02-16T04:30:00Z","op":"edit","fields":["title","labels"],"by":"ana"}
        {"ts":"2026-02-16T05:00:00Z","op":"status","from":"open","to":"active","by":"ben"}
        {"ts":"2026-02-16T06:00:00Z","op":"status","from":"active","to":"done","by":"ben"}
        === .work/log.jsonl
        {"id":"0e1234","title":"Café","type":"bug","status":"done","created":"2026-02-16T04:00:00Z","closed":"2026-02-16T06:00:00Z"}
        {"id":"zz9xq1","title":"Drinks","type":"feature","status":"cancelled","labels":["bar"],"created":"2026-02-15T04:00:00Z","closed":"2026-02-15T06:00:00Z"}
        """;

    [Fact]
    public void Read_Fixture_KeepsEveryField()
    {
        var board = Read();
        var (cafe, purged) = (Find(board, "0e1234"), Find(board, "zz9xq1"));

        Assert.Equal("open:open, active:active, done:done", Statuses(board));
        Assert.Equal(["done", "open"], board.Transitions["active"]);
        Assert.Equal(("Café", "done", "bug", "1", "bar", "ana", "ben"), (cafe.Title, cafe.Status, cafe.Type, cafe.Priority, cafe.Labels.Single(), cafe.Author, cafe.Assignees.Single()));
        Assert.Equal(("zz9xq1", "Too weak.", ""), (cafe.Parent, cafe.Body, Extra(cafe)));
        Assert.Equal(("2026-02-16T05:00:00Z", "2026-02-16T06:00:00Z", "2026-02-16T07:00:00Z"), (Show(cafe.Started), Show(cafe.Closed), Show(cafe.Updated)));
        Assert.Equal(["ben|2026-02-16T05:30:00Z|Stronger now"], Comments(cafe));
        Assert.Equal(["create ", "edit title, labels", "move open -> active", "move active -> done"], board.Events.Select(entry => $"{entry.Action} {entry.Detail}"));
        Assert.Equal(("Drinks", "cancelled", "2026-02-15T06:00:00Z", ".work/log.jsonl:2"), (purged.Title, purged.Status, Show(purged.Closed), purged.Source));
    }

    [Fact]
    public void Identity_IssuePurged_Stays()
    {
        var before = Find(Read(), "0e1234").Identity;
        Directory.Delete(Prepare(".work/issues/0e1234"), recursive: true);

        Assert.Equal(before, Find(Read(), "0e1234").Identity);
    }
}
