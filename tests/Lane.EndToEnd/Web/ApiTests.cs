using System.Text.Json;
using Lane.EndToEnd.Commands;

namespace Lane.EndToEnd.Web;

public class ApiTests : BoardTest
{
    [Fact]
    public void Reads_AnswerAsTheCommandsDo()
    {
        Batch(
            Repo,
            "{'op': 'create', 'key': 'e', 'title': 'Launch', 'type': 'epic', 'due': '2099-01-01'}",
            "{'op': 'create', 'key': 'a', 'title': 'Schema', 'status': 'in-progress', 'parent': '@e', 'labels': ['db'], 'assignees': ['ben'], 'estimate': '1.5', 'body': '- [x] One\\n- [ ] Two, after L-1'}",
            "{'op': 'create', 'key': 'b', 'title': 'Login page', 'depends_on': ['@a'], 'awaiting': 'input'}",
            "{'op': 'create', 'title': 'Old', 'status': 'done'}",
            "{'op': 'comment', 'id': '@a', 'body': '**Soon**'}",
            "{'op': 'link', 'id': '@a', 'kind': 'related', 'to': '@b'}",
            "{'op': 'claim', 'id': '@a'}");
        using var server = new Server(Repo);

        Assert.All(
            new (string Path, string[] Command)[]
            {
                ("tasks", ["list"]), ("tasks?q=-label:db&all&sort=-number&limit=2&fields=*", ["list", "-label:db", "--all", "--sort=-number", "-n", "2", "--fields", "*"]),
                ("tasks?group=status&limit=1&cursor=1&all=false&q=", ["list", "--group", "status", "-n", "1", "--cursor", "1"]), ("search?text=login&q=is:open", ["search", "login", "--where", "is:open"]),
                ("graph?task=3", ["graph", "3"]), ("roadmap", ["roadmap"]), ("completed?last=1&until=2099-01-01", ["completed", "--last", "1", "--until", "2099-01-01"]), ("conflicts", ["conflicts"]),
                ("log?task=2", ["log", "--task", "2"]), ("runs", ["runs"]), ("watch", ["watch", "status"]),
            },
            pair => Assert.Equal(Repo.Json(pair.Command).ToString(), server.Get("/api/" + pair.Path).ToString()));
        Assert.Equal(1, server.Get("/api/metrics?interval=day").GetProperty("throughput").Number("completed"));
        Assert.Equal(
            """[{"is_blocked":false,"checklist_done":1,"checklist_total":2},{"is_blocked":true,"checklist_done":0,"checklist_total":0}]""",
            server.Get("/api/tasks?q=number:2,3&fields=is_blocked,checklist_done,checklist_total").GetProperty("tasks").ToString());

        var page = server.Get("/api/tasks/2");
        Assert.Equal(Repo.Show("2").ToString(), page.GetProperty("task").ToString());
        Assert.Contains("<a class=\"task\" href=\"/task/1\">L-1</a>", page.GetProperty("html").Text("body"));
        Assert.Equal("<p><strong>Soon</strong></p>\n", page.GetProperty("html").GetProperty("comments").Text(page.GetProperty("task").Items("comments")[0].Text("id")));
        Assert.Equal(["child-of 1", "blocks 3", "related 3"], page.Items("relations").Select(link => $"{link.Text("kind")} {link.GetProperty("task").Number("number")}"));

        var board = server.Get("/api/board");
        Assert.Equal(("ana", false, true, 1, "local"), (board.Text("actor"), board.Flag("read_only"), board.Flag("terminals"), board.Number("awaiting"), board.GetProperty("sync").Text("state")));
        Assert.Equal(["ana", "ben"], board.Texts("people"));
        Assert.Equal(Repo.Json("workflow").GetProperty("statuses").ToString(), board.GetProperty("statuses").ToString());
        Assert.Equal(Contract.Text, Server.TextOf(server.Send("GET", "/api/openapi.json", null, ("Authorization", null))));
    }

