using Lane.EndToEnd.Terminal;

namespace Lane.EndToEnd.Commands;

public class HistoryTests : BoardTest
{
    [RefsFact]
    public void Diff_ShowsWhatIsUnpublished_AndWhatChangedBetweenTwoPoints()
    {
        var (ana, _) = Shared("A", "B");
        var start = ana.Json("log").Items("entries")[^1].Text("commit");
        ana.Pipe(Lines("{'op': 'edit', 'id': '1', 'priority': 'high'}", "{'op': 'delete', 'id': '2'}"), "batch", "--offline").Ok();

        Assert.Equal(["removed\tL-2\tB", "changed\tL-1\tA", "    priority: medium -> high"], ana.Lane("diff").Lines);
        ana.Lane("sync");
        Assert.Equal(("", "Everything is published.\n"), ana.Lane("diff", "--unpublished") is var none ? (none.Stdout, none.Stderr) : default);
        var diff = ana.Json("diff", $"{start}..today");
        Assert.Equal(["from", "to", "added", "removed", "changed", "settings"], Keys(diff));
        Assert.Equal(["id", "number", "title", "changes"], Keys(Assert.Single(diff.Items("removed"))));
        Assert.Equal(1, Assert.Single(ana.Json("diff", "-7d").Items("added")).Number("number"));
        Assert.Equal("B", ana.Json("show", "2", "--at", start).GetProperty("task").Text("title"));
    }

    [RefsFact]
    public void Undo_BringsBackADeletedTaskInEveryClone_AndRefusesToEraseAnothersEdit()
    {
        var (ana, ben) = Shared("A", "B");
        ana.Lane("edit", "1", "--priority", "high");
        ben.Lane("comment", "2", "Keep this");
        ana.Lane("sync");
        ana.Lane("delete", "2", "--yes");

        Assert.Equal("Dry run, nothing saved: Undid delete L-2: B\n", ana.Lane("undo", "--dry-run").Stdout);
        var undo = ana.Json("undo");
        Assert.Equal(["undone", "tasks", "total", "sync"], Keys(undo));
        Assert.Equal(("delete", "published"), (undo.GetProperty("undone").Text("action"), undo.Text("sync")));

        ben.Lane("edit", "1", "--priority", "low");
        Assert.Equal("Keep this", Assert.Single(ben.Show("2").Items("comments")).Text("body"));
        Assert.Contains("ben has since changed the priority of L-1", ana.Try("undo").Exits(3).Stderr);
    }

    [Fact]
    public void Undo_TakesBackEveryKindOfWrite_OneAtATime()
    {
        Batch(Repo, "{'op': 'create', 'title': 'A', 'labels': ['ui']}", "{'op': 'create', 'title': 'B', 'body': '- [ ] Item'}", "{'op': 'create', 'title': 'C', 'status': 'review'}");
        File.WriteAllText(Path.Combine(Repo.Path, "notes.md"), "Notes");
        Repo.Lane("claim", "3", "--claim", "bot");
        string[] writes =
        [
            "comment 1 First", "comment 1 Second --edit 1", "attach 1 notes.md", "link 1 blocks 2", "check 2 1", "rank 2 --top", "defer 2 +2w", "propose D", "approve 4",
            "label set ui --color green", "label rename ui web", "status rename review qa", "template save mine --task 1", "recur set daily daily --title Standup", "merge 1 --into 4",
            "detach 4 notes.md", "comment 4 --remove 1", "archive 4", "delete 1,2 --yes",
        ];
        var versions = new Stack<(string Write, string Version)>();
        foreach (var write in writes)
        {
            versions.Push((write, Repo.BoardVersion));
            Repo.Lane(write.Split(' '));
        }

        foreach (var (write, version) in versions)
        {
            Repo.Lane("undo");

            // The status that a proposal adds stays.
            Assert.Equal((write, ""), (write, string.Join('\n', Repo.Lane("diff", version).Lines.Where(line => !line.EndsWith("\tsettings", StringComparison.Ordinal) && !line.Contains("-> [triage")))));
        }

        Assert.Equal("bot", Repo.Show("3").Text("claimed_by"));
    }

    [Fact]
    public void CompletedAndMetrics_ArePlainWhenPiped_AndFitATerminal()
    {
        Batch(Repo, "{'op': 'create', 'title': 'Shipped', 'status': 'review'}", "{'op': 'create', 'title': 'Dropped', 'status': 'cancelled'}", "{'op': 'create', 'title': 'Slow', 'status': 'review'}");
        Repo.Lane("close", "1");
        Repo.Lane("delete", "1", "--yes");

        Assert.EndsWith("\t1\tdeleted\tShipped", Assert.Single(Repo.Lane("completed", "--since", "-1w").Lines));
        Assert.True(Assert.Single(Repo.Json("completed", "title:Ship*").Items("tasks")).Flag("deleted"));
        Assert.Subset(Repo.Lane("metrics").Lines.ToHashSet(), new HashSet<string> { "status\treview\t1", "created\t3", "completed\t1", "cancelled\t1" });

        var metrics = Repo.Json("metrics", "--since", "-6d");
        Assert.Equal(["since", "until", "counts", "throughput", "lead_time", "cycle_time", "interval", "series", "ageing"], Keys(metrics));
        Assert.Equal(["count", "p50_seconds", "p85_seconds", "p95_seconds", "max_seconds"], Keys(metrics.GetProperty("cycle_time")));
        Assert.Equal((7, 1, 1), (metrics.Items("series").Length, metrics.Items("series")[^1].Number("in_progress"), metrics.Items("series")[^1].Number("done")));

        var screen = Screen.Of(Repo, 40, "lane metrics --since -1y; lane completed; lane log --changes; lane diff -1d; lane search slow");
        Assert.False(screen.Wrapped);
        Assert.Matches("^  cancelled +1 █+$", screen.Row("  cancelled "));
    }

    [Fact]
    public void Search_ShowsWhereItMatched_AndWhatItCorrected()
    {
        Batch(Repo, "{'op': 'create', 'title': 'Sessions', 'body': 'The café login\\ntimes out.'}", "{'op': 'create', 'title': 'Login page', 'labels': ['ui']}");

        var typo = Repo.Lane("search", "lgoin");
        var json = Repo.Json("search", "cafe", "lgoin");

        Assert.Equal(["2\tbacklog\tmedium\tLogin page", "1\tbacklog\tmedium\tSessions\tbody: The café login times out."], typo.Lines);
        Assert.Contains("searched for: login", typo.Stderr);
        Assert.Equal("cafe login", json.Text("corrected"));
        Assert.Equal("""{"field":"body","comment":null,"snippet":"The café login times out.","highlights":[[4,8],[9,14]]}""", Assert.Single(json.Items("tasks")).GetProperty("match").GetRawText());
        Assert.Equal("1", Numbers(Repo, "search", "login", "--where", "-label:ui"));
    }
}
