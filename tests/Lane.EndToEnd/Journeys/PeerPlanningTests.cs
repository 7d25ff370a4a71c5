using System.Text.Json;
using Lane.EndToEnd.Commands;

namespace Lane.EndToEnd.Journeys;

/// <summary>The planning that the users of eight other trackers do, step by step in lane's commands.</summary>
public class PeerPlanningTests : BoardTest
{
    private TestRepo Start(params string[] init)
    {
        var repo = World.Init("ana");
        repo.Lane(["init", .. init]);
        return repo;
    }

    private static string Status(TestRepo repo, params string[] command) => repo.Json(command) is var json && json.TryGetProperty("task", out var task) ? task.Text("status") : json.Items("tasks")[0].Text("status");

    private static string Waves(JsonElement graph)
    {
        var numbers = graph.Items("tasks").ToDictionary(task => task.Text("id"), task => task.Number("number"));
        return string.Join(" | ", graph.Items("waves").Select(wave => string.Join(',', wave.EnumerateArray().Select(id => numbers[id.GetString()]))));
    }

    [Fact]
    public void Kanvas_AgentsProposeAndWork_PeopleApproveAndFinish()
    {
        var repo = Start("--preset", "supervised");
        void AsAgent(bool isAgent) => World.Environment["LANE_AGENT"] = isAgent ? "bot" : "";

        AsAgent(true);
        Assert.Contains("lane propose", Fails(repo, 3, "role", "create", "Sneaked in").Text("hint"));
        Assert.Equal("proposed", Status(repo, "propose", "Backend", "--type", "epic"));
        Batch(repo, "{'op': 'propose', 'key': 'db', 'title': 'Schema', 'parent': '1'}", "{'op': 'propose', 'title': 'API', 'parent': '1'}");
        repo.Lane("link", "3", "depends-on", "2");
        Assert.Contains("L-2 -> L-3 -> L-2", Fails(repo, 3, "cycle", "link", "2", "depends-on", "3").Text("message"));
        Fails(repo, 5, "nothing_to_pick", "pick");
        Fails(repo, 3, "role", "approve", "2");

        AsAgent(false);
        repo.Lane("approve", "1,2,3");
        Assert.Equal(("2", "3", "2"), (Numbers(repo, "ready"), Numbers(repo, "list", "is:blocked"), Numbers(repo, "list", "is:blocking")));

        AsAgent(true);
        Assert.Contains("closed dependencies", Fails(repo, 3, "gate", "move", "3", "start").Text("message"));
        Assert.Equal(["in-progress", "todo", "in-progress"], [Status(repo, "move", "2", "start"), Status(repo, "move", "2", "pause"), Status(repo, "pick", "--move", "in-progress")]);
        repo.Lane("edit", "2", "--append", "Three tables.");
        Assert.Equal("review", Status(repo, "move", "2", "finish"));
        Fails(repo, 3, "role", "move", "2", "verify");
        Fails(repo, 3, "role", "delete", "2", "--yes");

        AsAgent(false);
        Assert.Equal("2", Numbers(repo, "view", "inbox"));
        Assert.Equal("done", Status(repo, "move", "2", "verify"));
        Assert.Equal("3", Numbers(repo, "ready"));
        Assert.Contains("not access control", repo.Lane("workflow").Stdout.ReplaceLineEndings(" "));
    }

    [Fact]
    public void Ticks_EpicsInWaves_WithTasksThatAwaitAPerson()
    {
        Repo.Create("Authentication", "--type", "epic");
        Repo.Create("Tokens", "--parent", "1", "--acceptance", "Token tests pass", "--requires", "approval");
        Repo.Create("Set up the database", "--parent", "1", "--awaiting", "work");
        Repo.Create("Login endpoint", "--parent", "1", "--depends-on", "2,3");
        Repo.Create("Rate limit", "--parent", "1", "--depends-on", "4", "--awaiting", "input");

        var graph = Repo.Json("graph", "1");
        Assert.Equal(("2,3 | 4 | 5", 2, 3), (Waves(graph), graph.Number("max_parallel"), graph.Items("critical_path").Length));
        Assert.Equal(("1", "3", "4,5"), (Numbers(Repo, "list", "--type", "epic"), Numbers(Repo, "list", "awaiting:work"), Numbers(Repo, "list", "--blocked")));
        Assert.Equal(("2\n", "3\n"), (Repo.Lane("next", "under:1", "--quiet").Stdout, Repo.Lane("next", "--awaiting", "--quiet").Stdout));
        Assert.Equal("done", Status(Repo, "approve", "3", "--note", "The address is in the vault."));

        Repo.Lane("pick", "under:1", "--claim", "bot", "--move", "in-progress");
        Repo.Lane("check", "2", "token tests", "--claim", "bot");
        Fails(Repo, 3, "gate", "close", "2", "--claim", "bot");
        Repo.Lane("handoff", "2", "--claim", "bot", "--awaiting", "approval");
        Assert.Equal("in-progress", Status(Repo, "reject", "2", "Tokens never expire"));
        Repo.Lane("handoff", "2", "--claim", "bot");
        Assert.Equal("done", Status(Repo, "approve", "2"));
        Repo.Lane("approve", "5", "--note", "Use a sliding window");

        Assert.Equal("4 | 5", Waves(Repo.Json("graph", "1")));
        Assert.Equal(["Rejected: Tokens never expire"], Repo.Show("2").Items("comments").Select(comment => comment.Text("body")));
        Assert.Equal(50, Repo.Show("1").GetProperty("progress").Number("percent"));
    }

