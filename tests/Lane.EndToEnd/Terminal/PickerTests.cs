using Lane.EndToEnd.Commands;

namespace Lane.EndToEnd.Terminal;

public class PickerTests : BoardTest
{
    [Fact]
    public void TaskLeftOut_IsPickedByTypingAndArrows_AndThePickerLeavesNoTrace()
    {
        Seed(Repo, "Fix login", "Write docs", "Fïx logout", "日本語のタスク");

        var screen = Screen.Of(
            Repo,
            70,
            "lane close; lane comment 'Looks good'; lane move review; stty -a | grep -o ' -*icanon'",
            ("close which task?", ["fix", "Space", "logx", "BSpace"]),
            ("2 of 4", ["Down"]),
            ("> L-3", ["Enter"]),
            ("comment which task?", ["本語"]),
            ("1 of 3", ["Enter"]),
            ("move which task?", ["2", "Enter"]));

        Assert.Equal(["Closed L-3 Fïx logout (done)", "Commented on L-4 日本語のタスク (backlog)", "Moved L-2 Write docs (review)", " icanon"], screen.Rows);
    }

    [Fact]
    public void EscapeAndControlC_ChooseNothing_AndAMissingTextIsNoReasonToAsk()
    {
        Seed(Repo, "Fix login");
        var before = Repo.BoardTree;

        var screen = Screen.Of(Repo, 100, "lane close; echo $?; lane claim; echo $?; lane reject 1; echo $?", ("close which task?", ["Escape"]), ("claim which task?", ["C-c"]));

        Assert.Equal(["error: No task was chosen.", "2", "error: No task was chosen.", "2", "error: lane reject needs FEEDBACK.", "2"], screen.Rows.Where(row => !row.StartsWith("hint:", StringComparison.Ordinal)));
        Assert.Equal(before, Repo.BoardTree);
        Assert.Contains("needs IDS", Fails(Repo, 2, "usage", "close").Text("message"));
    }

    [Fact]
    public void PlanningViews_FitANarrowTerminal()
    {
        Shell(Repo, "lane config set workflow.todo.limit 2; lane config set priority_styles.high.icon ▲; lane label set ui --color '#1d76db'").Ok();
        Batch(
            Repo,
            "{'op': 'create', 'key': 'm', 'title': 'The first public release of the whole product', 'type': 'milestone', 'due': '2020-01-01'}",
            "{'op': 'create', 'key': 'a', 'title': 'A long title that cannot fit on a narrow terminal at all', 'milestone': '@m', 'status': 'todo'}",
            "{'op': 'create', 'title': 'Short', 'priority': 'high', 'labels': 'ui'}",
            "{'op': 'create', 'title': '日本語のタスクの長いタイトルがここに入ります', 'parent': '@a', 'awaiting': 'input'}",
            "{'op': 'create', 'title': 'Shipped', 'milestone': '@m', 'status': 'done'}");

        var screen = Screen.Of(Repo, 60, "lane tree 1; lane graph; lane roadmap; lane workflow; lane board; lane list --group status --fields number,title,milestone");

        Assert.False(screen.Wrapped, screen.Text);
        Assert.All(["├─ L-2", "│  └─ L-4", "◆ input", "Critical path (*): L-4 -> L-2 -> L-1", "33%", "off-track", "todo 1/2", "▲ high", "MILESTONE"], text => Assert.Contains(text, screen.Text));
        Assert.Matches("\e\\[34m ?#ui", screen.Painted);
    }
}
