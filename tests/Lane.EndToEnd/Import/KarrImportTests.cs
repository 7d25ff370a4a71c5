using System.Text;
using Lane.EndToEnd.Commands;

namespace Lane.EndToEnd.Import;

public class KarrImportTests : BoardTest
{
    private readonly KarrBoard karr = new KarrBoard()
        .Task(1, "title: Epic\nstatus: done\nstarted: 2026-03-02T08:00:00Z\ncompleted: 2026-03-03T09:30:00Z")
        .Task(2, "")
        .Task(
            4,
            "title: 'Größe: 大'\nstatus: in-progress\npriority: high\nclass: fixed-date\ntags:\n- ui\n- auth\nassignee: ben\ndue: 2027-03-31\nparent: 1\ndepends_on:\n- 2\n"
            + "blocked: true\nblock_reason: needs a key\nestimate: 3d\nowner_team: web",
            "First line\n\n---\n\nLast line")
        .With("meta/next-id", "7\n")
        .With("log/user/ana%40example.com", """{"action":"create","agent":"fox","detail":"backlog","task_id":4,"ts":"2026-03-04T10:00:00Z"}""" + "\n")
        .With("log/user/ana%40example.com+000001", """
            {"action":"move","agent":"owl","detail":"in-progress","task_id":4,"ts":"2026-03-05T10:00:00Z"}
            {"action":"delete","agent":"owl","task_id":3,"ts":"2026-03-06T10:00:00Z"}
            """);

    [Theory]
    [InlineData("refs")]
    [InlineData("remote")]
    [InlineData("other repository")]
    [InlineData("backup")]
    [InlineData("backup from Windows")]
    public void Import_FromEachKindOfSource_KeepsEveryField(string source)
    {
        var repo = World.Clone("ana");
        var file = World.PathOf("karr-backup.yml");
        File.WriteAllText(file, source == "backup" ? karr.ToBackup() : karr.ToBackup().Replace("\n", "\r\n"), source == "backup" ? new UTF8Encoding(false) : Encoding.Unicode);
        var holder = karr.WriteTo(source switch { "refs" => repo, "remote" => World.Remote, _ => World.Init("old") });
        var refsBefore = holder.Git("for-each-ref", "refs/karr") + repo.Git("for-each-ref", "refs/karr");

        var report = repo.Json(source switch { "refs" or "remote" => ["import"], "other repository" => ["import", holder.Path], _ => ["import", file, "--format", "karr"] });

        Assert.Equal("""{"format":"karr","created":3,"updated":0,"unchanged":0,"skipped":[],"warnings":[],"sync":"local"}""", report.ToString());
        var (epic, task) = (repo.Show("1"), repo.Show("4"));
        (string Key, string Value)[] expected =
        [
            ("title", "Größe: 大"), ("status", "in-progress"), ("priority", "high"), ("class", "fixed-date"), ("due", "2027-03-31"), ("parent", epic.Text("id")),
            ("blocked", "needs a key"), ("created", "2026-03-04T10:00:00Z"), ("updated", "2026-04-01T10:00:00Z"), ("body", "First line\n\n---\n\nLast line"),
        ];
        Assert.Equal(expected, expected.Select(field => (field.Key, task.Text(field.Key))));
        Assert.Equal(["ui", "auth"], task.Texts("labels"));
        Assert.Equal(["ben"], task.Texts("assignees"));
        Assert.Equal([repo.Show("karr:2").Text("id")], task.Texts("depends_on"));
        Assert.Equal(("2026-03-02T08:00:00Z", "2026-03-03T09:30:00Z"), (epic.Text("started"), epic.Text("closed")));
        Assert.Matches("fields:\n  karr_estimate: \"?3d\"?\n  owner_team: web\n", repo.Git("show", $"refs/lane/board:{TestRepo.TaskPath(task.Text("id"))}"));
        Assert.Equal("Old board\n", repo.Lane("config", "get", "name").Stdout);
        Assert.Equal(["2026-03-04T10:00:00Z\tfox\tcreate\tL-4\tbacklog", "2026-03-05T10:00:00Z\towl\tmove\tL-4\tin-progress"], repo.Lane("log", "--task", "4").Lines[..2]);
        Assert.Equal(refsBefore, holder.Git("for-each-ref", "refs/karr") + repo.Git("for-each-ref", "refs/karr"));
    }