    [Fact]
    public void Writes_AreOneChangeEach_AndCanBeUndoneByTheirCommit()
    {
        Seed(Repo, "One", "Two");
        using var server = new Server(Repo);

        var moved = server.Post("/api/batch", "[{'op': 'move', 'id': '1,2', 'status': 'todo'}, {'op': 'rank', 'id': '2', 'before': '1'}]");
        Assert.Equal("2,1", Numbers(Repo, "list", "status:todo", "--sort", "rank"));
        Assert.Equal("-", server.Post("/api/commands/comment", "{'args': [1, '-']}").GetProperty("task").Items("comments")[0].Text("body"));
        Assert.Equal("--force", server.Post("/api/commands/create", "{'args': ['--force'], 'body': '--json', 'labels': ['a', 'b']}").GetProperty("task").Text("title"));
        Assert.Equal("--json", Repo.Show("3").Text("body"));
        Assert.Equal("bot", server.Post("/api/commands/pick", "{'args': ['label:a'], 'claim': 'bot'}").GetProperty("task").Text("claimed_by"));

        var refusal = server.Call(409, "POST", "/api/batch", "[{'op': 'close', 'id': '1'}, {'op': 'move', 'id': '3', 'status': 'done'}]").GetProperty("error");
        Assert.Equal(("claimed", "Item 2"), (refusal.Text("code"), refusal.Text("place")));
        Assert.StartsWith("L-3", refusal.Text("message"));
        Assert.Contains("another status", server.Post("/api/batch?force", "[{'op': 'rank', 'id': '3', 'after': '1'}]").Texts("notices")[0]);
        Assert.False(server.Post("/api/batch?dry_run=true", "[{'op': 'delete', 'id': '1'}]").TryGetProperty("commit", out _));

        server.Post("/api/commands/undo", $"{{'args': ['{moved.Text("commit")}']}}");
        Assert.Equal("1,2,3", Numbers(Repo, "list", "status:backlog"));
        server.Post("/api/commands/view", "{'args': ['save', 'mine', 'label:a'], 'sort': 'priority'}");
        Assert.Equal("label:a", server.Get("/api/board").Items("views")[0].Text("query"));
    }

    [Fact]
    public void Attachments_AreImagesOrDownloads_AndTheirAddressOpensOnlyThem()
    {
        Repo.Create("One", "--body", "![shot](<a 100%.png>) ![plan](plan.svg)");
        using var server = new Server(Repo);
        server.Call(200, "PUT", "/api/tasks/1/attachments/a%20100%25.png", "picture");
        server.Call(200, "PUT", "/api/tasks/1/attachments/plan.svg", "<svg><script>alert(1)</script></svg>");
        Assert.Equal("bad_file_name", server.Refuses(400, "PUT", "/api/tasks/1/attachments/..%2Fescape", "text"));

        var page = server.Get("/api/tasks/1");
        var (image, drawing) = (page.Items("files")[0].Text("url"), page.Items("files")[1].Text("url"));
        Assert.Contains($"<img src=\"{image.Replace("&", "&amp;")}\"", page.GetProperty("html").Text("body"));
        Assert.Contains($"<a href=\"{drawing.Replace("&", "&amp;")}\"", server.Post("/api/markdown", "{'text': '![plan](plan.svg)', 'task': '1'}").Text("html"));

        using HttpResponseMessage shown = server.Send("GET", image, null, ("Authorization", null)), saved = server.Send("GET", drawing, null, ("Authorization", null));
        Assert.Equal(("image/png", "picture"), (shown.Content.Headers.ContentType!.MediaType, Server.TextOf(shown)));
        Assert.Equal(("application/octet-stream", "attachment"), (saved.Content.Headers.ContentType!.MediaType, saved.Content.Headers.ContentDisposition!.DispositionType));
        Assert.StartsWith("sandbox;", saved.Headers.GetValues("Content-Security-Policy").Single());
        Assert.Equal("nosniff", saved.Headers.GetValues("X-Content-Type-Options").Single());
        server.Refuses(401, "GET", $"{drawing.Split("&key")[0]}&key{image.Split("&key")[1]}", null, ("Authorization", null));
        server.Refuses(401, "DELETE", image, null, ("Authorization", null));

        Assert.Single(server.Call(200, "DELETE", "/api/tasks/1/attachments/plan.svg").GetProperty("task").Items("attachments"));
    }

    [Fact]
    public async Task Events_TellOfChangesByOtherProcesses_AndEndWithTheServer()
    {
        using var server = new Server(Repo);
        using var response = server.Send("GET", "/api/events");
        using var events = new StreamReader(response.Content.ReadAsStream(TestContext.Current.CancellationToken));
        async Task<JsonElement> Next(string name)
        {
            while (await events.ReadLineAsync().WaitAsync(TimeSpan.FromMinutes(3)) is var line && line != $"event: {name}")
            {
                Assert.NotNull(line);
            }

            return JsonElement.Parse((await events.ReadLineAsync())!["data: ".Length..]);
        }

        var first = (await Next("board")).Text("version");
        Assert.Equal("local", (await Next("sync")).Text("state"));
        Repo.Create("From a shell");
        Assert.NotEqual(first, (await Next("board")).Text("version"));
        Repo.Lane("watch", "pause");
        await Next("runs");

        Assert.Equal("", server.Stop().Ok().Stdout);
        Assert.DoesNotContain("event: sync", await events.ReadToEndAsync(TestContext.Current.CancellationToken));
    }
}

public sealed class ApiTestsInFiles : ApiTests, IInFiles;
