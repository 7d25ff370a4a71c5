namespace Lane.Tests.Import.Folders;

public class TicksTests() : FormatTest("ticks", ".tick", Files)
{
    private const string Files = """
        === .tick/config.json
        {"version": 1, "id_length": 3}
        === .tick/issues/129.json
        {"id": "129", "title": "Café", "status": "closed", "priority": 0, "type": "epic", "owner": "ana", "created_by": "ben",
         "created_at": "2026-01-01T10:00:00Z", "started_at": "2026-01-02T10:00:00Z", "closed_at": "2026-01-03T10:00:00Z", "closed_reason": "Opened", "run": {"cost": 0.5}}
        === .tick/issues/e02.json
        {"title": "Sign", "id": "e02", "status": "in_progress", "priority": 3.0, "owner": "ana", "created_by": "ana", "labels": ["paint"],
         "description": "Big.", "acceptance_criteria": "1. Seen from afar", "parent": "gone", "blocked_by": ["129"], "after": ["129"], "discovered_from": "129",
         "awaiting": "escalation", "requires": "review", "defer_until": "2026-02-01T00:00:00Z", "target_date": "2026-03-01",
         "notes": "Undated\n2026-01-05 09:06 - Same\n2026-01-05 09:06 - Same\n2026-01-06 10:00 - Two\nlines"}
        === .tick/issues/bad.json
        {"id": "bad",
        <<<<<<< HEAD
        === .tick/activity/activity.jsonl
        {"ts":"2026-01-03T10:00:00Z","tick":"129","action":"close","actor":"ana","data":{"reason":"Opened","title":"Café"}}
        """;

    [Fact]
    public void Read_Fixture_KeepsEveryField()
    {
        var board = Read();
        var (cafe, sign) = (Find(board, "129"), Find(board, "e02"));

        Assert.Equal("open:open, in_progress:active, closed:done", Statuses(board));
        Assert.Equal((null, "epic", "ben", "ana", "Opened", "run={cost: 0.5}"), (cafe.Number, cafe.Type, cafe.Author, cafe.Assignees.Single(), cafe.Resolution, Extra(cafe)));
        Assert.Equal(("2026-01-01T10:00:00Z", "2026-01-02T10:00:00Z", "2026-01-03T10:00:00Z"), (Show(cafe.Created), Show(cafe.Started), Show(cafe.Closed)));
        Assert.Equal(("gone", "129", "paint", new DateOnly(2026, 3, 1), "2026-02-01T00:00:00Z"), (sign.Parent, sign.DependsOn.Single(), sign.Labels.Single(), sign.Due, Show(sign.DeferredUntil)));
        Assert.Equal([("after", "129"), ("discovered-from", "129")], sign.Links);
        Assert.Equal(("input", "approval", "awaiting=escalation; requires=review"), (sign.Awaiting, sign.Requires.Single(), Extra(sign)));
        Assert.Equal("Big.\n\n## Acceptance criteria\n\n1. Seen from afar\n\n## Notes\n\nUndated", sign.Body);
        Assert.Equal(["|2026-01-05T09:06:00Z|Same", "|2026-01-05T09:06:00Z|Same", "|2026-01-06T10:00:00Z|Two\nlines"], Comments(sign));
        Assert.Distinct(sign.Comments.Select(comment => comment.Key));
        Assert.Equal(["2026-01-03T10:00:00Z|ana|close|129|reason: Opened"], Events(board));
        Assert.Equal([".tick/issues/bad.json: line 2: it holds a merge conflict"], Skipped(board));
    }

    [Fact]
    public void Read_TaskWithoutATitle_IsCalledByItsId()
    {
        Edit(".tick/issues/e02.json", "\"Sign\"", "null");

        Assert.Equal("e02", Find(Read(), "e02").Title);
    }

    [Fact]
    public void Import_Priorities_RunFromZeroAtTheTop()
    {
        using var board = NewBoard();

        Import(board, Root);

        Assert.Equal(("critical", "low"), (board.Get("ticks:129").Task.Priority, board.Get("ticks:e02").Task.Priority));
    }
}
