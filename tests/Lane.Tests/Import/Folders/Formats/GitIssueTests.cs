namespace Lane.Tests.Import.Folders;

public class GitIssueTests() : FormatTest("git-issue", ".gitissues", Files)
{
    private const string Files = """
        === .gitissues/config.yaml
        _version: 2
        states: [fresh, active, resolved, closed, deleted]
        relationships:
          related: {link: related}
          parent: {link: child}
          child: {link: parent}
          blocks: {link: blocked_by}
          blocked_by: {link: blocks}
          tests: {link: tested_by}
          tested_by: {link: tests}
        === .gitissues/description.md
        # Template
        === .gitissues/issues/0000000001/meta.yaml
        _version: 1
        id: 1
        title: '[bar] Café'
        state: resolved
        type: bug
        labels: [ui]
        reporter: ana
        assignee: ben
        priority: P0
        due_date: 2026-01-31
        relationships:
          child: [2]
          blocks: [2]
          tested_by: [2]
        created: 2025-12-27T12:22:57Z
        updated: 2025-12-28T12:22:57Z
        === .gitissues/issues/0000000001/description.md
        See the picture.
        === .gitissues/issues/0000000001/attachments/.gitkeep
        === .gitissues/issues/0000000001/attachments/bar.svg
        <svg/>
        === .gitissues/issues/0000000002/meta.yaml
        _version: 1
        id: 2
        title: Taste
        state: fresh
        type: ''
        assignee: ''
        priority: ''
        due_date: ''
        relationships:
          parent: [1]
          blocked_by: [1]
          tests: [1]
          related: []
        created: 2025-12-29T12:22:57Z
        """;

    [Fact]
    public void Read_Fixture_KeepsEveryField()
    {
        var board = Read();
        var (cafe, taste) = (Find(board, "1"), Find(board, "2"));

        Assert.Equal("fresh:open, active:active, resolved:done, closed:done, deleted:archived", Statuses(board));
        Assert.Equal(["P4", "P3", "P2", "P1", "P0"], board.Priorities);
        Assert.Equal((1, "[bar] Café", "resolved", "bug", "P0", "ana", "ben"), (cafe.Number, cafe.Title, cafe.Status, cafe.Type, cafe.Priority, cafe.Author, cafe.Assignees.Single()));
        Assert.Equal((new DateOnly(2026, 1, 31), "2025-12-27T12:22:57Z", "2025-12-28T12:22:57Z", "See the picture."), (cafe.Due, Show(cafe.Created), Show(cafe.Updated), cafe.Body));
        Assert.Equal(["bar.svg=<svg/>\n"], Attachments(cafe));
        Assert.Equal([("child", "2"), ("blocks", "2")], cafe.Links);
        Assert.Equal(("1", "1", ("tests", "1")), (taste.Parent, taste.DependsOn.Single(), taste.Links.Single()));
        Assert.Equal((null, null, 0, ""), (taste.Type, taste.Priority, taste.Assignees.Count, Extra(taste)));
        Assert.Empty(board.Skipped);
    }

    [Fact]
    public void Read_IdsFromTheClock_AreNoNumbers()
    {
        Edit(".gitissues/config.yaml", "_version: 2", "id_generation: timestamp");

        Assert.Equal([null, null], Read().Tasks.Select(task => task.Number));
    }
}
