using Lane.EndToEnd.Terminal;

namespace Lane.EndToEnd.Code;

public class CurrentTaskTests : CodeTest
{
    [Fact]
    public void Start_ClaimsAndMoves_AndThenNoCommandNeedsAnId()
    {
        Seed(Repo, "One", "Two");

        var started = Repo.Json("start", "2").GetProperty("task");
        Do(Repo, """
            lane comment "1, 2 and 3 fail"; echo Piped | lane comment -; lane comment --remove 2
            lane edit --checklist Test --checklist Ship; lane check 1,2; lane uncheck ship
            touch a b; lane attach a b; lane attachments; lane claim
            lane move review; lane move --prev; lane handoff --note Ready
            """);

        var task = Repo.Json("show").GetProperty("task");
        Assert.Equal(("in-progress", "ana"), (started.Text("status"), started.Text("claimed_by")));
        Assert.Equal((2, "review", 2), (task.Number("number"), task.Text("status"), task.Items("attachments").Length));
        Assert.Equal("1, 2 and 3 fail", Assert.Single(task.Items("comments")).Text("body"));
        Assert.Equal([true, false], task.Items("checklist").Select(item => item.Flag("done")));
        Assert.Equal("2", Numbers(Repo, "close"));
        Repo.Lane("reopen", "2");
        Assert.Contains("lane start", Fails(Repo, 2, "usage", "close").Text("hint"));
    }

    [Fact]
    public void Slips_NeverFallOnTheCurrentTask()
    {
        Seed(Repo, "One", "Two");
        Repo.Lane("start", "1");
        Repo.Lane("start", "2", "--dry-run");

        Assert.All<string[]>(
            [["close", ""], ["edit", "", "--title", "T"], ["comment", "2"], ["comment", ""], ["move", "2"], ["attach", "2"], ["archive"], ["delete", "--yes"], ["start", "2", "--move", "done"]],
            command => Fails(Repo, 2, "usage", command));
        Fails(Repo, 3, "claimed", "start", "1", "--claim", "bot");
        Assert.Equal("1\n", Repo.Lane("show", "--fields", "number").Stdout);
    }

    [Fact]
    public void Current_ComesFromTheVariable_ThenTheBranch_ThenThisWorktreesOwnStart()
    {
        Seed(Repo, "One", "Two", "Three", "Four", "Five");

        var seen = Do(Repo, """
            now() { lane show --fields number 2>/dev/null || echo none; }
            work First; lane -q start 1; now
            git worktree add -q ../other; (cd ../other; now; lane -q start 2; now); now
            git switch -qc feature/L-3; now
            LANE_TASK=4 now
            lane -q start 4; now
            git switch -q main; now
            (export LANE_AGENT=bot; now; lane -q start 5; now); now
            LANE_AGENT=other now
            lane -q release; LANE_AGENT=other now
            """);

        Assert.Equal("1 none 2 1 3 4 4 4 4 5 4 4 none", string.Join(' ', seen.Lines));
        Assert.Contains("LANE_TASK: There is no task '9'", Shell(Repo, "LANE_TASK=9 lane close").Exits(1).Stderr);
    }

    [Fact]
    public void StartWithBranch_MakesIt_AndAnotherCloneFindsIt()
    {
        var (ana, ben) = Shared("Fix login");
        Do(ana, "work First; git push -q origin main");

        var branch = ana.Json("start", "1", "--branch").Text("branch");
        Do(ana, "work Half; git push -q origin HEAD; lane release");
        Do(ben, "git pull -q origin main; git fetch -q; lane start 1 -b");

        Assert.Equal(("lane/L-1-fix-login", branch, "Half"), (branch, ben.Git("branch", "--show-current"), Message(ben)));
        Assert.Matches($"branch: {branch}\ncommit: [0-9a-f]{{10}} Half \\(ana\\)\n", ben.Lane("show").Stdout);
    }

