namespace Lane.Tests.Import.Folders;

public class XpitTests() : FormatTest("xpit", "issue-tracker", Files)
{
    private const string Files = """
        === issue-tracker/_config.ini
        [xpit]
        id_format = %%d.%%m.%%Y_%%Hh%%M
        allowed_labels = bug, idea
        === issue-tracker/03.04.2026_10h30/issue.md
        ```ini
        author=Ana #1#f00d
        status=closed
        labels=bug,idea
        ```

        # Café is cold

        Above the rule.

        ---

        Below it.

        ---
        ```ini
        author=Ben#beef
        id=04.04.2026_08h00
        ```
        Close the door.

        ---

        ```ini
        author=Ana#f00d
        id=04.04.2026_09h00
        reply=04.04.2026_08h00
        ```
        Done.
        === issue-tracker/03.04.2026_10h30/chart.txt
        12C
        """;

    [Fact]
    public void Read_Fixture_KeepsEveryField()
    {
        var board = Read();
        var cold = Assert.Single(board.Tasks);

        Assert.Equal(["bug", "idea"], board.Labels.Select(label => label.Name));
        Assert.Equal(("03.04.2026_10h30", "Café is cold", "closed", "Ana #1", "2026-04-03T10:30:00Z"), (cold.Key, cold.Title, cold.Status, cold.Author, Show(cold.Created)));
        Assert.Equal(["bug", "idea"], cold.Labels);
        Assert.Equal(("Above the rule.\n\n---\n\nBelow it.", "author_identity=f00d"), (cold.Body, Extra(cold)));
        Assert.Equal(["Ben|2026-04-04T08:00:00Z|Close the door.", "Ana|2026-04-04T09:00:00Z|Done."], Comments(cold));
        Assert.Equal([null, cold.Comments[0].Key], cold.Comments.Select(comment => comment.ReplyTo));
        Assert.Equal(["chart.txt=12C\n"], Attachments(cold));
    }
}