    [Fact]
    public void GitIssue_FiltersColumnsBulkEditsAndRelationships()
    {
        File.WriteAllText(
            World.PathOf("team.yml"),
            "statuses: [new, active, closed]\npriorities: [P4, P3, P2, P1, P0]\ntypes: [bug, feature]\npeople: [ana, alice, bob]\nlinks: {tests: tested-by}\n");
        var repo = Start("--preset", World.PathOf("team.yml"));
        repo.Create("LCD driver flickers", "--type", "bug", "--labels", "ui,cli", "--priority", "P2", "--due", "2025-08-01", "--body", "Only on old hardware");
        repo.Create("Login redirect", "--labels", "ui", "--assignee", "me", "--priority", "P1", "--status", "active");
        repo.Create("USB driver", "--labels", "gui", "--assignee", "bob", "--priority", "P0", "--due", "2026-02-15");

        Assert.Contains("Did you mean 'alice'?", Fails(repo, 1, "unknown_person", "edit", "1", "--assignee", "alise").Text("hint"));
        Assert.Equal("1", Numbers(repo, "list", "priority=P2", "title=*driver*", "author=me", "assignee=", "description=*hardware*"));
        Assert.Equal("1", Numbers(repo, "list", "due>2025-05-31", "due<2026-01-01"));
        Assert.Equal(("1,2,3", "1"), (Numbers(repo, "list", "state=new,active"), Numbers(repo, "list", "labels=ui", "labels=cli")));
        Assert.Equal("2\tana\tLogin redirect\n3\tbob\tUSB driver\n1\t\tLCD driver flickers\n", repo.Lane("list", "--fields", "number,assignee,title", "--sort", "assignee=asc,priority=desc").Stdout);
        Assert.Equal("number,title\r\n3,USB driver\r\n", repo.Lane("list", "-label:ui", "--csv", "--fields", "number,title").Stdout.TrimStart('\ufeff'));

        Assert.Equal("1,3", Numbers(repo, "edit", "--where", "state=new title:driver", "--assignee", "alice", "--add-label", "driver"));
        repo.Lane("link", "1", "related", "2,3");
        repo.Lane("link", "1", "parent", "3");
        repo.Lane("link", "1", "tested-by", "2");
        repo.Lane("unlink", "1", "related", "3");
        File.WriteAllBytes(Path.Combine(repo.Path, "shot.png"), [0x89, 0, 13, 10, 255]);
        repo.Lane("attach", "1", "shot.png");

        Assert.Equal(["tests: L-1 (new) LCD driver flickers", "related: L-1 (new) LCD driver flickers"], repo.Lane("show", "2").Lines.Where(line => line.Contains("L-1")));
        Assert.Equal(("1", "2"), (Numbers(repo, "list", "parent:3"), Numbers(repo, "list", "related:1")));
        Assert.Equal([0x89, 0, 13, 10, 255], repo.Lane("attachments", "1", "shot.png").StdoutBytes);
    }

