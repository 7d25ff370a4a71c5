using Lane.EndToEnd.Running;

namespace Lane.EndToEnd.Agents;

public class AiTests : RunnerTest
{
    private const string Listen = "cat > \"$OUT/prompt\"; echo thinking >&2";

    [Fact]
    public void Draft_AddsToTheBody_AndReplacesItOnlyWhenAsked()
    {
        Repo.Create("Export $(touch pwned)", "--body", "Mine");
        var model = Agent($"{Listen}; printf '```markdown\\nTheirs\\n- [ ] Works\\n```\\n'");

        Assert.Contains("Theirs", Repo.Lane("ai", "draft", "1", "--dry-run", "--", model).Stdout);
        Assert.Equal("Mine", Repo.Show("1").Text("body"));
        Assert.Equal("Mine\n\nTheirs\n- [ ] Works", Repo.Json("ai", "draft", "1", "Only CSV", "--", model).GetProperty("task").Text("body"));
        Assert.All(["Export $(touch pwned)", "Mine", "Only CSV"], text => Assert.Contains(text, Out("prompt")));
        Assert.Equal("Theirs\n- [ ] Works", Repo.Json("ai", "draft", "1", "--replace", "--", model).GetProperty("task").Text("body"));
        Assert.Equal("", Repo.Git("status", "--porcelain"));
    }

    [Fact]
    public void Draft_ThatCannotBeTaken_ChangesNothing_AndIsKept()
    {
        Seed(Repo, "Free", "Held");
        Repo.Lane("claim", "2", "--claim", "other");

        Fails(Repo, 3, "claimed", "ai", "draft", "2", "--", Agent(Listen));
        Assert.False(File.Exists(World.PathOf("out/prompt")));
        Fails(Repo, 1, "empty_answer", "ai", "draft", "1", "--", Agent(Listen));
        Fails(Repo, 1, "agent_failed", "ai", "draft", "1", "--", Agent("echo Half; exit 1"));
        Fails(Repo, 1, "too_large", "ai", "draft", "1", "--", Agent("yes 'A long line of text, again and again, and then again.' | head -c 1100000"));
        Fails(Repo, 1, "no_agent", "ai", "draft", "1");
        var late = Repo.Try("ai", "draft", "1", "--replace", "--", Agent("lane -q edit 1 --body Meanwhile; echo Theirs")).Exits(3);

        Assert.Equal("Meanwhile", Repo.Show("1").Text("body"));
        Assert.Equal("Theirs", File.ReadAllText(late.Stderr.Split("kept in ")[1].Trim()));
    }

    [Fact]
    public void Triage_TakesWhatTheRulesAllow_AsOneChange_AndReportsTheRest()
    {
        Batch(Repo, Enumerable.Range(1, 4).Select(i => $"{{'op': 'propose', 'title': 'Idea {i}'}}").Append("{'op': 'create', 'title': 'Accepted'}"));
        File.WriteAllText(World.PathOf("out/answer"), """
            Here you go:
            [{"id": "L-1", "priority": "HIGH", "type": "bug", "labels": ["ui"], "reason": "It crashes."},
             {"id": 2, "priority": "urgent", "labels": ["ui"]}, {"id": 3, "status": "done"}, {"id": 5, "priority": "low"}]
            """);
        Repo.Lane("config", "set", "profiles.model.command", Agent($"{Listen}; cat \"$OUT/answer\""));
        Repo.Lane("config", "set", "ai.agent", "model");
        var before = Repo.BoardTree;
        Assert.Contains("It crashes.", Repo.Try("ai", "triage", "--dry-run").Exits(1).Stdout);
        Assert.Equal(before, Repo.BoardTree);

        var report = Repo.Try("ai", "triage", "--json").Exits(1).Json;

        Assert.Equal(
            ["L-2 unknown_priority", "L-3 bad_proposal", "5 bad_proposal", "L-4 bad_proposal"], report.Items("refused").Select(refusal => $"{refusal.Text("name")} {refusal.Text("code")}"));
        Assert.Equal(["1\ttriage\thigh\tbug\tui"], Repo.Lane("list", "has:label OR -priority:medium", "--fields", "number,status,priority,type,labels").Lines);
        Assert.DoesNotContain("Accepted", Out("prompt"));
        Repo.Lane("undo");
        Assert.Equal("medium", Repo.Show("1").Text("priority"));
    }

    [Fact]
    public void Ask_OnALargeBoard_SendsABoundedPromptWithWhatMatters_ThroughAKnownCli()
    {
        Seed(Repo, Enumerable.Range(1, 600).Select(i => $"Task {i} {new string('x', 200)}"));
        Repo.Create("Old crash", "--body", "The zeppelin was at fault.", "--status", "done");
        Agent($$"""{{Listen}}; echo "$@" > "$OUT/flags"; echo '{"type": "result", "subtype": "success", "is_error": false, "result": "It was L-601."}'""", "claude");

        var answer = Repo.Json("ai", "ask", "What about the zeppelin?", "--agent", "claude-code");

        Assert.Equal(("It was L-601.", 601), (answer.Text("answer"), answer.Number("total")));
        Assert.InRange(answer.Number("shown").Value, 100, 600);
        Assert.InRange(Out("prompt").Length, 0, 102_000);
        Assert.Contains("The zeppelin was at fault.", Out("prompt"));
        Assert.DoesNotContain("acceptEdits", Out("flags"));
        Assert.Equal("It was L-601.\n", Repo.Lane("ai", "summarize", "status:done", "--agent", "claude-code").Stdout);
        Assert.DoesNotContain("xxx", Out("prompt"));
    }
}
