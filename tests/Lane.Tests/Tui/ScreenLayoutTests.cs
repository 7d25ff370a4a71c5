using Lane.Tui.Live;
using Lane.Tui.Pages;
using Lane.Tui.Screen;
using Lane.Tui.Text;

namespace Lane.Tests.Tui;

public class ScreenLayoutTests
{
    [Theory]
    [InlineData(80, 0, 0, "0: 27 27 26")]
    [InlineData(80, 3, 0, "1: 27 27 26")]
    [InlineData(80, 2, 2, "2: 27 27 26")]
    [InlineData(130, 4, 2, "0: 26 26 26 26 26")]
    [InlineData(24, 1, 0, "1: 24")]
    public void Columns_ScrollRatherThanShrink(int width, int selected, int first, string expected) =>
        Assert.Equal(expected, Shown(ColumnLayout.Arrange([null, null, null, null, null], width, selected, first)));

    [Theory]
    [InlineData(80, "0: 26 9 25 11 9")]
    [InlineData(125, "0: 25 25 25 25 25")]
    public void EmptyColumns_GiveWayOnlyWhereRoomIsShort(int width, string expected) => Assert.Equal(expected, Shown(ColumnLayout.Arrange([null, 9, null, 11, 9], width, 0, 0)));

    [Theory]
    [InlineData("Dark mode", "medium", "Dense", "7 Dark mode #ui")]
    [InlineData("Build the recipe API", "high", "Dense", "7 Build the recipe API|  ↑ #ui")]
    [InlineData("Search by ingredient or by internationalisation", "medium", "Dense", "7 Search by ingredient|  or by internationalis…")]
    [InlineData("Search by ingredient or by name", "critical", "Compact", "7 Search by ingredie… ↑↑")]
    [InlineData("Dark mode", "low", "Roomy", "7 Dark mode|  ↓ #ui")]
    public void Card_UsesItsRoomForTheTitle(string title, string priority, string density, string expected) =>
        Assert.Equal(expected, string.Join('|', Cards.Lines(Card(7, title, priority), 24, 1, Enum.Parse<Density>(density)).Select(line => string.Concat(line.Select(span => span.Text)))));

    [Fact]
    public void Card_OfAnyWidth_StaysInIt_AndShowsThatItIsBlockedAndClaimed()
    {
        var task = Card(7, "日本語の長い題名 with words and 🎉🎉🎉 beyond any column", "critical");
        (task.BlockReason, task.ClaimedBy) = ("No part", "a-very-long-agent-name");

        Assert.All(Enum.GetValues<Density>().SelectMany(density => Enumerable.Range(12, 50).Select(width => (density, width))), one =>
        {
            var lines = Cards.Lines(task, one.width, 1, one.density);
            Assert.InRange(lines.Max(Layout.Width), 1, one.width);
            Assert.Matches("⊘.*●.*↑↑", string.Concat(lines.SelectMany(line => line).Select(span => span.Text)));
        });
    }

    [Fact]
    public void Grid_AtAnySize_ShowsTheSelectedCard()
    {
        var cursor = new BoardCursor();
        cursor.Show([.. Workflow.Default.Statuses.Select((status, i) => new CardColumn(status, [.. Enumerable.Range(0, i * 7).Select(n => Card((100 * i) + n, new string('x', 1 + (n * 3))))], i * 7))], avoidsEmpty: true);
        var (grid, random) = (new BoardGrid(cursor, () => { }, (_, _) => { }), new Random(1));

        for (var i = 0; i < 300; i++)
        {
            var canvas = new Canvas(random.Next(24, 200), random.Next(3, 50));
            cursor.Select(random.Next(1, 7), random.Next(45));
            grid.Draw(canvas, canvas.Area);
            Assert.StartsWith($"{cursor.Task.Number} x", string.Concat(Enumerable.Range(0, canvas.Area.Height).SelectMany(y => canvas.Row(y).ToArray()).Where(cell => cell.IsLit).Select(cell => cell.Text)));
        }
    }

    [Fact]
    public void Canvas_WritingOverHalfAWideCharacter_RemovesTheOtherHalf()
    {
        var canvas = new Canvas(6, 1);

        canvas.Put(canvas.Area, "日本語");
        canvas.Put(new(1, 0, 2, 1), "ab");

        Assert.Equal(" ab 語", string.Concat(canvas.Row(0).ToArray().Select(cell => cell.Text ?? " ")));
    }

    [Fact]
    public void Painter_SendsOnlyTheRowsThatChanged()
    {
        var painter = new Painter(usesColor: true);
        string Paint(params string[] rows)
        {
            var canvas = new Canvas(10, 2);
            canvas.Lines(canvas.Area, rows.Select(row => new Span[] { row }));
            return painter.Paint(canvas);
        }

        Assert.Matches("one.*two", Paint("one", "two"));
        Assert.Equal("", Paint("one", "two"));
        Assert.Equal("\e[?2026h\e[?25l\e[2;1H\e[2K日\e[3G\ufffd[2J\e[?2026l", Paint("one", "日\e[2J"));
    }

    [Theory]
    [InlineData("rgb:0000/0000/0000", "48;5;235")]
    [InlineData("rgb:ffff/ffff/ffff", "48;5;254")]
    [InlineData("nonsense", "7")]
    public void Selection_IsAGreyNearTheBackground_OrElseReversed(string background, string codes)
    {
        var (painter, canvas) = (new Painter(usesColor: true), new Canvas(1, 1));
        painter.SetBackground(background);
        canvas.Light(canvas.Area);

        Assert.Contains($"\e[0;{codes}m ", painter.Paint(canvas));
    }

    private static string Shown((int First, int[] Widths) layout) => $"{layout.First}: {string.Join(' ', layout.Widths)}";

    private static TaskItem Card(int number, string title, string priority = "medium") =>
        new() { Id = Ids.New(), Number = number, Title = title, Config = BoardConfig.Default, Category = Category.Open, Priority = priority, Class = "standard", Labels = ["ui"] };
}
