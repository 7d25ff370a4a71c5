using Lane.EndToEnd.Commands;
using Lane.EndToEnd.Reliability;

namespace Lane.EndToEnd.Files;

public class VersionControlTests : BoardTest
{
    private TestRepo Project => new(World, Directory.CreateDirectory(World.PathOf("project")).FullName);

    [Fact]
    public void Board_WithNoVersionControlAndNoGit_Works_FromAnyFolderUnderIt()
    {
        Assert.Contains("lane init --files", Project.Try("list").Exits(1).Stderr);
        var below = new TestRepo(World, Directory.CreateDirectory(World.PathOf("project/src/deep")).FullName);
        World.Environment["PATH"] = World.PathOf("nothing");

        Project.Lane("init", "--files");
        var id = below.Create("Plan");
        below.Lane("pick", "--move", "in-progress");
        below.Lane("undo");

        Assert.Equal(("backlog", null), (Project.Show(id).Text("status"), Project.Show(id).Number("number")));
        Assert.Equal("no_version_control", Project.Try("commit", "--json").Exits(1).Json.GetProperty("error").Text("code"));
        Assert.Single(below.Json("boards").Items("boards"));
        File.WriteAllBytes(World.PathOf("backup.yml"), Project.Lane("backup").StdoutBytes);
        Project.Lane("destroy", "--yes");
        Assert.Equal(["src"], Directory.GetFileSystemEntries(Project.Path).Select(Path.GetFileName));
        Project.Lane("init", "--files");
        Project.Pipe(File.ReadAllBytes(World.PathOf("backup.yml")), "restore", "--yes").Ok();
        Assert.Equal("Plan", Project.Show(id).Text("title"));
    }

    [Fact]
    public void Mercurial_CommitsDiffsDiscardsAndMerges()
    {
        World.Environment["HGUSER"] = "ana";
        Shell(Project, "hg init; lane init --files; echo code > code.c; hg add code.c").Ok();
        var id = Project.Create("Fix login");

        Shell(Project, $"""
            lane commit
            test "$(hg status)" = 'A code.c'
            hg commit -m Code
            lane create Dropped; hg add -q .lane; lane discard --yes
            test -z "$(hg status)"
            hg branch -q side; lane edit {id} --add-label ui --priority high; lane create Theirs; lane commit
            lane diff default | grep -q '^added.*Theirs'
            hg update -q default; lane edit {id} --add-label db; lane create Ours; lane commit
            if hg merge --tool :merge side; then exit 1; fi
            lane doctor --fix
            hg commit -m Merge
            """).Ok();

        AssertMerged(Project, id);
    }

    [Fact]
    public void Subversion_CommitsDiffsDiscardsAndMerges()
    {
        Shell(Project, $"svnadmin create ../server; svn checkout -q file://{World.Root}/server .; lane init --files; echo code > code.c; svn add -q code.c").Ok();
        var id = Project.Create("Fix login");

        Shell(Project, $"""
            lane create Gone; lane commit
            test "$(svn status | tr -s ' ')" = 'A code.c'
            lane create Dropped; lane discard --yes; lane delete $(lane list title:Gone --fields id) --yes; lane commit
            test "$(svn status | tr -s ' ')" = 'A code.c'
            svn checkout -q file://{World.Root}/server ../other
            (cd ../other; lane edit {id} --add-label ui --priority high; lane create Theirs; lane commit; lane diff 2 | grep -q '^added.*Theirs')
            lane edit {id} --add-label db; lane create Ours
            svn update --accept postpone
            if lane doctor; then exit 1; fi
            lane doctor --fix
            lane commit
            cd ../other; svn update -q
            """).Ok();

        AssertMerged(new TestRepo(World, World.PathOf("other")), id);
    }

    [Theory]
    [InlineData("lane comment $A one", "lane comment $A two; lane commit || true", "one,two")]
    [InlineData("lane comment $A one", "lane comment $A two", "one,two")]
    [InlineData("lane delete $A --yes", "lane edit $A --priority high", "")]
    [InlineData("lane edit $A --priority high", "lane delete $A --yes", "")]
    public void Subversion_TreeConflict_IsFinishedWithBothSides(string theirs, string ours, string comments)
    {
        Shell(Project, $"svnadmin create ../server; svn checkout -q file://{World.Root}/server .; lane init --files").Ok();
        var id = World.Environment["A"] = Project.Create("Fix login");

        Shell(Project, $"""
            echo x > ../x.o; lane attach $A ../x.o; lane commit; svn checkout -q file://{World.Root}/server ../other
            (cd ../other; lane attachments $A | grep -q x.o; {theirs}; lane commit)
            {ours}
            svn update --accept postpone
            lane doctor --fix
            lane commit
            test -z "$(svn status)"
            cd ../other; svn update -q; lane doctor
            """).Ok();

        var shown = new TestRepo(World, World.PathOf("other")).Show(id);
        Assert.Equal((comments, comments == "" ? "high" : "medium"), (string.Join(',', shown.Items("comments").Select(comment => comment.Text("body").Trim())), shown.Text("priority")));
    }

    [Fact]
    public void Change_ToManyFiles_SurvivesAKillWholeOrNotAtAll()
    {
        var (repo, killer) = (World.Init("ana"), new Killer(6));
        repo.Lane("init", "--files");
        Seed(repo, Enumerable.Range(1, 25).Select(i => $"Task {i}"));
        for (var round = 0; killer.HasKillsLeft; round++)
        {
            var isAcknowledged = killer.Run(repo, "edit", "--where", "is:open", "--labels", $"round-{round}") is not null;

            var labels = Assert.Single(repo.Tasks().CountBy(task => string.Concat(task.Texts("labels"))));
            Assert.True(labels.Value == 25 && (!isAcknowledged || labels.Key == $"round-{round}"), $"Round {round} left {labels}.");
        }

        repo.Lane("doctor");
    }

    [Fact]
    public void Board_OnAFullDiskOrReadOnly_StaysAsItWas_AndIsRead()
    {
        using var disk = new SmallDisk(World);
        var repo = World.Init($"{SmallDisk.Folder}/ana");
        repo.Lane("init", "--files");
        var id = repo.Create("Before");
        var before = repo.BoardTree;
        disk.Fill(pagesLeft: 1);

        Assert.Equal("disk_full", repo.Try("edit", id, "--title", "After", "--json").Exits(1).Json.GetProperty("error").Text("code"));
        Assert.Equal((before, "Before"), (repo.BoardTree, repo.Show(id).Text("title")));

        disk.Free();
        File.WriteAllText(repo.InBoard("tasks/hand.md"), "# By hand\n");
        using var locked = new ReadOnlyPath(repo, repo.Path);
        Assert.Contains("By hand", locked.Try("list").Ok().Stdout);
        Assert.Contains("Get write access to the .lane folder", locked.Try("create", "No").Exits(1).Stderr);
    }

    private static void AssertMerged(TestRepo repo, string id)
    {
        repo.Lane("doctor");
        Assert.Equal(["Fix login high db,ui", "Ours medium ", "Theirs medium "], repo.Tasks().Select(task => $"{task.Text("title")} {task.Text("priority")} {string.Join(',', task.Texts("labels").Order())}").Order());
        Assert.Equal(2, repo.Lane("log", "--task", id).Stdout.Split('\n').Count(line => line.Contains("labels +")));
        Assert.Empty(repo.Json("diff").Items("changed"));
    }
}
