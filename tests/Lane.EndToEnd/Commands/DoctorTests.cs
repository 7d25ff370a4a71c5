namespace Lane.EndToEnd.Commands;

public class DoctorTests : BoardTest
{
    [Fact]
    public void Doctor_ASoundBoard_FindsNothing()
    {
        Seed(Repo, "A");

        Assert.Equal("No problems found.\n", Repo.Lane("doctor").Stdout);
        Assert.False(Repo.Json("doctor", "--fix").Flag("fixed"));
    }

    [Theory]
    [InlineData("unreadable_task", "title: B", "title: [B")]
    [InlineData("unknown_status", "status: backlog", "status: limbo")]
    [InlineData("dangling_link", "status: backlog", "status: backlog\ndepends_on: [zzzzzzzzzz]")]
    [InlineData("repeated_number", "number: 2", "number: 1")]
    public void Fix_WhatAHandEditBroke_LosesNoTask(string code, string old, string edited)
    {
        Repo.Create("A");
        EditByHand(Repo.Create("B"), old, edited);

        var problem = Assert.Single(Repo.Try("doctor", "--json").Exits(1).Json.Items("problems"));
        Assert.Equal((code, true), (problem.Text("code"), problem.Flag("fixable")));

        Assert.True(Repo.Json("doctor", "--fix").Flag("fixed"));
        Assert.Equal(["A", "B"], Repo.Lane("list", "--fields", "title").Lines);
        Assert.Distinct(Numbers(Repo, "list").Split(','));
    }

    [Fact]
    public void Doctor_ACycle_NamesTheCommandThatBreaksIt()
    {
        var first = Repo.Create("A");
        EditByHand(first, "status: backlog", $"status: backlog\ndepends_on: [{Repo.Create("B", "--depends-on", "1")}]");
        Assert.Equal(("1,2", ""), (Numbers(Repo, "list"), Numbers(Repo, "ready")));

        var problem = Assert.Single(Repo.Try("doctor", "--fix", "--json").Exits(1).Json.Items("problems"));
        Repo.Lane(problem.Text("hint").Split("lane ")[1].Split(' '));

        Assert.Equal("cycle", problem.Text("code"));
        Repo.Lane("doctor");
    }

    private void EditByHand(string id, string old, string edited) =>
        Repo.CommitToBoard(TestRepo.TaskPath(id), Repo.Git("show", $"refs/lane/board:{TestRepo.TaskPath(id)}").Replace(old, edited) + "\n");
}