    [Fact]
    public void Gitlane_NamedTransitionsLabelGroupsAndTemplates()
    {
        var repo = Start("--statuses", "todo,in_progress,review,done");
        Shell(repo, """
            lane config set workflow.todo.to start_work=in_progress
            lane config set workflow.in_progress.to request_review=review
            lane config set workflow.review.to approve=done,request_changes=in_progress
            lane config set people ana,ben
            lane label set type_bug --group type --color '#b91c1c' --description 'Something is wrong'
            lane label set type_docs --group type
            mkdir regression
            printf -- '---\nlabels: [type_bug]\npriority: high\n---\n## Last good version\n' > regression/issue.md
            echo 'git bisect' > regression/howto.txt
            lane template save regression regression
            """).Ok();

        var task = repo.Json("create", "Release blocker", "--template", "regression", "--priority", "critical", "--assignee", "ben", "--body", "1.2").GetProperty("task");
        Assert.Equal(("todo", "critical", "type_bug", "## Last good version\n\n1.2"), (task.Text("status"), task.Text("priority"), task.Texts("labels")[0], task.Text("body")));
        Assert.Equal("git bisect\n", repo.Lane("attachments", "1", "howto.txt").Stdout);
        Fails(repo, 3, "label_group", "create", "Both", "--labels", "type_bug,type_docs");
        Assert.Equal(["type_docs"], repo.Json("edit", "1", "--add-label", "type_docs").Items("tasks")[0].Texts("labels"));
        Assert.Equal("type_bug\t0\ttype\t#b91c1c\tSomething is wrong\ntype_docs\t1\ttype\t\t\n", repo.Lane("label").Stdout);

        Assert.Contains("moves to  done (approve), in_progress (request_changes)", repo.Lane("workflow", "review").Stdout);
        Assert.Equal("todo", repo.Json("workflow").Text("initial"));
        Assert.Contains("in_progress (start_work)", Fails(repo, 3, "transition", "move", "1", "done").Text("hint"));
        Assert.Equal(
            ["in_progress", "review", "in_progress", "review", "done"],
            "start_work request_review request_changes request_review approve".Split(' ').Select(move => Status(repo, "move", "1", move)));
        Assert.Equal("No problems found.\n", repo.Lane("doctor").Stdout);
    }

    [Fact]
    public void Work_CheckedLifecycleChildrenHistoryAndCleanUp()
    {
        File.WriteAllText(World.PathOf("work.yml"), """
            statuses: [open, active, review, done, cancelled]
            workflow:
              open: {to: [active, done, cancelled]}
              active: {to: [done, cancelled, open, review]}
              review: {to: [done, active]}
              done: {to: [open]}
              cancelled: {to: [open]}
            types: [feature, bug, chore]
            defaults: {type: feature}
            """);
        var repo = Start("--preset", World.PathOf("work.yml"));
        repo.Create("Sign-in");
        var timeout = repo.Create("Fix login timeout", "--type", "bug", "--labels", "auth", "--parent", "1")[..6];
        repo.Create("Remember me");
        repo.Lane("link", "3", "child-of", "1");

        Fails(repo, 3, "transition", "move", timeout, "review");
        Assert.Equal(
            ["active", "review", "active", "review", "done"],
            [Status(repo, "move", timeout, "active"), Status(repo, "handoff", timeout), Status(repo, "reject", timeout, "No test"), Status(repo, "move", timeout, "--next"), Status(repo, "approve", timeout)]);
        Assert.Equal(["cancelled", "open"], [Status(repo, "move", "3", "cancelled"), Status(repo, "reopen", "3")]);
        Assert.Equal("1 open Sign-in [1/2]\n  2 done Fix login timeout\n  3 open Remember me\n", repo.Lane("tree", "1").Stdout);
        Assert.Equal(("1", "3"), (Numbers(repo, "list", "no:parent"), Numbers(repo, "list", "parent:1", "--type", "feature")));
        Assert.Equal("create move handoff reject comment move approve", string.Join(' ', repo.Json("log", "--label", "auth", "--since", "yesterday").Items("entries").Select(entry => entry.Text("action"))));
        Assert.Empty(repo.Json("log", "--until", "-2d").Items("entries"));

        Assert.Equal(("", "2"), (Numbers(repo, "archive", "--older-than", "30d"), Numbers(repo, "archive", "--older-than", "now")));
        repo.Lane("delete", "2", "--yes");
        Assert.Contains("Fix login timeout", Assert.Single(repo.Lane("completed", "label:auth", "--since", "-7d").Lines));
    }

    [Fact]
    public void Moth_OrderWithinAColumn_AndAReportOfChanges()
    {
        var repo = Start("--statuses", "ready,doing,done");
        Seed(repo, "Login bug", "Dark mode", "Readme", "Patch");
        string Rank(params string[] arguments)
        {
            repo.Lane(["rank", .. arguments]);
            return repo.Lane("board", "--compact").Lines[0];
        }

        Assert.Equal(
            ["ready (4): 3,1,2,4", "ready (4): 3,4,1,2", "ready (4): 3,2,4,1", "ready (4): 2,4,3,1", "ready (4): 4,3,1,2"],
            [Rank("3", "--top"), Rank("4", "--position", "2"), Rank("2", "--before", "4"), Rank("3", "--after", "4"), Rank("2", "--bottom")]);
        Assert.Equal("4\n", repo.Lane("pick", "--move", "doing", "--quiet").Stdout);
        repo.Pipe("The new text", "edit", "4", "--body-file", "-").Ok();
        Assert.Equal("4", Numbers(repo, "close", "--where", "claimed_by:me"));

        var report = repo.Lane("log", "--task", "4", "--csv").Stdout;
        Assert.Contains(",status,ready,doing", report);
        Assert.Contains(",status,doing,done", report);
        Assert.Contains("The new text", report);
    }

