using System.Text.Json;

namespace Lane.EndToEnd.Extending;

public class ScriptTests : ExtendingTest
{
    [Fact]
    public void BeforeScript_ThatFails_RefusesTheChangeByAnyCommand_WithItsWords()
    {
        Repo.Create("One");
        Set("scripts.close.before", "echo 'Tests fail:'; echo '  login' >&2; exit 1");

        Assert.Equal("The board's script scripts.close.before refused the change:\nTests fail:\n  login", Fails(Repo, 3, "script_refused", "close", "1").Text("message"));
        FailsOn(Lines("{'op': 'edit', 'id': '1', 'status': 'cancelled'}"), Repo, 3, "script_refused", "batch");
        Assert.StartsWith("error: The board's script scripts.close.before refused the change:\n  Tests fail:\n    login\nhint: ", Repo.Try("move", "1", "done", "--force").Exits(3).Stderr);
        Assert.Equal("", Repo.Lane("move", "1", "review").Stderr);
        Assert.Contains("a dry run starts no scripts", Repo.Lane("close", "1", "--dry-run").Stderr);
    }

    [Fact]
    public void Scripts_GetTheChangeAsData_AndLeaveTheJsonAlone()
    {
        const string Title = "$(touch owned) `touch owned`; \"é\" ' \\";
        Repo.Create("Old", "--body", "Text");
        Set("scripts.update.before", "cat >> \"$LOG\"; yes '\e[1;32mchecked\e[0m' | head -1");
        Set("scripts.update.after", "cat >> \"$LOG\"; echo \"{$LANE_SCRIPT $LANE_OPERATION $LANE_AGENT $LANE_BOARD $LANE_TASK $(pwd)\"");
        var inside = new TestRepo(World, Directory.CreateDirectory(Path.Combine(Repo.Path, "src")).FullName);

        var run = inside.Lane("edit", "1", "--title", Title, "--add-label", "ui", "--claim", "bot", "--json");

        var listed = Assert.Single(run.Json.Items("tasks"));
        Assert.Equal($"checked\n{{scripts.update.after edit bot default {listed.Text("id")} {Repo.Path}\n", run.Stderr);
        Assert.Equal([("before", null), ("after", "local")], Logged.Select(input => (input.Text("when"), input.Text("sync"))));
        Assert.All(Logged, input =>
        {
            var task = Assert.Single(input.Items("tasks"));
            Assert.Equal(("update", "edit", "bot", Title, "Text"), (input.Text("event"), input.Text("operation"), input.Text("actor"), task.Text("title"), task.Text("body")));
            Assert.Equal(["update", "claim"], task.Texts("events"));
            Assert.Equal(["title", "labels", "claim"], task.Items("changes").Select(change => change.Text("field")));
            Assert.Equal(("Old", Title), (task.Items("changes")[0].Text("before"), task.Items("changes")[0].Text("after")));
        });
        Assert.All(listed.EnumerateObject(), member => Assert.Equal(member.Value.ToString(), Logged[1].Items("tasks")[0].GetProperty(member.Name).ToString()));
        Assert.Empty(Directory.GetFiles(World.Root, "owned", SearchOption.AllDirectories));
    }

    [Fact]
    public void Script_ThatCallsLane_NeitherWaitsForALockNorRunsAgain()
    {
        var (ana, _) = Shared("One");
        ana.Lane("config", "set", "scripts.any.after", "echo after >> \"$LOG\"; [ -z \"$LANE_TASK\" ] || lane comment \"$LANE_TASK\" After --quiet");
        ana.Lane("config", "set", "scripts.any.before", "echo before >> \"$LOG\"; lane comment \"$LANE_TASK\" Before --quiet");
        File.Delete(World.PathOf("log"));

        Assert.Equal("published", ana.Json("pick", "--claim", "bot").Text("sync"));

        Assert.Equal(["before", "after"], Log);
        Assert.Equal([("bot", "Before"), ("bot", "After")], ana.Show("1").Items("comments").Select(comment => (comment.Text("author"), comment.Text("body"))));
    }

    [Fact]
    public void Pick_ThatLosesItsTaskToAnotherClone_AsksTheScriptAboutTheNextOne()
    {
        var (ana, ben) = Shared("One", "Two");
        ana.Lane("config", "set", "scripts.claim.before", "cat >> \"$LOG\"");
        ana.Lane("config", "set", "scripts.claim.after", "cat >> \"$LOG\"");
        ben.Lane("pick");

        Assert.Equal(2, ana.Json("pick").GetProperty("task").Number("number"));

        Assert.Equal([("before", "One"), ("before", "Two"), ("after", "Two")], Logged.Select(input => (input.Text("when"), input.Items("tasks")[0].Text("title"))));
    }

    [Fact]
    public void Write_ThatIsMergedAfterALostRace_RunsEachScriptOnce_WithTheRealIds()
    {
        var (ana, ben) = Shared("One");
        ana.Lane("config", "set", "scripts.create.before", "cat >> \"$LOG\"");
        ana.Lane("config", "set", "scripts.create.after", "cat >> \"$LOG\"");
        ben.Create("Two");

        Batch(ana, "{'op': 'create', 'title': 'Three'}", "{'op': 'edit', 'id': '1', 'priority': 'high'}");

        Assert.Equal([(null, null), (ana.Show("3").Text("id"), 3)], Logged.Select(input => Assert.Single(input.Items("tasks"))).Select(task => (task.Text("id"), task.Number("number"))));
    }

