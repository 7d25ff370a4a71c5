namespace Lane.EndToEnd.Running;

/// <summary>Scripts stand in for the agent CLIs, and print the events that those document.</summary>
public class ProfileTests : RunnerTest
{
    private const string Claude = """
        {"type":"system","subtype":"init","session_id":"s1"}
        {"type":"assistant","message":{"content":[{"type":"tool_use","name":"ExitPlanMode","input":{"plan":"1. Add the file"}}]}}
        {"type":"assistant","message":{"content":[{"type":"text","text":"All done."}]}}
        {"type":"result","subtype":"success","is_error":false,"result":"All done.","total_cost_usd":0.4,"modelUsage":{"m":{"inputTokens":60,"cacheReadInputTokens":40,"outputTokens":7}}}
        """;

    private const string Codex = """
        {"type":"thread.started","thread_id":"s1"}
        {"type":"item.completed","item":{"type":"agent_message","text":"All done."}}
        {"type":"turn.completed","usage":{"input_tokens":100,"cached_input_tokens":40,"output_tokens":7}}
        """;

    private const string Cursor = """
        {"type":"system","subtype":"init","session_id":"s1"}
        {"type":"result","subtype":"success","is_error":false,"result":"All done.","usage":{"inputTokens":60,"cacheReadTokens":40,"cacheWriteTokens":0,"outputTokens":7}}
        """;

    private const string Gemini = """
        {"type":"init","session_id":"s1"}
        {"type":"message","role":"assistant","content":"All done.","delta":true}
        {"type":"result","status":"success","stats":{"input_tokens":100,"cached":40,"output_tokens":7}}
        """;

    [Theory]
    [InlineData("claude-code", "claude", Claude, "-p --output-format stream-json --verbose --permission-mode acceptEdits")]
    [InlineData("codex", "codex", Codex, "exec --json --sandbox workspace-write")]
    [InlineData("cursor", "cursor-agent", Cursor, "-p --output-format stream-json")]
    [InlineData("gemini", "gemini", Gemini, "-p Follow the instructions above. --output-format stream-json --approval-mode auto_edit")]
    public void Profile_CallsItsCliWithItsChecksOn_AndRecordsWhatItReports(string agent, string program, string events, string arguments)
    {
        StandIn(program, events);
        Seed(Project, "Add a file");

        var run = Assert.Single(Project.Json("run", "--agent", agent, "--merge").Items("runs"));

        Assert.Equal(arguments + "\n", Out("arguments"));
        Assert.StartsWith("# L-1: Add a file", Out("prompt"));
        Assert.Equal(("succeeded", "s1", """{"input":100,"cached":40,"output":7}"""), (run.Text("outcome"), run.Text("session"), run.GetProperty("tokens").GetRawText()));
        Assert.Equal(agent == "claude-code" ? "0.4" : "null", run.GetProperty("cost").GetRawText());
        Assert.Matches("100 tokens in, 7 out.*\n\n> All done.$", Assert.Single(Notes(Project, "1")).TrimEnd());
        Assert.EndsWith("All done.\n", Project.Lane("runs", "log").Stdout);
    }

    [Fact]
    public void MaxCost_GivesEachRunWhatIsLeft_AndStopsWhenItIsSpent()
    {
        StandIn("claude", Claude);
        Seed(Project, "A", "B", "C");

        var report = Project.Json("run", "--agent", "claude", "--worktree", "--max-cost", "0.80");

        Assert.Equal(("succeeded succeeded", "max-cost", "0.8"), (Outcomes(report), report.Text("ended"), report.GetProperty("cost").GetRawText()));
        Assert.Equal(["0.8", "0.4"], Out("arguments").TrimEnd().Split('\n').Select(line => line.Split("--max-budget-usd ")[1]));
        Assert.Equal("1. Add the file\n", Project.Lane("runs", "plan", "1").Stdout);
    }

    [Fact]
    public void BoardsCommands_RunOnlyWhereTheyAreTrusted()
    {
        StandIn("claude", Claude);
        var (ana, ben) = SharedProject("A");
        ana.Lane("config", "set", "profiles.careful.kind", "claude-code");
        ana.Lane("config", "set", "profiles.careful.args", "--permission-mode plan --model 'big one'");
        ana.Lane("config", "set", "run.agent", "careful");
        ana.Lane("config", "set", "run.setup", "echo setup >> $OUT/steps");
        ana.Lane("config", "set", "run.verify", "echo verify >> $OUT/steps");
        ben.Lane("sync");

        Fails(ben, 3, "untrusted", "run");
        Fails(ben, 3, "untrusted", "run", "--verify", "", "--agent", "careful");
        Fails(ben, 3, "untrusted", "run", "--", "true");
        Fails(ben, 3, "untrusted", "run", "--verify", "", "--worktree", "--", "true");
        Assert.Empty(Directory.GetFiles(World.PathOf("out")));

        ben.Lane("trust", "--yes");
        ben.Lane("run", "--worktree");
        Assert.Equal(("-p --output-format stream-json --verbose --permission-mode plan --model big one\n", "setup\nverify\n"), (Out("arguments"), Out("steps")));
    }

    private void StandIn(string program, string events) => Agent($"echo \"$*\" >> $OUT/arguments; cat > $OUT/prompt; {Work}\ncat <<'END'\n{events}\nEND", program);
}