    [Fact]
    public void Show_WhileNoBranchHasMoved_StartsNoGit_AndItsJsonCanBeFedBack()
    {
        Do(Repo, "work First; lane create Crash --type bug; git switch -qc lane/L-1; work 'Mend it'; lane show");
        var trace = World.PathOf("trace");

        var task = Do(Repo, $"GIT_TRACE='{trace}' lane show --json").Json.GetProperty("task");

        Assert.False(File.Exists(trace));
        Assert.Equal(["lane/L-1"], task.Texts("branches"));
        Assert.Equal(["id", "subject", "author", "time"], Keys(Assert.Single(task.Items("commits"))));
        Assert.Equal($"{Repo.Git("rev-parse", "main")}\t{Repo.Git("rev-parse", "HEAD")}\n", Repo.Lane("list", "--fields", "found_in,commits").Stdout);
        Repo.Pipe("{\"op\": \"edit\", " + task.GetRawText()[1..], "batch").Ok();
    }

    [Fact]
    public void CloseWithCommit_TakesWhatIsStagedOrElseTracked_AndSaysWhenAHookRefuses()
    {
        Seed(Repo, "#1 $(touch x) --amend", "Two", "Three");
        Do(Repo, "touch a b; work First; echo 1 > a; echo 1 > b; touch secret; git add a; lane close 1 --commit --dry-run");

        var commit = Repo.Json("close", "1", "--commit").Text("commit");

        Assert.Equal($"{commit} #1 $(touch x) --amend\n\nTask: L-1\n\n\na", Repo.Git("show", "--name-only", "--format=%H %B"));
        Assert.Contains("secret", Repo.Lane("close", "2", "--commit").Stderr);
        Assert.Equal("?? secret", Repo.Git("status", "--porcelain"));
        var refused = Shell(Repo, "printf '#!/bin/sh\\necho Lint failed; exit 1' > .git/hooks/pre-commit; chmod +x .git/hooks/*; echo 2 > a; lane close 3 --commit").Exits(1);
        Assert.Contains("L-3 is closed, but the work is not committed: git commit failed: Lint failed.", refused.Stderr);
    }

    [Fact]
    public void Closing_AtATerminal_OffersToCommit_IfTheBoardSaysSo()
    {
        Seed(Repo, "One", "Two", "Three", "Four", "Five");
        Do(Repo, "touch a; work First; echo 1 > a; touch new other");

        Screen.Of(
            Repo,
            100,
            "lane close 1; lane config set code.offer_commit true; lane close 2 | cat; lane close 3; lane move 4 done; echo Last; lane close 5",
            ("[N]o:", ["Enter"]),
            ("Moved L-4", ["p", "Enter"]),
            ("new file new?", ["y", "Enter"]),
            ("new file other?", ["n", "Enter"]),
            ("Stage this hunk", ["y", "Enter"]),
            ("Closed L-5", ["a", "Enter"]));

        Assert.Equal("Five\n\nother\nFour\n\na\nnew", Repo.Git("log", "--name-only", "--format=%s", "-2"));
        Assert.Equal("3", Repo.Git("rev-list", "--count", "HEAD"));
    }

    [Fact]
    public void Bisect_StartsFromTheBugsCommits_AndItsFindingsCanBeSaved()
    {
        Do(Repo, "work First; git tag -a -m v1 v1; work 2; work 3; touch bug; work Culprit; work 5; work 6; lane create Crash --template bug; lane create Idea; work 7");
        var (found, culprit) = (Repo.Git("rev-parse", "HEAD~1"), Repo.Git("rev-parse", ":/Culprit"));
        Assert.Equal($"{found}\n\n", Repo.Lane("list", "--fields", "found_in").Stdout);
        Assert.Contains("--good", Fails(Repo, 1, "no_good_commit", "bisect", "1").Text("hint"));
        Fails(Repo, 1, "unknown_commit", "bisect", "1", "--good", "--no-checkout");
        Repo.Lane("bisect", "1", "--good", "v1", "--dry-run");
        Assert.Equal("main", Repo.Git("branch", "--show-current"));

        var started = Repo.Json("bisect", "1", "--good", "v1");
        Fails(Repo, 1, "bisecting", "bisect", "1");
        Do(Repo, "git bisect run test ! -e bug; lane bisect 1 --save; git bisect reset");

        Assert.Equal((found, Repo.Git("rev-parse", "v1^{commit}")), (started.Text("bad"), Assert.Single(started.Texts("good"))));
        Assert.Equal([culprit], Repo.Show("1").Texts("known_bad"));
        Assert.Contains($"{culprit} is the first bad commit", Repo.Lane("bisect", "1").Stdout);
    }
}
