namespace Lane.EndToEnd.Commands;

public class BadInputTests : BoardTest
{
    [Theory]
    [InlineData(1, "There is no task '99'", "lane list", "show", "99")]
    [InlineData(1, "There is no task '99'", "lane list", "create", "C", "--depends-on", "99")]
    [InlineData(1, "There is no task '99999999999'", "lane list", "close", "99999999999")]
    [InlineData(1, "There is no status 'reveiw'", "Did you mean 'review'?", "move", "1", "reveiw")]
    [InlineData(1, "There is no status 'tood'", "Did you mean 'todo'?", "list", "--status", "tood")]
    [InlineData(1, "There is no status 'doing'", "in-progress", "pick", "--move", "doing")]
    [InlineData(1, "There is no priority 'hihg'", "Did you mean 'high'?", "create", "C", "--priority", "hihg")]
    [InlineData(1, "There is no class 'fast'", "expedite", "edit", "1", "--class", "fast")]
    [InlineData(3, "L-1 -> L-2 -> L-1", "lane unlink ID depends-on ID", "edit", "1", "--add-depends-on", "2")]
    [InlineData(3, "L-1 -> L-1", "lane unlink ID child-of ID", "edit", "1", "--parent", "1")]
    [InlineData(1, "The title is empty", "Give the task a title", "create", "")]
    [InlineData(1, "The title is empty", "Give the task a title", "edit", "1", "--title", " \t")]
    [InlineData(1, "The comment is empty", "lane comment", "comment", "1", "-")]
    [InlineData(1, "'2027-02-30' is not a date", "2027-03-31", "create", "C", "--due", "2027-02-30")]
    [InlineData(1, "'03/04/2027' is not a date", "year-month-day", "edit", "1", "--due", "03/04/2027")]
    [InlineData(1, "There is no file 'nothing.md'", "Check the path", "create", "C", "--body-file", "nothing.md")]
    [InlineData(1, "'.' is a folder", "Check the path", "create", "C", "--body-file", ".")]
    [InlineData(2, "no command 'lst'", "Did you mean 'list'?", "lst")]
    [InlineData(2, "no option --priorty", "Did you mean '--priority'?", "create", "C", "--priorty", "high")]
    [InlineData(2, "needs TITLE", "lane create \"", "create")]
    [InlineData(2, "'login' is one word too many", "lane create \"", "create", "Fix", "login")]
    [InlineData(2, "Put commas between tasks", "lane move 42", "move", "1", "2", "todo")]
    [InlineData(2, "--title needs a value", "--title T", "edit", "1", "--title")]
    [InlineData(2, "given more than once", "lane edit", "edit", "1", "--title", "X", "--title", "Y")]
    [InlineData(2, "Nothing to change", "lane edit 42", "edit", "1")]
    [InlineData(2, "Say where to", "lane move 42", "move", "1")]
    [InlineData(2, "can't be used together", "lane edit", "edit", "1", "--block", "Why", "--unblock")]
    [InlineData(2, "takes a whole number", "lane list", "list", "-n", "-1")]
    [InlineData(2, "can't be sorted by 'prio'", "Did you mean 'priority'?", "list", "--sort", "prio")]
    [InlineData(2, "The name after --claim is empty", "lane agentname", "pick", "--claim", "")]
    [InlineData(2, "Say which value", "--keep", "resolve", "1")]
    public void Mistake_GetsOneMessageWithTheNextStep_AndChangesNothing(int exit, string message, string hint, params string[] command)
    {
        Batch(Repo, "{'op': 'create', 'key': 'a', 'title': 'A'}", "{'op': 'create', 'title': 'B', 'depends_on': ['@a']}");

        Explains(Repo, exit, message, hint, command);
    }

    [Fact]
    public void AmbiguousPrefix_ListsTheCandidates()
    {
        // There are fewer letters than tasks, so two ids must start alike.
        Seed(Repo, Enumerable.Range(1, 23).Select(i => $"Task {i}"));
        var alike = Repo.Tasks().Select(task => task.Text("id")).GroupBy(id => id[..1]).Where(group => group.Count() > 1).MinBy(group => group.Count());

        Explains(Repo, 1, "could be more than one task", "whole id", "close", alike.Key);
        Assert.All(alike, id => Assert.Contains(id, Repo.Try("show", alike.Key).Stderr));
    }

