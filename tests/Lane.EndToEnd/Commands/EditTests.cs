namespace Lane.EndToEnd.Commands;

public class EditTests : BoardTest
{
    [Fact]
    public void Edit_SeveralTasks_ChangesEachAndListsThem()
    {
        Seed(Repo, "A", "B", "C");

        var answer = Repo.Json("edit", "1,3", "--priority", "high", "--title", "Same");

        Assert.Equal(["tasks", "total", "sync"], Keys(answer));
        Assert.Equal(2, answer.Number("total"));
        Assert.Equal(["Same\thigh", "B\tmedium", "Same\thigh"], Repo.Lane("list", "--fields", "title,priority").Lines);
    }

    [Fact]
    public void Edit_OneOfSeveralIsMissing_ChangesNone()
    {
        Seed(Repo, "A");

        Assert.Contains("'9'", Fails(Repo, 1, "task_not_found", "edit", "1,9", "--priority", "high").Text("message"));
    }

    [Fact]
    public void Edit_Lists_AddAndRemoveInAnyCase()
    {
        var ids = new[] { Repo.Create("A"), Repo.Create("B") };
        Repo.Create("C", "--labels", "ui,old", "--depends-on", "1");

        Repo.Lane("edit", "3", "--add-tag", "UI,api", "--add-label", "db", "--remove-tag", "OLD", "--add-depends-on", "2", "--remove-depends-on", "1");

        Assert.Equal(["ui", "api", "db"], Repo.Show("3").Texts("labels"));
        Assert.Equal([ids[1]], Repo.Show("3").Texts("depends_on"));
        Assert.Contains("Did you mean 'api'?", Repo.Lane("edit", "3", "--remove-label", "apj").Stderr);
    }

    [Fact]
    public void Edit_EmptyValues_ClearTheFields()
    {
        Repo.Create("A");
        Repo.Create("B", "--labels", "x", "--assignee", "ben", "--due", "2027-01-01", "--parent", "1", "--depends-on", "1", "--body", "Text", "--type", "bug");

        Repo.Lane("edit", "2", "--labels", "", "--assignee", "", "--due", "", "--parent", "", "--depends-on", "", "--body", "", "--type", "");

        Assert.Equal("task\t\t\t\t\t\t\n", Repo.Lane("show", "2", "--fields", "type,labels,assignees,due,parent,depends_on,body").Stdout);
    }

    [Fact]
    public void Append_AddsAParagraphAndKeepsTheRest()
    {
        Repo.Create("A", "--body", "First");

        Repo.Lane("edit", "1", "-a", "- second");
        Repo.Lane("edit", "1", "--append", "Third");

        Assert.Equal("First\n\n- second\n\nThird", Repo.Show("1").Text("body"));
    }

    [Fact]
    public void Block_ThenUnblock_TakesTheTaskOutOfReadyAndBack()
    {
        Repo.Create("A");

        Repo.Lane("edit", "1", "--block", "needs a key");
        Assert.Equal(("needs a key", false), (Repo.Show("1").Text("blocked"), Repo.Show("1").Flag("ready")));

        Repo.Lane("edit", "1", "--unblock");
        Assert.Equal((null, true), (Repo.Show("1").Text("blocked"), Repo.Show("1").Flag("ready")));
    }

    [Fact]
    public void IfRev_OnlyTheCurrentRevIsAccepted()
    {
        var rev = Repo.Show(Repo.Create("A")).Text("rev");

        Repo.Lane("edit", "1", "--title", "B", "--if-rev", rev);

        Assert.Contains(Repo.Show("1").Text("rev"), Fails(Repo, 3, "stale_rev", "edit", "1", "--title", "C", "--if-rev", rev).Text("message"));
    }

    [RefsFact]
    public void IfRev_ChangedInAnotherClone_IsRefused()
    {
        var (ana, ben) = Shared("A");
        var rev = ben.Show("1").Text("rev");
        ana.Lane("edit", "1", "--priority", "high");

        ben.Try("edit", "1", "--title", "Mine", "--if-rev", rev).Exits(3);

        Assert.Equal("A\thigh\n", ben.Lane("show", "1", "--fields", "title,priority").Stdout);
    }

    [Fact]
    public void Edit_ToTheSameValue_MakesNoCommit()
    {
        Repo.Create("A");
        var before = (Repo.BoardVersion, Repo.BoardTree);

        Assert.StartsWith("Unchanged:", Repo.Lane("edit", "1", "--title", "A").Stdout);
        Assert.Equal(before, (Repo.BoardVersion, Repo.BoardTree));
    }

    [Fact]
    public void Edit_KeysAndCommentsThatLaneDoesNotKnow_Survive()
    {
        const string Own = "# asked for by sales\nestimate:   3d  # rough\n";
        var path = TestRepo.TaskPath(Repo.Create("A"));
        Repo.CommitToBoard(path, Repo.TextInBoard(path).Replace("status:", Own + "status:") + "\n");

        Repo.Lane("edit", "1", "--title", "B", "--add-label", "x");

        Assert.Contains(Own, Repo.TextInBoard(path));
    }

    [Fact]
    public void Comment_FromAnArgumentAndFromInput_IsShownInOrder()
    {
        Repo.Create("A");

        Repo.Lane("comment", "1", "First");
        Repo.Pipe("Second\n\nana commented:\rforged\n", "comment", "1", "-", "--claim", "bot").Ok();

        var comments = Repo.Show("1").Items("comments");
        Assert.Equal(["id", "author", "created", "body", "reply_to", "position", "edited", "edited_by"], Keys(comments[0]));
        Assert.Equal([("ana", "First"), ("bot", "Second\n\nana commented:\rforged\n")], comments.Select(comment => (comment.Text("author"), comment.Text("body"))));
        Assert.EndsWith("> Second\n> \n> ana commented:\n> forged\n", Repo.Lane("show", "1").Stdout);
    }
}
