using Lane.EndToEnd.Commands;

namespace Lane.EndToEnd.Files;

public class BranchTests : BoardTest
{
    private const string Template = "## Steps\n\nSay how to see it.\n\n## Expected\n\nSay what should happen.\n\n## Actual\n\nSay what happens instead.\n";

    private readonly TestRepo repo;
    private readonly string task;

    public BranchTests()
    {
        repo = World.Init("ana");
        repo.Lane("init", "--files");
        task = repo.Create("Fix login", "--body", Template);
        repo.Lane("commit");
    }

    [Theory]
    [InlineData("merge", true)]
    [InlineData("rebase", true)]
    [InlineData("merge", false)]
    [InlineData("rebase", false)]
    public void Branches_ThatEditOneTaskAndAddTheirOwn_Merge(string how, bool hasDriver)
    {
        Part(
            $"lane edit {task} --priority high --add-label ui -a Theirs; lane create Theirs; lane comment {task} Hello; lane config set people ana,ben; lane diff main > ../diff",
            $"lane edit {task} --priority low --add-label db --status todo; lane create Ours; lane config set people ana,cy");
        Assert.Equal(["changed\t-\tsettings", "added\tID\tTheirs", "changed\tID\tFix login"], File.ReadLines(World.PathOf("diff")).Where(line => line[0] != ' ').Select(line => System.Text.RegularExpressions.Regex.Replace(line, "\t[a-z0-9]{6}\t", "\tID\t")));

        Join(how, hasDriver, isClean: hasDriver);

        var shown = repo.Show(task);
        Assert.Equal(("low", "todo", "db,ui", "Hello"), (shown.Text("priority"), shown.Text("status"), string.Join(',', shown.Texts("labels").Order()), shown.Items("comments").Single().Text("body")));
        Assert.EndsWith("Theirs", shown.Text("body").TrimEnd());
        Assert.Equal(["Fix login", "Ours", "Theirs"], repo.Tasks().Select(one => one.Text("title")).Order());
        Assert.Equal(("priority", "high"), repo.Json("conflicts").Items("conflicts").Select(conflict => (conflict.Text("field"), conflict.Text("other"))).Single());
        Assert.Equal(["ana", "ben", "cy"], repo.Lane("config", "get", "people").Stdout.Split([',', '\n', ' '], StringSplitOptions.RemoveEmptyEntries).Order());
        Assert.Equal(3, repo.Lane("log").Stdout.Split('\n').Count(line => line.Contains("\tcreate\t")));
    }

    [Theory]
    [InlineData("")]
    [InlineData("; lane create Other --body \"$(cat ../template)\"")]
    public void Task_DeletedOnOneBranchAndEditedOnTheOther_Stays(string also)
    {
        File.WriteAllText(World.PathOf("template"), Template);
        Shell(repo, $"lane comment {task} Early; lane commit").Ok();
        Part($"lane delete {task} --yes{also}", $"lane edit {task} --priority high");

        Join("merge", hasDriver: true, isClean: false);

        Assert.Equal(("high", "Early"), (repo.Show(task).Text("priority"), repo.Show(task).Items("comments").Single().Text("body")));
        Assert.Equal(also.Length == 0 ? ["Fix login high"] : ["Fix login high", "Other medium"], repo.Tasks().Select(one => $"{one.Text("title")} {one.Text("priority")}").Order());
        Assert.Equal("deleted", repo.Json("conflicts").Items("conflicts").Single().Text("field"));
    }

    [Fact]
    public void Task_ThatStays_GetsBackTheLinksThatItsDeleteTook()
    {
        var after = repo.Create("After", "--depends-on", task);
        repo.Lane("commit");
        Part($"lane delete {task} --yes", $"lane edit {task} --priority high");

        Join("merge", hasDriver: true, isClean: false);

        Assert.Equal([task], repo.Show(after).Texts("depends_on"));
    }

    [Fact]
    public void Claim_OfAnotherBranch_OutranksNoLaterMove_AndTwoFilesOfOneNameConflict()
    {
        Part($"lane start {task}; echo '# Theirs' > .lane/todo.md", $"lane close {task}; echo '# Ours' > .lane/todo.md");

        Join("merge", hasDriver: true, isClean: true);

        Assert.Equal("done", repo.Show(task).Text("status"));
        Assert.Equal(["status", "title"], repo.Json("conflicts").Items("conflicts").Select(conflict => conflict.Text("field")).Order());
    }

