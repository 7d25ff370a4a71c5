using Lane.EndToEnd.Commands;

namespace Lane.EndToEnd.Web;

public sealed class GuardTests : BoardTest
{
    [Fact]
    public void FirstLine_WithNoTokenChosen_IsALinkThatSignsIn()
    {
        using var server = Server.WithOwnToken(Repo);

        Assert.Matches(@"^http://127\.0\.0\.1:\d+/#token=[0-9a-f]{40}$", server.FirstLine);
        server.Refuses(401, "GET", "/api/tasks");
        server.Call(200, "GET", "/api/tasks", null, ("Authorization", "Bearer " + server.FirstLine.Split('=')[1]));
        World.Run(World.Root, TestWorld.LanePath, ["--server", server.FirstLine, "list"]).Ok();
        Assert.Equal("port_in_use", Repo.Try("serve", "--json", "--port", $"{new Uri(server.Url).Port}").Exits(1).Json.GetProperty("error").Text("code"));
    }

    [Fact]
    public void Requests_NeedTheTokenAndThisSite()
    {
        using var server = new Server(Repo);

        Assert.Equal(server.Url, server.FirstLine);
        Assert.All([null, "Bearer ", "Bearer wrong", $"Bearer {Server.Token}x", Server.Token], header => Assert.Equal("bad_token", server.Refuses(401, "GET", "/api/tasks", null, ("Authorization", header))));
        Assert.All(["/api/events", "/api/nothing", $"/api/tasks?token={Server.Token}", "/%61pi/board"], path => server.Refuses(401, "GET", path, null, ("Authorization", null)));
        Assert.All(["/", "/api/tasks"], path => Assert.Equal("bad_host", server.Refuses(403, "GET", path, null, ("Host", "board.example"))));
        Assert.All(["http://board.example", "null", "http://127.0.0.1:1"], origin => Assert.Equal("bad_origin", server.Refuses(403, "POST", "/api/batch", "[]", ("Origin", origin))));
        server.Call(200, "GET", "/api/tasks", null, ("Origin", server.Url));

        using var page = server.Send("GET", "/task/42", null, ("Authorization", null));
        Assert.Equal("text/html", page.Content.Headers.ContentType!.MediaType);
        Assert.StartsWith("default-src 'none'; script-src 'self';", page.Headers.GetValues("Content-Security-Policy").Single());
        var script = Server.TextOf(page).Split('"').First(part => part.StartsWith("/assets/", StringComparison.Ordinal) && part.EndsWith(".js", StringComparison.Ordinal));
        Assert.Equal("text/javascript", server.Send("GET", script).Content.Headers.ContentType!.MediaType);
        server.Refuses(404, "GET", "/assets/..%2F..%2Fopenapi.json");
        Assert.DoesNotContain(Server.Token, server.Stop().Stderr);
    }

    [Fact]
    public void BadRequests_GetAnErrorThatNamesTheCause()
    {
        using var server = new Server(Repo);

        Assert.All(
            new (int Status, string Method, string Path, string Body, string Words)[]
            {
                (404, "GET", "/api/tasks/7", null, "7"), (404, "GET", "/api/task", null, "no such path"), (405, "DELETE", "/api/tasks", null, "DELETE"), (400, "GET", "/api/tasks?limt=1", null, "limt"),
                (400, "GET", "/api/tasks?limit=x", null, "whole number"), (400, "GET", "/api/tasks?all=maybe", null, "maybe"), (400, "POST", "/api/batch", "[{'op'", "not valid JSON"),
                (400, "POST", "/api/commands/create", "[]", "one JSON object"), (400, "POST", "/api/commands/create", "{'args': [{}]}", "should be text"),
                (400, "POST", "/api/commands/create", "{'args': ['\\ud800']}", "wrong kind"), (400, "POST", "/api/commands/list", "{'a b': 1}", "not the name"), (400, "POST", "/api/cli", "{'args': []}", "actor"),
                (404, "POST", "/api/commands/pick", "", "No task is ready"), (413, "POST", "/api/markdown", $"{{'text': '{new string('x', (1 << 20) + 1)}'}}", "1 MiB"),
            },
            bad => Assert.Contains(bad.Words, server.Call(bad.Status, bad.Method, bad.Path, bad.Body).GetProperty("error").Text("message")));
        Assert.Equal("too_large", server.Refuses(413, "POST", "/api/markdown", new string(' ', 9 << 20), ("Expect", "100-continue")));
    }

