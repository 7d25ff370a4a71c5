using System.Text.Json;

namespace Lane.EndToEnd.Commands;

public class ListTests : BoardTest
{
    public ListTests()
    {
        Batch(
            Repo,
            "{'op': 'create', 'key': 'a', 'title': 'Login form', 'status': 'todo', 'priority': 'high', 'labels': ['ui', 'auth'], 'due': '2027-05-01', 'assignees': ['ben']}",
            "{'op': 'create', 'title': 'Café menu', 'labels': ['ui'], 'depends_on': ['@a'], 'class': 'expedite', 'due': '2027-02-01'}",
            "{'op': 'create', 'title': 'API', 'status': 'review', 'priority': 'low', 'type': 'bug', 'body': 'The login times out.'}",
            "{'op': 'create', 'title': 'Done login', 'status': 'done', 'priority': 'critical'}",
            "{'op': 'create', 'title': 'Old', 'status': 'archived'}",
            "{'op': 'create', 'key': 'f', 'title': 'Keys', 'blocked': 'waiting'}",
            "{'op': 'comment', 'id': '@f', 'body': 'Ask the zookeeper.'}");
        Repo.Lane("claim", "3", "--claim", "bot");
    }

    [Fact]
    public void List_EachFilterAndOrder_GivesItsTasks()
    {
        (string Options, string Expected)[] cases =
        [
            ("", "1,2,3,6"), ("--all", "1,2,3,4,5,6"), ("--archived", "5"), ("--status TODO,done", "1,4"), ("--priority high,low", "1,3"),
            ("--label UI", "1,2"), ("--tag ui --tag auth", "1"), ("--label auth,nothing", "1"), ("--class expedite", "2"), ("--type bug", "3"),
            ("--assignee BEN", "1"), ("--claimed-by bot", "3"), ("--unclaimed", "1,2,6"), ("--blocked", "2,6"), ("--not-blocked", "1,3"),
            ("-s LOGIN", "1,3"), ("-s login --all", "1,3,4"), ("--label ui --not-blocked", "1"), ("--reverse", "6,3,2,1"), ("-n 2", "1,2"), ("-n2 -r", "6,3"),
            ("--sort title", "3,2,6,1"), ("--sort priority --all", "4,1,2,5,6,3"), ("--sort due", "2,1,3,6"), ("--sort status", "2,6,1,3"), ("--sort id", "1,2,3,6"),
            ("--sort created", "1,2,3,6"), ("--sort updated", "1,2,6,3"), ("--sort pick", "2,3,1,6"),
        ];

        Assert.All(cases, test => Assert.Equal(test.Expected, Numbers(Repo, ["list", .. test.Options.Split(' ', StringSplitOptions.RemoveEmptyEntries)])));
    }

    [Fact]
    public void List_Piped_IsPlainAndShort()
    {
        Assert.Equal(
            [
                "1\ttodo\thigh\tLogin form\t#ui #auth @ben due:2027-05-01",
                "2\tbacklog\tmedium\tCafé menu\t#ui due:2027-02-01 blocked",
                "3\treview\tlow\tAPI\tclaimed:bot",
                "6\tbacklog\tmedium\tKeys\tblocked",
            ],
            Repo.Lane("list").Lines);
        Assert.Equal(["1 todo P1 Login form", "2 backlog! P2 Café menu", "3 review* P3 API", "6 backlog! P2 Keys"], Repo.Lane("list", "--compact").Lines);
    }

    [Fact]
    public void List_Json_LeavesLongTextOutUnlessItIsChosen()
    {
        var answer = Repo.Json("list");

        Assert.Equal(["tasks", "total"], Keys(answer));
        Assert.Equal(
            "id number title status category priority class type labels assignees due parent depends_on blocked claimed_by ready created updated rev",
            string.Join(' ', Keys(answer.Items("tasks")[0])));
        Assert.Equal("""{"tasks":[{"body":"The login times out.","number":3}],"total":1}""", Repo.Json("list", "--type", "bug", "--fields", "body,number").ToString());
    }

    [Theory]
    [InlineData("1,2,3,4,5,6", "list", "--all")]
    [InlineData("6,3,2,1", "list", "--reverse")]
    [InlineData("1,2", "list", "--label", "ui")]
    public void Paging_FollowingNext_VisitsEveryTaskOnce(string expected, params string[] command)
    {
        var pages = new List<JsonElement> { Repo.Json([.. command, "--limit", "1"]) };
        while (pages[^1].TryGetProperty("next", out var next))
        {
            pages.Add(Repo.Json([.. command, "--limit", "1", "--cursor", next.GetString()]));
        }

        Assert.Equal(expected, string.Join(',', pages.Select(page => Assert.Single(page.Items("tasks")).Number("number"))));
        Assert.All(pages, page => Assert.Equal(pages.Count, page.Number("total")));
    }

    [Fact]
    public void List_CutOrEmpty_SaysSoOnStandardErrorUnlessQuiet()
    {
        var none = Repo.Lane("list", "--label", "auht");

        Assert.Equal("", none.Stdout);
        Assert.Contains("Did you mean 'auth'?", none.Stderr);
        Assert.Contains("2 of 4 shown", Repo.Lane("list", "-n", "2").Stderr);
        Assert.Equal("", Repo.Lane("list", "-n", "2", "--quiet").Stderr);
    }

    [Fact]
    public void Search_FindsWordsInEveryPlace_WhateverTheirCaseOrAccents()
    {
        Assert.Equal(["1", "3", "4"], Numbers(Repo, "search", "LOG").Split(',').Order());
        Assert.Equal("3", Numbers(Repo, "search", "login", "times"));
        Assert.Equal("2", Numbers(Repo, "search", "cafe"));
        Assert.Equal("1", Numbers(Repo, "search", "auth"));
        Assert.Equal("6", Numbers(Repo, "search", "zookeeper"));
        Assert.Equal("4", Numbers(Repo, "search", "login", "--status", "done"));
        Assert.All(["\"", "login AND NOT (", "title:*x", "%"], text => Assert.Equal("", Numbers(Repo, "search", text)));
    }

    [Fact]
    public void Board_CountsEveryColumn_AndShowsDoneOnlyWhenAsked()
    {
        static string Columns(JsonElement board) => string.Join(' ', board.Items("columns").Select(column => $"{column.Text("status")}:{column.Number("count")}:{column.Items("tasks").Length}"));

        Assert.Equal("backlog:2:2 todo:1:1 in-progress:0:0 review:1:1 done:1:0 cancelled:0:0 archived:1:0", Columns(Repo.Json("board")));
        Assert.Contains("done:1:1", Columns(Repo.Json("board", "--done")));
        Assert.Equal(["backlog (2): 2,6", "todo (1): 1", "in-progress (0)", "review (1): 3", "done (1)", "archived (1)"], Repo.Lane("board", "--compact").Lines);
        Assert.Contains("## review (1)\n3 API [low] claimed:bot\nclosed: 1 done, 1 archived\n", Repo.Lane("board").Stdout);
    }

    [Fact]
    public void Directory_FromElsewhereOrASubfolder_FindsTheBoard()
    {
        var below = Directory.CreateDirectory(Path.Combine(Repo.Path, "src", "deep")).FullName;

        Assert.Equal("1,2,3,6", Numbers(new TestRepo(World, World.Root), "-C", "ana", "list"));
        Assert.Equal("1,2,3,6", Numbers(new TestRepo(World, below), "list"));
    }
}
