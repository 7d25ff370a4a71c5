using Lane.EndToEnd.Commands;

namespace Lane.EndToEnd.Terminal;

public class MarkdownTests : BoardTest
{
    [Fact]
    public void Show_RendersEachKindOfBlock()
    {
        const string Body = """
            ## Steps
            Some **bold** and `code`, a [link](https://example.com) and <b>tags</b>.

            1. First
               - nested
            2. Second

            - [x] Done
            - [ ] Not yet

            > Quoted

            ```sh
            echo *kept*
            ```

            | 名前 | Value |
            |---|---|
            | a | 1 |
            """;
        Repo.Create("A", "--body", Body);
        Repo.Lane("comment", "1", "Looks *good*");

        var screen = Screen.Of(Repo, 80, "lane show 1");

        Assert.Contains(
            """
            Steps

            Some bold and code, a link (https://example.com) and <b>tags</b>.

            1. First
               • nested
            2. Second

            [✓] Done
            [ ] Not yet

            │ Quoted

              echo *kept*

            名前  Value
            ────  ─────
            a     1
            """,
            screen.Text);
        Assert.Matches("┌ ana .*\n│ Looks good$", screen.Text);
        Assert.Contains("\e[1mbold", screen.Painted);
        Assert.Contains(Body, Repo.Lane("show", "1").Stdout);
    }

    [Fact]
    public void Show_ProseWrappedForAWiderPage_FlowsOn_AndShortOrIndentedLinesStay()
    {
        Repo.Create("A", "--body", "This line was wrapped by its author for a page of about eighty columns and\ngoes on here.\nSeen in:\n  main.c\n    line 8");

        Assert.EndsWith(
            "This line was wrapped by its author for a page of about eighty columns\nand goes on here.\nSeen in:\n  main.c\n    line 8",
            Screen.Of(Repo, 72, "lane show 1").Text);
    }

    [Fact]
    public void Show_MarkdownNestedWithoutEnd_IsStillShown()
    {
        Repo.Create("A", "--body", $"{new string('>', 2000)} quoted\n\n{new string('[', 2000)} linked");

        Assert.Matches("(?s)quoted.*linked.*exit 0", Screen.Of(Repo, 80, "lane show 1; echo exit $?").Text);
    }
}
