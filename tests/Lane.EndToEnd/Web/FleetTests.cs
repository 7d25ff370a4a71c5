using Lane.EndToEnd.Commands;

namespace Lane.EndToEnd.Web;

public sealed class FleetTests : BoardTest
{
    /// <summary>A folder in no repository.</summary>
    private string Away => field ??= Directory.CreateDirectory(World.PathOf("away")).FullName;

    [Fact]
    public void Commands_PrintAndExitAsTheyDoLocally()
    {
        Seed(Repo, "One", "Two");
        Repo.Lane("claim", "2", "--claim", "bot");
        using var server = new Server(Repo);

        Assert.All<string[]>(
            [
                ["list", "-label:wip"], ["show", "1", "--json"], ["board"], ["list", "status:done"], ["list", "status:done", "-q"], ["show", "9"], ["show", "9", "--json"], ["list", "--sort", "nothing"],
                ["move", "2", "done", "--claim", "other"], ["pick", "label:ui"], ["close", "1", "--dry-run"], ["edit", "1", "--body-file", "missing.md"], ["comment", "1"], ["config", "get", "statuses"],
            ],
            command =>
            {
                var (local, served) = (Repo.Try(command), server.Client(Away, command));
                Assert.Equal((local.ExitCode, local.Stdout, local.Stderr), (served.ExitCode, served.Stdout, served.Stderr));
            });
    }

    [Fact]
    public void Client_BringsItsOwnNameFilesAndInput()
    {
        var ben = World.Init("ben");
        File.WriteAllText(Path.Combine(ben.Path, "body.md"), "Café", System.Text.Encoding.Unicode);
        File.WriteAllBytes(Path.Combine(ben.Path, "data.bin"), [0, 255, 10]);
        File.WriteAllText(Path.Combine(Repo.Path, "body.md"), "The server's own");
        using var server = new Server(Repo);

        server.Client(Away, ["-C", ben.Path, "create", "One", "--body-file", "body.md"]).Ok();
        server.Client(ben.Path, ["comment", "1", "-"], "Piped", ("LANE_AGENT", "bot")).Ok();
        server.Client(ben.Path, ["attach", "data.bin", "body.md"], "", ("LANE_TASK", "1")).Ok();
        server.Client(ben.Path, ["batch"], Lines("{'op': 'claim', 'id': '1'}")).Ok();

        var task = Repo.Show("1");
        Assert.Equal(("ben", "Café", "ben"), (task.Text("author"), task.Text("body"), task.Text("claimed_by")));
        Assert.Equal(("bot", "Piped"), (task.Items("comments")[0].Text("author"), task.Items("comments")[0].Text("body")));
        Assert.Equal([0, 255, 10], server.Client(Away, ["attachments", "1", "data.bin"]).Ok().StdoutBytes);

        // A claim under the user's own name binds one worktree.
        server.Client(World.Init("second").SetUser("ben").Path, ["close", "1"]).Exits(3);
        server.Client(Directory.CreateDirectory(Path.Combine(ben.Path, "src")).FullName, ["close", "1"]).Ok();
    }

    [Fact]
    public void Client_SaysWhatIsWrongWithTheServer()
    {
        using var server = new Server(Repo);
        RunResult ByVariable(params string[] command) =>
            World.Run(Repo.Path, TestWorld.LanePath, command, environment: new Dictionary<string, string?> { ["LANE_SERVER"] = server.Url, ["LANE_TOKEN"] = Server.Token });

        Assert.Contains("token is missing or wrong", server.Client(Away, ["list"], "", ("LANE_TOKEN", "wrong")).Exits(4).Stderr);
        Assert.Contains("LANE_TOKEN is not set", server.Client(Away, ["list"], "", ("LANE_TOKEN", "")).Exits(4).Stderr);
        Assert.Contains("doesn't run 'lane destroy'", ByVariable("destroy", "--yes").Exits(2).Stderr);
        server.Stop().Ok();

        Assert.Equal("server_unreachable", ByVariable("list", "--json").Exits(4).Json.GetProperty("error").Text("code"));
        ByVariable("agentname").Ok();
        ByVariable("--server", "", "list").Ok();
    }

    [Fact]
    public void Picks_ThroughTheServerAndThroughGit_NeverGiveATaskTwice()
    {
        const int Count = 60;
        var (ana, ben) = Shared([.. Enumerable.Range(1, Count).Select(i => $"Task {i}")]);
        using var server = new Server(ana);
        int? Pick(string name)
        {
            if (name == "direct")
            {
                return ben.Try("pick", "--claim", name, "--json") is { ExitCode: not 5 } run ? run.Ok().Json.GetProperty("task").Number("number") : null;
            }

            using var response = server.Send("POST", "/api/commands/pick", System.Text.Encoding.UTF8.GetBytes($"{{\"claim\": \"{name}\"}}"));
            var answer = System.Text.Json.JsonElement.Parse(Server.TextOf(response));
            Assert.Equal(response.IsSuccessStatusCode ? "published" : "nothing_to_pick", response.IsSuccessStatusCode ? answer.Text("sync") : answer.GetProperty("error").Text("code"));
            return response.IsSuccessStatusCode ? answer.GetProperty("task").Number("number") : null;
        }

        var first = Pick("direct");
        var claims = TestWorld.InParallel(Enumerable.Range(1, 12).Select(i => $"agent-{i}").Append("direct"), name =>
            Enumerable.Range(0, Count).Select(_ => Pick(name)).TakeWhile(number => number is not null).Select(number => (number, name)).ToList());

        ben.Lane("sync");
        Assert.Equal(ben.Tasks().Select(task => (task.Number("number"), task.Text("claimed_by"))), claims.SelectMany(some => some).Append((first, "direct")).Order());
    }
}
