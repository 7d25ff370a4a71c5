using Lane.EndToEnd.Commands;

namespace Lane.EndToEnd.Journeys;

/// <summary>The commands that karr's users know, with only the program's name changed.</summary>
public class KarrWorkflowTests : BoardTest
{
    [Fact]
    public void QuickStart_RunsFromInitToDestroy()
    {
        var project = new Project(World.Init("ana"));
        var repo = project.Repo;

        var start = Shell(repo, """
            lane init --name "My Project"
            lane create "Fix login bug" --priority high
            lane list
            lane board
            """).Ok();
        Assert.Contains("1\tbacklog\thigh\tFix login bug\n# My Project\n## backlog (1)\n", start.Stdout);

        // As in karr, a new task is in the backlog, so there is nothing in todo to pick.
        var name = repo.Lane("agentname").Stdout.Trim();
        repo.Try("pick", "--claim", name, "--status", "todo", "--move", "in-progress").Exits(5);
        repo.Lane("handoff", "1", "--claim", name, "--note", "Ready for review", "--timestamp");
        Assert.Equal($"review\t{name}\n", repo.Lane("show", "1", "--fields", "status,claimed_by").Stdout);

        Shell(repo, """
            lane backup > ../karr-backup.yml
            lane restore --yes < ../karr-backup.yml
            """).Ok();
        Assert.EndsWith("Ready for review", repo.Show("1").Text("body"));

        repo.Lane("destroy", "--yes");
        Assert.Equal("", repo.Git("for-each-ref", "refs/lane"));
        project.AssertLeftAlone();
    }

    [Fact]
    public void MultiAgentWorkflow_RunsInAFreshCloneOfASharedBoard()
    {
        var (ana, ben) = (new Project(World.Clone("ana")), new Project(World.Clone("ben")));
        WithBoard(ana.Repo).Create("Fix login bug", "--status", "todo");
        ana.Repo.Lane("sync");

        var run = Shell(ben.Repo, """
            NAME=$(lane agentname)
            echo "$NAME"
            lane pick --claim "$NAME" --status todo --move in-progress
            lane board
            lane list --claimed-by "$NAME"
            lane handoff 1 --claim "$NAME" --note "Implementation complete" --timestamp
            lane log --agent "$NAME"
            lane set-refs superpowers/spec/1234.md draft ready
            """).Ok();

        var name = run.Lines[0];
        Assert.Contains($"## in-progress (1)\n1 Fix login bug claimed:{name}\n", run.Stdout);
        Assert.Contains($"1\tin-progress\tmedium\tFix login bug\tclaimed:{name}", run.Lines);
        Assert.Matches($"\t{name}\tpick\tL-1\t.*\n.*\t{name}\thandoff\tL-1\t", run.Stdout);
        ana.Repo.Lane("sync");
        Assert.Equal("review", ana.Repo.Show("1").Text("status"));
        Assert.Equal("draft ready", ana.Repo.Lane("get-refs", "superpowers/spec/1234.md").Stdout);
        Assert.All([ana, ben], project => project.AssertLeftAlone());
        Project.AssertSound(World.Remote);
    }
}
