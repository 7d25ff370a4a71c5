using Lane.EndToEnd.Terminal;

namespace Lane.EndToEnd.Running;

public class RunsTests : RunnerTest
{
    [Fact]
    public void LiveRun_CanBeReadAndStopped_FromAnotherProcess()
    {
        Seed(Project, "Slow");
        using var runner = Start(Project, $"printf '\\033[31mred\\033]0;title\\007\\033[0m\\n'; echo new > new.txt; echo 'A plan' > $LANE_RUN_DIR/plan.md; {Hang}", "--worktree");
        Await("agent");
        using var follower = new BackgroundLane(Project, "runs", "log", "1", "--follow");

        Assert.Equal("running", Assert.Single(Project.Json("runs", "--running").Items("runs")).Text("outcome"));
        Assert.Contains("+++ b/new.txt\n@@ -0,0 +1 @@\n+new\n", Project.Lane("runs", "diff", "1").Stdout);
        Assert.Equal("A plan\n", Project.Lane("runs", "plan", "1").Stdout);
        Project.Try("worktree", "clean", "1", "--force").Exits(3);
        Assert.Equal("running", Project.Json("runs", "stop", "1", "--dry-run").GetProperty("run").Text("outcome"));
        var stopped = Project.Json("runs", "stop", "1").GetProperty("run");

        Assert.Equal(("stopped", "Stopped by ana."), (stopped.Text("outcome"), stopped.Text("reason")));
        Assert.Equal((false, false, "1"), (IsAlive("agent"), IsAlive("stray"), Numbers(Project, "ready")));
        Assert.Equal("stopped", Outcomes(runner.Wait().Exits(1).Json));
        Assert.StartsWith("red\n", follower.Wait().Ok().Stdout);
        Assert.StartsWith("\e[31mred", Project.Lane("runs", "log", stopped.Text("id"), "--raw").Stdout);
    }

    [Fact]
    public void Followup_GivesTheSameAgentTheMessage_WithTheEarlierDiffAndLog()
    {
        Seed(Project, "Parser");
        Run(Project, 0, "cat > $OUT/prompt; echo 'I wrote the parser'; echo line >> parser.txt", "--worktree");

        Project.Lane("runs", "followup", "1", "Add a test", "--merge");

        Assert.Matches(@"(?s)## What to do now\n\nAdd a test\n.*I wrote the parser.*\+\+\+ b/parser.txt", Out("prompt"));
        Assert.Equal(("line\nline", "done"), (Project.Git("show", "main:parser.txt"), Project.Show("1").Text("status")));
        Assert.Contains("+line\n+line\n", Project.Lane("runs", "diff", "1").Stdout);
    }

    [Fact]
    public void CtrlC_EndsEveryProcess_AndFreesTheTasks()
    {
        Seed(Project, "Slow");
        Agent($"trap '' HUP INT; echo Working; {Hang.Replace("; sleep 300", "; echo Parked; sleep 300")}");

        var screen = Screen.Of(Project, 100, "trap : INT; lane run -v --worktree -- robot; echo \"exit $?\"", ("Parked", ["C-c"]));

        Assert.Contains("L-1 stopped", screen.Text);
        Assert.Contains("exit 130", screen.Text);
        Assert.Equal((false, false, ("backlog", (string)null)), (IsAlive("agent"), IsAlive("stray"), State(Project, "1")));
    }

    [Fact]
    public void Agent_ThatIgnoresTheRequestToEnd_IsKilled()
    {
        Seed(Project, "Stubborn");
        using var runner = Start(Project, $"trap '' TERM HUP; {Hang}");
        Await("agent");

        runner.Send("TERM").Wait().Exits(143);

        Assert.Equal((false, false, "1"), (IsAlive("agent"), IsAlive("stray"), Numbers(Project, "ready")));
    }

    [Theory]
    [InlineData("restart")]
    [InlineData("doctor")]
    public void KilledRunner_IsRecovered_WithItsWorkKept(string how)
    {
        Seed(Project, "Long");
        using var runner = Start(Project, $"trap '' HUP; echo half > half.txt; touch \"$(git rev-parse --git-dir)/index.lock\"; {Hang}", "--merge");
        Await("agent");
        runner.Send("KILL").Wait();
        Assert.Equal(("interrupted", true, true), (Outcomes(Project.Json("runs")), IsAlive("agent"), IsAlive("stray")));

        if (how == "doctor")
        {
            Assert.Equal("dead_run", Assert.Single(Project.Try("doctor", "--json").Exits(1).Json.Items("problems")).Text("code"));
            Project.Lane("doctor", "--fix");
            Assert.Equal((false, "1"), (IsAlive("agent"), Numbers(Project, "ready")));
        }

        Run(Project, 0, "echo whole >> half.txt", "--merge");

        Assert.Equal((false, false, "half\nwhole"), (IsAlive("agent"), IsAlive("stray"), Project.Git("show", "main:half.txt")));
        Assert.Equal(["interrupted", "succeeded"], Notes(Project, "1").Select(note => note.Split(' ')[1]));
    }

    [Fact]
    public void Attach_ShowsTheRunsTerminal_PassesKeys_AndLeavesItRunning()
    {
        Seed(Project, "Ask");
        using var runner = Start(Project, "echo 'Which colour?' | tee $OUT/asked; read colour < /dev/tty; until stty size < /dev/tty | grep -q '200 90'; do sleep 0.05; done; echo \"Painted $colour\"; read rest < /dev/tty");
        Await("asked");

        var screen = Screen.Of(Project, 90, "lane runs attach; lane runs; lane runs attach 1", ("Which colour?", ["blue", "Enter"]), ("Painted blue", ["C-]"]), ("Detached", ["Enter"]));

        Assert.Matches("L-1 +running", screen.Text);
        Assert.Contains("L-1 succeeded: Handed off.", screen.Text);
        runner.Wait().Ok();
    }

    [Theory]
    [InlineData("y", "review")]
    [InlineData("n", "backlog")]
    public void Interactive_GivesTheAgentThisTerminal_AndAsksWhetherTheTaskIsFinished(string answer, string status)
    {
        Seed(Project, "Pair");
        Agent("test -t 0; echo \"$1\" | head -1; stty size; echo 'Ready?'; read word; echo \"Heard $word\"", "claude");

        var screen = Screen.Of(Project, 90, "before=$(stty -g); lane run 1 -i --agent claude-code; [ $before = $(stty -g) ] && echo restored", ("Ready?", ["hello", "Enter"]), ("[y/N]", [answer, "Enter"]));

        Assert.Contains("# L-1: Pair\n200 90\nReady?\nhello\nHeard hello", screen.Text);
        Assert.Equal(("restored", (status, (string)null)), (screen.Rows[^1], State(Project, "1")));
        Assert.Contains("Heard hello", Project.Lane("runs", "log").Stdout);
    }
}
