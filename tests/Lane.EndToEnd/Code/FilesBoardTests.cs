namespace Lane.EndToEnd.Code;

public class FilesBoardTests : CodeTest
{
    private TestRepo Project => field ??= World.Init("project");

    [Fact]
    public void TaskWithNoNumber_IsTaggedByItsShortId_AndClosesOnTheDefaultBranchAlone()
    {
        var id = Start();

        Do(Project, $"lane start {id} -b; work Work");
        Assert.Equal(($"lane/{id[..6]}-fix-login", $"Work\n\nTask: {id[..6]}"), (Project.Git("branch", "--show-current"), Message(Project)));
        Do(Project, "git branch -f main HEAD; work More");
        Assert.Equal("in-progress", StatusOf(Project, id));

        Do(Project, "git switch -q main; git merge -q -");
        Assert.Equal(("done", 2), (StatusOf(Project, id), Project.Show(id).Items("commits").Length));

        Do(Project, $"lane commit; lane reopen {id}; lane commit; lane hook run --since :/First");
        Assert.Equal("backlog", StatusOf(Project, id));
    }

    [Fact]
    public void BoardsOwnCommits_AreNoTasksWork_AndTheirWordsCloseNothing()
    {
        var id = Start();

        Do(Project, $"lane config set commit.auto true; lane start {id}; lane create 'Fix {id} again'");
        Assert.Equal(("in-progress", 0), (StatusOf(Project, id), Project.Show(id).Items("commits").Length));
        Assert.DoesNotContain("Task:", Message(Project));

        Do(Project, $"work 'Closes {id}'");
        Assert.Equal(("done", ""), (StatusOf(Project, id), Project.Git("status", "--porcelain")));
    }

    [Fact]
    public void CloseWithCommit_PutsTheFixAndTheClosingInOneCommit()
    {
        var id = Start();

        Do(Project, $"lane start {id}; touch fix; git add fix; lane close --commit");

        Assert.Contains($"{id}.md", Project.Git("show", "--name-only", "--format="));
        Assert.Equal(($"Fix login\n\nTask: {id[..6]}", ""), (Message(Project), Project.Git("status", "--porcelain")));
    }

    [Theory]
    [InlineData("printf '<<<<<<< ours\\nA\\n=======\\nB\\n>>>>>>> theirs\\n' >> $file", "conflict markers")]
    [InlineData("sed -i 's/^title:/title: [/' $file", "can't be read")]
    public void Check_RefusesADamagedFile_AlsoIfOnlyTheStagedCopyIs(string damage, string complaint)
    {
        var id = Start();
        var file = $"file=$(find .lane -name '*{id}*.md')";

        var inTree = Shell(Project, $"{file}; cp $file ../clean; {damage}; git commit -qam Broken").Exits(1);
        var staged = Shell(Project, $"{file}; git add -A; cp ../clean $file; git commit -qm Broken").Exits(1);

        Assert.All([inTree.Stderr, staged.Stderr], said => Assert.Matches($"{id}.*{complaint}|{complaint}.*{id}", said));
        Do(Project, "git commit -qam Mended --allow-empty");
    }

    private string Start()
    {
        Project.Lane("init", "--files");
        var id = Project.Create("Fix login");
        Do(Project, "lane hook install --check; work First");
        return id;
    }
}
