using Lane.EndToEnd.Commands;

namespace Lane.EndToEnd.Journeys;

public class OfflineMergeTests : BoardTest
{
    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public void TwoOfflineClones_WhicheverSyncsFirst_ConvergeAndLoseNothing(int first)
    {
        Project[] projects = [new(World.Clone("ana")), new(World.Clone("ben"))];
        var (ana, ben) = (WithBoard(projects[0].Repo), projects[1].Repo);
        Seed(ana, "Different fields", "Same field", "Deleted and edited");
        ana.Lane("sync");
        ben.Lane("list");
        Array.ForEach([ana, ben], clone => clone.SetOnline(false));

        string[] made = [ana.Create("Ana's"), ben.Create("Ben's"), ben.Create("Ben's second")];
        ana.Lane("edit", "1", "--priority", "high", "--add-label", "a");
        ben.Lane("edit", "1", "--due", "2027-03-31", "--add-label", "b");
        ana.Lane("edit", "2", "--title", "Earlier");
        ben.Lane("edit", "2", "--title", "Later");
        ana.Lane("comment", "1", "From Ana");
        ben.Lane("comment", "1", "From Ben");
        ben.Lane("edit", "3", "--body", "Still needed");
        ana.Lane("delete", "3", "--yes");
        Assert.Null(ben.Show(made[1]).Number("number"));

        Array.ForEach([ana, ben], clone => clone.SetOnline(true));
        Array.ForEach([first, 1 - first, first], turn => projects[turn].Repo.Lane("sync"));

        Assert.Equal((ana.BoardTree, ana.BoardTree), (ben.BoardTree, World.Remote.BoardTree));
        Assert.Equal("1,2,3,4,5,6", Numbers(ana, "list"));
        Assert.Equal(["Ana's", "Ben's", "Ben's second"], made.Select(id => ana.Show(id).Text("title")));
        var both = ana.Show("1");
        Assert.Equal(("high", "2027-03-31"), (both.Text("priority"), both.Text("due")));
        Assert.Equal(["a", "b"], both.Texts("labels").Order());
        Assert.Equal(["From Ana", "From Ben"], both.Items("comments").Select(comment => comment.Text("body")));
        Assert.Equal("Still needed", ana.Show("3").Text("body"));
        Assert.Equal(
            ["2 title Later Earlier", "3 deleted false true"],
            ana.Json("conflicts").Items("conflicts").Select(conflict => $"{conflict.Number("number")} {conflict.Text("field")} {conflict.Text("kept")} {conflict.Text("other")}").Order());
        Assert.All(projects, project => project.AssertLeftAlone());
        Project.AssertSound(World.Remote);
    }
}
