namespace Lane.Tests.Import.Folders;

public class MiniTaskTests() : FormatTest("mini-task", "issues", Files)
{
    private const string Files = """
        === minitask.json
        {"issues-path": "./issues", "tags": {"api": true}, "statuses": {"done": true, "backlog": true, "doing": true}}
        === issues/view.md
        ---

        id: view
        priority: undefined
        status: cool

        ---

        # # view



        Look at it.
        === issues/post.md
        ---
        status: 'doing'
        priority: 2
        tags: [ "api", "food" ]
        assignee: "Ana"
        ---
        # Order a café

        ## Request
        === issues/ten.md
        ---
        priority: 10
        ---
        """;

    [Fact]
    public void Read_Fixture_KeepsEveryField()
    {
        var board = Read();
        var (view, post) = (Find(board, "view"), Find(board, "post"));

        Assert.Equal(("backlog:open, doing:active, done:done", "api"), (Statuses(board), board.Labels.Single().Name));
        Assert.Equal(["low", "medium", "2", "10", "high", "critical"], board.Priorities);
        Assert.Equal(("view", "cool", null, "Look at it.", ""), (view.Title, view.Status, view.Priority, view.Body, Extra(view)));
        Assert.Equal(("Order a café", "doing", "2", "Ana", "## Request"), (post.Title, post.Status, post.Priority, post.Assignees.Single(), post.Body));
        Assert.Equal(["api", "food"], post.Labels);
        Assert.Equal(("ten", null), (Find(board, "ten").Title, Find(board, "ten").Status));
    }

    [Fact]
    public void Read_SettingsInJavaScript_AreSearchedForTheFolder()
    {
        File.Delete(Prepare("minitask.json"));
        Move("issues", "work/items");
        Write("=== minitask.js\nmodule.exports = { 'issues-path': 'work/items' }");

        Assert.Equal(3, Read().Tasks.Count);
    }
}