    [Theory]
    [InlineData("sleep 600", "script_timeout", "was stopped after 300ms")]
    [InlineData("no-such-program", "script_failed", "no-such-program")]
    [InlineData("if", "script_refused", "yntax error")]
    public void Script_ThatIsBroken_StopsTheChangeOnlyIfItRunsBefore(string command, string code, string said)
    {
        Repo.CommitToBoard("config.yml", $"scripts:\n  create: {{before: {command}, after: {command}, timeout: {(code == "script_timeout" ? "300ms" : "1m")}}}\n");
        Repo.Lane("trust");

        Assert.Contains(said, Fails(Repo, 3, code, "create", "One").Text("message"));

        Repo.Lane("trust", "--revoke", "scripts.create.before");
        Assert.Contains("The change is saved. The board's script scripts.create.after then", Repo.Lane("create", "One").Stderr);
        Assert.Single(Repo.Tasks());
    }

    [Fact]
    public void Script_ThatReadsNothingAndLeavesAJobBehind_DoesNotHoldLaneUp()
    {
        // The job keeps both pipes, and ends only when the test lets it.
        Set("scripts.create.after", "exec 3<&0; (while [ -d \"$HOME\" ]; do sleep 1; done) <&3 & seq 20000");

        var run = Repo.Pipe(new string('x', 500_000), "create", "Long", "--body-file", "-").Ok();

        Assert.StartsWith("...", run.Stderr);
        Assert.EndsWith("19999\n20000\n", run.Stderr);
    }

    [Fact]
    public void Scripts_UnderMcp_RefuseAndSpeakOnlyInsideTheProtocol()
    {
        Set("scripts.create.before", "grep -q Good || { echo 'Not good.'; exit 1; }; echo noise; echo more >&2");
        using var server = World.Start(Repo.Path, TestWorld.LanePath, ["mcp"]);
        JsonElement Call(string method, string parameters)
        {
            server.StandardInput.Write(Lines($"{{'jsonrpc': '2.0', 'id': '{Guid.NewGuid()}', 'method': '{method}', 'params': {parameters}}}"));
            return JsonElement.Parse(server.StandardOutput.ReadLine()!).GetProperty("result");
        }

        Call("initialize", "{'protocolVersion': '2025-06-18', 'capabilities': {}, 'clientInfo': {'name': 'test', 'version': '1'}}");
        var (refused, made) = (Call("tools/call", "{'name': 'create', 'arguments': {'title': 'Bad'}}"), Call("tools/call", "{'name': 'create', 'arguments': {'title': 'Good'}}"));
        server.StandardInput.Close();

        Assert.True(refused.Flag("isError"));
        Assert.Contains("refused the change: Not good.", refused.ToString());
        Assert.Contains(made.Items("content"), part => part.Text("text").Contains("noise\nmore"));
        Assert.Equal("", server.StandardOutput.ReadToEnd());
        Assert.Equal("Good", Assert.Single(Repo.Tasks()).Text("title"));
    }

    [Fact]
    public void OwnScript_RunsOnEveryBoardWithoutTrust_AndItsCallsReachThatBoard()
    {
        Set("scripts.create.after", "echo board >> \"$LOG\"");
        Repo.Lane("config", "--user", "set", "scripts.create.after", "lane show \"$LANE_TASK\" --fields title >> \"$LOG\"");
        Repo.Lane("--board", "ops", "init");
        Repo.Lane("--personal", "init");

        Repo.Create("Here");
        Repo.Create("On ops", "--board", "ops");
        Repo.Create("Mine", "--personal");

        Assert.Equal(["board", "Here", "On ops", "Mine"], Log);
    }

    [Fact]
    public void Reminders_FollowCreateUpdateAndClose_AsNotesOrInTheJson()
    {
        Repo.CommitToBoard("config.yml", "reminders:\n  create: Rank it.\n  update: Tell the owner.\n  close: \"Write notes.\\n\\e[2JThen rest.\"\n");

        var created = Repo.Lane("create", "One");
        Assert.Equal(("Created L-1 One (backlog)\n", "Reminder: Rank it.\n"), (created.Stdout, created.Stderr));
        var moved = Repo.Lane("move", "1", "todo", "--json");
        Assert.Equal(("""[{"event":"update","text":"Tell the owner."}]""", ""), (moved.Json.GetProperty("reminders").ToString(), moved.Stderr));
        Assert.DoesNotContain("reminders", Keys(Repo.Json("move", "1", "todo")));
        Assert.Equal("", Repo.Lane("comment", "1", "Text").Stderr + Repo.Lane("close", "1", "--dry-run").Stderr);
        Assert.Equal("Reminder: Write notes.\n  \ufffd[2JThen rest.\n", Repo.Lane("close", "1").Stderr);
    }

    private void Set(string key, string value) => Repo.Lane("config", "set", key, value);
}