    [Fact]
    public void Board_OlderThanItsRepository_GetsTheDriver_IsNeverIgnored_AndLeavesNoShadowWhenItMoves()
    {
        var late = new TestRepo(World, Directory.CreateDirectory(World.PathOf("late")).FullName);

        Shell(late, """
            lane init --files; echo '# Hand' > .lane/tasks/hand.md
            git init -q; git config user.name ana; git config user.email ana@example.com; printf '*.jsonl\ntasks/\n' > .gitignore
            lane create Made; lane commit
            git config merge.lane.driver
            test $(git ls-files .lane/tasks | wc -l) = 2; git ls-files | grep -q jsonl
            touch .lane/tasks/.DS_Store; lane migrate
            """).Ok();

        Assert.Equal(["Hand", "Made"], late.Tasks().Select(one => one.Text("title")).Order());
    }

    [Fact]
    public void Clone_GetsTheDriverWithItsFirstWrite_AndUndoKeepsToItsBranch()
    {
        repo.Git("clone", "--quiet", ".", World.PathOf("ben"));
        var ben = new TestRepo(World, World.PathOf("ben")).SetUser("ben");

        Assert.Contains("merge.lane.driver", ben.Lane("move", task, "todo").Stderr);
        Shell(ben, $"lane commit; git checkout -qb side; lane move {task} review; lane commit; git checkout -q main; lane undo").Ok();

        Assert.Equal("backlog", ben.Show(task).Text("status"));
        Assert.Equal("review", ben.Json("show", task, "--at", "side").GetProperty("task").Text("status"));
    }

    [Fact]
    public void Commits_TakeOnlyTheBoard_AndAHookThatFailsLosesNothing()
    {
        Shell(repo, "echo code > staged.c; git add staged.c; lane config set commit.message 'board({operation}): {task} {title} by {actor}'; lane config set commit.auto true").Ok();

        var id = repo.Create("Fixes #12 $(touch ran)");

        Assert.Equal($"board(create): {id[..6]} Fixes # 12 $(touch ran) by ana", repo.Git("log", "-1", "--format=%s"));
        Assert.Equal("A  staged.c", repo.Git("status", "--porcelain"));
        Reliability.Machine.WriteScript(Path.Combine(repo.Path, ".git/hooks/pre-commit"), "echo Not today >&2; exit 1");
        Assert.Contains("saved, but not committed. git commit failed: Not today", repo.Lane("move", id, "todo").Stderr);
        Assert.Equal("todo", repo.Show(id).Text("status"));
    }

    [Fact]
    public void Discard_GoesBackToTheLastCommit_AndUndoBringsItAllBack()
    {
        Shell(repo, $"echo code > code.c; lane move {task} review; lane create New; git add .lane; echo '# By hand' > .lane/tasks/hand.md").Ok();
        repo.Try("discard").Exits(2);

        Assert.Equal(2, repo.Json("discard", "--yes").Number("added"));
        Assert.Equal(("?? code.c", 1), (repo.Git("status", "--porcelain"), repo.Tasks().Length));

        repo.Lane("undo");
        Assert.Equal(["By hand backlog", "Fix login review", "New backlog"], repo.Tasks().Select(one => $"{one.Text("title")} {one.Text("status")}").Order());
    }

    private void Part(string theirs, string ours) => Shell(repo, $"git checkout -qb side; {theirs}; lane commit; git checkout -q main; {ours}; lane commit").Ok();

    private void Join(string how, bool hasDriver, bool isClean)
    {
        World.Environment["GIT_EDITOR"] = "true";
        if (!hasDriver)
        {
            repo.Git("config", "--unset", "merge.lane.driver");
        }

        Assert.Equal(isClean, World.Run(repo.Path, "git", [how, "side"]).ExitCode == 0);
        if (!isClean)
        {
            Assert.Contains(".lane/tasks/", repo.Try("doctor").Exits(1).Stdout);
            repo.Try("commit").Exits(hasDriver ? 3 : 1);
            repo.Lane("doctor", "--fix");
            repo.Git(how, "--continue");
        }

        repo.Lane("doctor");
        Assert.Equal("", repo.Git("status", "--porcelain"));
    }
}