    [Fact]
    public void Mdp_MilestonesChecklistsEstimatesAndProjectFacts()
    {
        var repo = Start("--preset", "software");
        repo.Lane("config", "set", "instructions", "Write the test first.");
        repo.Lane("config", "set", "health", "at-risk");
        repo.Create("Version 1", "--type", "milestone", "--start", "-10d", "--due", "yesterday");
        Batch(
            repo,
            "{'op': 'create', 'key': 'auth', 'title': 'Add authentication', 'type': 'feature', 'milestone': '1', 'estimate': 5, 'checklist': ['Design', 'Build, then test']}",
            "{'op': 'create', 'title': 'Fix login', 'type': 'bug', 'milestone': '1', 'estimate': 2, 'depends_on': '@auth', 'fields': {'severity': 'major'}}",
            "{'op': 'create', 'title': 'Unplanned'}");

        Assert.Equal(("4,1", "2,3"), (Numbers(repo, "list", "milestone:none", "--sort", "-number"), Numbers(repo, "list", "estimate>0", "--sort", "estimate:desc")));
        Assert.Equal(["Checked L-2 Add authentication (backlog)", "  1 [x] Design", "  2 [ ] Build, then test"], repo.Lane("check", "2", "design").Lines);
        Assert.Contains("Build, then test", Fails(repo, 3, "gate", "close", "2").Text("hint"));
        repo.Lane("edit", "2", "--remove-item", "2", "--spent", "6", "--status", "done");
        repo.Lane("comment", "3", "Frist look");
        repo.Lane("comment", "3", "First look at the session cookie", "--edit", "1");

        Assert.Equal("1\tmilestone\tbacklog\t1/2\t50%", string.Join('\t', repo.Lane("roadmap", "is:overdue").Stdout.Split('\t')[..5]));
        var progress = repo.Show("1").GetProperty("progress");
        Assert.Equal((7, 6, true, "off-track"), (progress.Number("estimate"), progress.Number("spent"), progress.Flag("overdue"), progress.Text("health")));
        Assert.Contains("session cookie", repo.Lane("search", "cookie").Stdout);
        Assert.Equal("3\tmajor\n", repo.Lane("view", "bugs", "--fields", "number,severity").Stdout);
        Assert.Matches("(?s)## Board: ana \\(at-risk\\).*### Instructions\n\nWrite the test first.", repo.Lane("context").Stdout);
        repo.Lane("boards", "add", "--tags", "work");
        Assert.Contains("Fix login", repo.Lane("boards", "tasks", "type:bug", "--tags", "work").Stdout);
        repo.Lane("delete", "1", "--yes");
        Assert.Equal("3,4", Numbers(repo, "list", "no:milestone"));
    }

    [Fact]
    public void Issy_OneOrderThatMindsDependencies_AndForgivingSearch()
    {
        var repo = Start("--statuses", "open,closed");
        repo.Lane("config", "set", "fields.scope.values", "small,medium,large");
        repo.Create("Kubernetes cluster", "--field", "scope=large");
        repo.Create("Dashboard", "--field", "scope=small", "--depends-on", "1");
        repo.Create("Urgent fix", "--field", "scope=small", "--type", "bug");

        repo.Lane("rank", "3", "--top");
        Assert.Contains("L-2 is now ahead of L-1, which blocks it", repo.Lane("rank", "2", "--before", "1").Stderr);
        Assert.Equal(("3,2,1", "3,2"), (Numbers(repo, "list", "--sort", "rank"), Numbers(repo, "list", "scope<medium", "--sort", "rank")));
        Assert.Equal("Urgent fix", repo.Json("next").GetProperty("task").Text("title"));
        repo.Lane("close", "3", "--reason", "It was the cache.");
        Assert.Equal("Kubernetes cluster", repo.Json("next").GetProperty("task").Text("title"));
        repo.Lane("reopen", "3");
        repo.Lane("rank", "3", "--bottom");
        Assert.Equal(("1,3", "2"), (Numbers(repo, "ready"), Numbers(repo, "search", "dashbaord")));
    }
}