    [Fact]
    public void BrokenConfig_StopsReadsAndWrites_UntilDoctorMendsIt()
    {
        Seed(Repo, "A");
        Repo.CommitToBoard("config.yml", "name: ok\nstatuses: [todo, \n");

        Explains(Repo, 1, "config.yml", "lane doctor --fix", "list");
        Explains(Repo, 1, "config.yml", "lane doctor --fix", "create", "B");
        Assert.Contains("title: A", Repo.Lane("backup").Stdout);

        Repo.Lane("doctor", "--fix");
        Assert.Equal("1", Numbers(Repo, "list"));
    }

    [Theory]
    [InlineData("---\ntitle: [unclosed\n---\n")]
    [InlineData("---\n- a list\n---\n")]
    [InlineData("<<<<<<< ours\n")]
    [InlineData("")]
    public void BrokenTask_IsNamed_AndHidesNoOther(string content)
    {
        Seed(Repo, "Task A", "Task B", "Task C");
        var id = Repo.Show("2").Text("id");
        Repo.CommitToBoard(TestRepo.TaskPath(id), content);

        Explains(Repo, 1, TestRepo.TaskPath(id), "lane doctor --fix", "show", id);
        Explains(Repo, 1, "can't be read", "lane doctor --fix", "close", id);
        Assert.All<string[]>([["list"], ["ready"], ["search", "task"], ["board"], ["context"]], command =>
        {
            var result = Repo.Lane(command);
            Assert.Matches("(?s)Task A.*Task C", result.Stdout);
            Assert.Contains("lane doctor", result.Stderr);
        });
        Assert.Equal("1\n", Repo.Lane("pick", "--quiet").Stdout);
        Assert.Equal(4, Repo.Show(Repo.Create("Task D")).Number("number"));
    }

    [Theory]
    [InlineData("list")]
    [InlineData("init")]
    [InlineData("create", "A")]
    [InlineData("import")]
    public void NotARepository_SaysHowToGetOne(params string[] command)
    {
        var folder = Directory.CreateDirectory(World.PathOf("plain")).FullName;

        IsOneMessage(new TestRepo(World, folder).Try(command).Exits(1), "not in a git repository", "git init");
        Assert.Empty(Directory.GetFileSystemEntries(folder));
    }

    [Theory]
    [InlineData("list")]
    [InlineData("create", "A")]
    [InlineData("pick")]
    [InlineData("sync")]
    [InlineData("backup")]
    [InlineData("log")]
    [InlineData("doctor", "--fix")]
    [InlineData("destroy", "--yes")]
    public void NoBoard_SaysHowToStartOne(params string[] command) =>
        Assert.All([World.Init("alone"), World.Clone("cloned")], repo => Explains(repo, 1, "no board", "lane init", command));

    [Fact]
    public void NoGit_SaysToInstallIt()
    {
        var before = Repo.BoardTree;

        var result = World.Run(Repo.Path, TestWorld.LanePath, ["create", "A"], environment: new Dictionary<string, string?> { ["PATH"] = World.PathOf("home") });

        IsOneMessage(result.Exits(1), "git", "Install");
        Assert.Equal(before, Repo.BoardTree);
    }

    [Fact]
    public void ReaderThatStopsEarly_IsNoError()
    {
        Seed(Repo, Enumerable.Range(1, 300).Select(i => new string('x', 500)));

        var result = Shell(Repo, "lane list | head -c 1").Ok();

        Assert.Equal(("1", ""), (result.Stdout, result.Stderr));
    }

    /// <summary>Checks the failure as text and as JSON, and that no ref moved.</summary>
    private static void Explains(TestRepo repo, int exit, string message, string hint, params string[] command)
    {
        var before = repo.Git("for-each-ref");

        IsOneMessage(repo.Try(command).Exits(exit), message, hint);
        var json = repo.Try(["--json", .. command]).Exits(exit).Json;

        Assert.Equal(["error"], Keys(json));
        Assert.Equal(["code", "message", "hint"], Keys(json.GetProperty("error")));
        Assert.Contains(message, json.GetProperty("error").Text("message"));
        Assert.Equal(before, repo.Git("for-each-ref"));
    }

    private static void IsOneMessage(RunResult result, string message, string hint)
    {
        Assert.Equal("", result.Stdout);
        Assert.Matches(@"\Aerror: .+\nhint: .+\n\z", result.Stderr);
        Assert.Contains(message, result.Stderr.Split('\n')[0]);
        Assert.Contains(hint, result.Stderr.Split('\n')[1]);
    }
}
