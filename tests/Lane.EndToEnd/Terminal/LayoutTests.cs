using Lane.EndToEnd.Commands;

namespace Lane.EndToEnd.Terminal;

public class LayoutTests : BoardTest
{
    public LayoutTests()
    {
        Batch(
            Repo,
            "{'op': 'create', 'key': 'a', 'title': 'Plain', 'status': 'in-progress', 'priority': 'high', 'labels': ['ui'], 'due': '2031-01-01'}",
            "{'op': 'create', 'title': '修复登录页面 🚀', 'depends_on': ['@a'], 'due': '2031-01-02'}",
            "{'op': 'create', 'title': 'Cafe\u0301', 'status': 'review', 'due': '2031-01-03'}",
            $"{{'op': 'create', 'title': '{string.Concat(Enumerable.Repeat("長い題名 long title ", 12))}end', 'status': 'todo', 'due': '2031-01-04', 'body': '{new string('x', 200)}'}}");
        Repo.Lane("claim", "1", "--claim", "otter");
    }

    [Theory]
    [InlineData(40)]
    [InlineData(80)]
    [InlineData(160)]
    public void List_FitsTheWidth_AlignsItsColumns_AndMarksBlockedAndClaimed(int width)
    {
        var screen = Screen.Of(Repo, width, "lane list");

        Assert.False(screen.Wrapped, screen.Text);
        Assert.Equal(5, screen.Rows.Length);
        Assert.Matches("^TASK +STATUS .*TITLE", screen.Rows[0]);
        Assert.Equal(screen.CellOf("L-1", width == 40 ? "●" : "● otter"), screen.CellOf("L-2", width == 40 ? "⊘" : "⊘ blocked"));
        Assert.Contains("…", screen.Row("L-4"));
        Assert.All(width == 40 ? [] : new[] { "L-1", "L-2", "L-3", "L-4" }, name => Assert.Equal(screen.CellOf("TASK", "PRIORITY"), screen.CellOf(name, name == "L-1" ? "high" : "medium")));
        Assert.All(width < 160 ? [] : new[] { "L-1", "L-2", "L-3", "L-4" }, name => Assert.Equal(screen.CellOf("TASK", "DUE"), screen.CellOf(name, "2031")));
    }

    [Theory]
    [InlineData(80)]
    [InlineData(160)]
    public void Board_WithRoom_PutsEachTaskUnderItsColumn(int width)
    {
        var screen = Screen.Of(Repo, width, "lane board");

        Assert.False(screen.Wrapped, screen.Text);
        Assert.All<(string Column, string Text)>(
            [("backlog", "L-2"), ("backlog", "⊘ blocked"), ("todo", "L-4"), ("in-progress", "L-1"), ("in-progress", "● otter"), ("review", "L-3")],
            card => Assert.Equal(screen.CellOf("backlog 1", card.Column), screen.CellOf(card.Text, card.Text)));
    }

    [Fact]
    public void Board_WithoutRoom_StacksItsColumns()
    {
        var screen = Screen.Of(Repo, 40, "lane board");

        Assert.False(screen.Wrapped, screen.Text);
        Assert.Matches("backlog 1\n L-2 修复登录页面 🚀  ⊘ blocked\n\ntodo 1\n L-4 .*…\n\nin-progress 1\n L-1 Plain  ● otter high 2031-01-01 #ui\n\nreview 1\n L-3 ", screen.Text);
    }

    [Theory]
    [InlineData(40)]
    [InlineData(80)]
    [InlineData(160)]
    public void Show_FitsTheWidth_AndCutsNothing(int width)
    {
        var screen = Screen.Of(Repo, width, "lane show 1; lane show 2; lane show 4; lane log");

        Assert.False(screen.Wrapped, screen.Text);
        Assert.Matches("claimed +otter until", screen.Text);
        Assert.Matches("blocked +by 1 open task\ndepends on +L-1 \\(in-progress\\) Plain", screen.Text);
        Assert.Matches(@"title\s+end\n─", screen.Text);
        Assert.Contains(new string('x', 200), string.Concat(screen.Rows));
    }

    [Fact]
    public void List_GivesLabelsRoomOnlyOnceTitlesHaveEnough()
    {
        Assert.DoesNotContain("LABELS", Screen.Of(Repo, 100, "lane list").Text);
        Assert.EndsWith("#ui", Screen.Of(Repo, 160, "lane list").Row("L-1"));
    }

    [Fact]
    public void Marks_WithoutRoomForTheirWords_KeepTheirSigns()
    {
        Repo.Lane("edit", "4", "--class", "expedite", "--block", "Why", "--claim", "a-holder-with-a-long-name");

        Assert.EndsWith("⊘ blocked ● »", Screen.Of(Repo, 52, "lane board").Row("L-4"));
    }

    [Fact]
    public void Colour_IsUsedAtATerminal_UnlessTurnedOff()
    {
        const string Views = "lane list $off; lane board $off; lane show 2 $off; lane show 99 $off; lane --help $off";
        var coloured = Screen.Of(Repo, 100, Views);

        Assert.Contains("\e[31m⊘ blocked", coloured.Painted);
        Assert.All(["export NO_COLOR=1", "off=--no-color", "export TERM=dumb"], choice =>
        {
            var plain = Screen.Of(Repo, 100, $"{choice}; {Views}");
            Assert.DoesNotContain('\e', plain.Sent);
            Assert.Equal(coloured.Rows, plain.Rows);
        });
        Assert.DoesNotContain('\e', Screen.Of(Repo, 100, "lane list | cat; lane board | cat; lane show 1 | cat").Sent);
    }
}