    [Fact]
    public void Import_NumbersOfTasksThatKarrDeleted_AreNotGivenAgain()
    {
        var repo = karr.WriteTo(World.Init("ana"));
        repo.Lane("import");

        Assert.Equal(7, repo.Show(repo.Create("New")).Number("number"));
        Assert.Contains("\towl\tdelete\tL-3", repo.Lane("log", "--task", "3").Stdout);
    }

    [Fact]
    public void Import_Again_MakesNoCommit()
    {
        var repo = karr.WriteTo(World.Init("ana"));
        repo.Lane("import");
        repo.Lane("edit", "2", "--title", "Edited in lane");
        var tip = repo.Git("rev-parse", "refs/lane/board");

        Assert.Equal(3, repo.Json("import").Number("unchanged"));
        Assert.Equal(3, repo.Pipe(karr.ToBackup(), "import", "-", "--json").Ok().Json.Number("unchanged"));
        Assert.Equal(tip, repo.Git("rev-parse", "refs/lane/board"));
    }

    [Fact]
    public void Import_AfterTheSourceChanged_MergesWithoutUndoingWorkInLane()
    {
        var repo = karr.WriteTo(World.Init("ana"));
        repo.Lane("import");
        repo.Lane("edit", "2", "--title", "Lane's title", "--add-label", "lane");
        repo.Lane("delete", "1", "--yes");
        karr.Task(2, "title: Karr's title\npriority: low\nupdated: 2026-05-01T10:00:00Z").Task(7, "").With("meta/next-id", "8\n").WriteTo(repo);

        var report = repo.Json("import");

        Assert.Equal((1, 1, 1), (report.Number("created"), report.Number("updated"), report.Number("unchanged")));
        Assert.Equal("it was deleted in lane", Assert.Single(report.Items("skipped")).Text("reason"));
        Assert.Equal("Lane's title\tlow\tlane\n", repo.Lane("show", "2", "--fields", "title,priority,labels").Stdout);
        Assert.Equal("Karr's title", Assert.Single(repo.Json("conflicts").Items("conflicts")).Text("other"));
        Assert.Equal("2,4,7", Numbers(repo, "list", "--all"));
    }

    [Fact]
    public void Import_IntoABoardThatGaveSomeNumbers_KeepsThemAsAliasesAndSaysSo()
    {
        Repo.Create("Lane's first");

        var report = karr.WriteTo(Repo).Json("import");

        Assert.Contains("karr:1", Assert.Single(report.Texts("warnings")));
        Assert.Equal(("Lane's first", "Task 2"), (Repo.Show("1").Text("title"), Repo.Show("2").Text("title")));
        Assert.Equal("7\tEpic\n", Repo.Lane("show", "karr:1", "--fields", "number,title").Stdout);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Import_InTwoClones_GivesOneSetOfTasks(bool isSharedFirst)
    {
        var (ana, ben) = isSharedFirst ? Shared() : (World.Clone("ana"), World.Clone("ben"));
        Array.ForEach([ana, ben], clone => karr.WriteTo(clone).Lane("import", "--offline"));

        ana.Lane("sync");
        ben.Lane(isSharedFirst ? ["sync"] : ["sync", "--join"]);
        ana.Lane("sync");

        Assert.Equal(ana.BoardTree, ben.BoardTree);
        Assert.Equal("1,2,4", Numbers(ana, "list", "--all"));
        Assert.Empty(ana.Json("conflicts").Items("conflicts"));
        Assert.Single(ana.Json("log", "--agent", "fox").Items("entries"));
        ana.Lane("doctor");
    }

    [Fact]
    public void Import_WhereThereIsNoKarrBoard_SaysWhatItTakes()
    {
        Assert.Contains("karr", Fails(Repo, 1, "nothing_to_import", "import").Text("hint"));
        Assert.Contains("lane restore", FailsOn(Repo.Lane("backup").Stdout, Repo, 1, "nothing_to_import", "import", "-").Text("hint"));
        FailsOn("refs:\n  refs/karr/config: [", Repo, 1, "bad_backup", "import", "-");
        Fails(Repo, 1, "unknown_format", "import", "--format", "trac");
    }

    [Fact]
    public void Import_ABackupWithAStrayByte_IsRefusedRatherThanMisread()
    {
        var backup = Encoding.UTF8.GetBytes(karr.ToBackup());
        backup[backup.AsSpan().IndexOf("Epic"u8)] = 0xC9;

        Assert.Contains("is not UTF-8", Repo.Pipe(backup, "import", "-").Exits(1).Stderr);
        Assert.Empty(Repo.Tasks("--all"));
    }
}