    [Fact]
    public void NoRequest_ReachesAFileAProgramOrAnotherBoard()
    {
        Seed(Repo, "One");
        Repo.Lane("--board", "private", "init");
        Repo.Lane("--board", "private", "create", "Secret");
        File.WriteAllText(Path.Combine(Repo.Path, "secret.txt"), "Secret");
        var before = Repo.BoardTree;
        using var server = new Server(Repo);

        Assert.All(
            new (string Command, string Body)[]
            {
                ("edit", "{'args': [1], 'body_file': 'secret.txt'}"), ("attach", "{'args': [1, 'secret.txt']}"), ("list", "{'dir': '..'}"), ("list", "{'board': 'private'}"), ("list", "{'personal': true}"),
                ("list", "{'server': 'http://127.0.0.1:1'}"), ("context", "{'write_to': 'made.txt'}"), ("attachments", "{'args': [1, 'a'], 'output': 'made.txt'}"), ("close", "{'args': [1], 'commit': true}"),
                ("config", "{'args': ['set', 'scripts.create.after', 'true']}"), ("config", "{'user': true}"), ("template", "{'args': ['save', 'a', 'secret.txt']}"), ("sync", "{'remote': 'other'}"),
                ("runs", "{'args': ['followup', 1]}"), ("watch", "{}"), ("trust", "{}"), ("run", "{}"), ("import", "{}"), ("export", "{}"), ("destroy", "{'yes': true}"), ("serve", "{}"), ("--version", "{}"),
            },
            call => Assert.Equal("not_served", server.Refuses(403, "POST", $"/api/commands/{call.Command}", call.Body)));
        server.Refuses(400, "POST", "/api/commands/edit", "{'args': [1]}");
        server.Refuses(400, "POST", "/api/commands/diff", "{'args': ['refs/lane-boards/private/board']}");
        Assert.Equal("secret.txt", server.Post("/api/cli", "{'args': ['edit', '1', '--body-file', 'secret.txt'], 'actor': 'ben'}").GetProperty("needs").Text("file"));
        Assert.Equal(2, server.Post("/api/cli", "{'args': ['-C', '..', 'list'], 'actor': 'ben'}").Number("exit_code"));
        Assert.Equal(2, server.Post("/api/cli", "{'args': ['edit', '1'], 'actor': 'ben', 'columns': 80}").Number("exit_code"));
        server.Refuses(403, "POST", "/api/cli", "{'args': [], 'actor': 'ben', 'columns': 80}");

        Assert.Equal(before, Repo.BoardTree);
        Assert.Equal("?? secret.txt", Repo.Git("status", "--short"));
    }

    [Fact]
    public void ReadOnly_RefusesEveryChange()
    {
        Seed(Repo, "One");
        var before = Repo.BoardTree;
        using var server = new Server(Repo, "--read-only");

        Assert.All(
            new (string Method, string Path, string Body)[]
            {
                ("POST", "batch", "[{'op': 'close', 'id': '1'}]"), ("PUT", "tasks/1/attachments/a.txt", "text"), ("POST", "commands/pick", "{}"), ("POST", "commands/undo", "{}"), ("POST", "commands/sync", "{}"),
                ("POST", "commands/watch", "{'args': ['pause']}"), ("POST", "commands/runs", "{'args': ['stop', 1]}"),
            },
            call => Assert.Equal("read_only", server.Refuses(403, call.Method, "/api/" + call.Path, call.Body)));
        server.Client(World.Root, ["close", "1"]).Exits(3);

        Assert.True(server.Get("/api/board").Flag("read_only"));
        Assert.Equal("<p><em>a</em></p>\n", server.Post("/api/markdown", "{'text': '*a*'}").Text("html"));
        Assert.Equal(before, Repo.BoardTree);
    }

    [Fact]
    public void BehindAProxy_ItsNameIsKnown_AndRunsAreHidden()
    {
        using var server = new Server(Repo, "--public-url", "https://board.example", "--json");

        Assert.False(server.Call(200, "GET", "/api/board", null, ("Host", "board.example"), ("Origin", "https://board.example")).Flag("terminals"));
        server.Refuses(403, "GET", "/api/board", null, ("Host", "board.example"), ("Origin", "http://board.example"));
        Assert.All(["runs", "runs/1/log", "runs/1/terminal", "watch"], path => Assert.Equal("loopback_only", server.Refuses(403, "GET", "/api/" + path)));

        // A dry run, so that nothing would listen there even if the guard failed.
        Assert.Contains("no TLS", Fails(Repo, 2, "usage", "serve", "--host", "0.0.0.0", "--dry-run").Text("message"));
    }
}
