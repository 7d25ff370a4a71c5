namespace Lane.Tests.Import.Folders;

public class SimpleIssuesTests() : FormatTest("simple-issues-tracker", "issues", Files)
{
    private const string Files = """
        === issues/20150126-1-bug-ana-b.issue
        summary: Café is cold
        due: 20150320
        assignedName: ben
        priority: 8/10
        severity: 2/10
        comments: It runs on,
        see http://example.com/a
        and on.
        === issues/closed/20150127-2-idea-ben.issue
        summary: Blankets
        priority: 1/5
        due: 2015-04-01
        === issues/bug-template.issue
        summary:
        """;

    [Fact]
    public void Read_Fixture_KeepsEveryField()
    {
        var board = Read();
        var (cold, blankets) = (Find(board, "20150126-1-bug-ana-b"), Find(board, "20150127-2-idea-ben"));

        Assert.Equal(("Café is cold", "open", "bug", "ana-b", "ben", "8/10"), (cold.Title, cold.Status, cold.Type, cold.Author, cold.Assignees.Single(), cold.Priority));
        Assert.Equal(("2015-01-26T00:00:00Z", new DateOnly(2015, 3, 20), "severity=2/10"), (Show(cold.Created), cold.Due, Extra(cold)));
        Assert.Equal("It runs on,\nsee http://example.com/a\nand on.", cold.Body);
        Assert.Equal(("closed", "idea", new DateOnly(2015, 4, 1)), (blankets.Status, blankets.Type, blankets.Due));
        Assert.Equal(["low", "1/5", "medium", "8/10", "high", "critical"], board.Priorities);
        Assert.Equal(["issues/bug-template.issue: it is a template"], Skipped(board));
    }
}
