using System.Text;
using Lane.Documents;

namespace Lane.Tests.Files;

public class HandEditTests : FilesTest
{
    [Fact]
    public void Edit_OfTheSameLengthAndTime_ShowsAtOnce_AndIsInTheLog()
    {
        var id = Create("Task 0");
        var written = File.GetLastWriteTimeUtc(PathOf(id));

        for (var i = 1; i < 8; i++)
        {
            Thread.Sleep(i % 2 * 80);
            Assert.Equal($"Task {i - 1}", Titles);
            Replace(id, $"Task {i - 1}", $"Task {i}");
            File.SetLastWriteTimeUtc(PathOf(id), written);
            Assert.Equal($"Task {i}", Titles);
        }

        var last = Board.Log(new() { Task = id, IncludeChanges = true })[^1];
        Assert.Equal(("edit", "by hand", "Task 6", "Task 7"), (last.Action, last.Detail, last.Changes.Single().Before, last.Changes.Single().After));
        File.Delete(PathOf(id));
        Assert.Equal("", Titles);
    }

    [Theory]
    [InlineData("tasks/idea.md", "# An idea\n", "An idea", "")]
    [InlineData("idea.md", "\n## An idea\n\nMore.\n", "An idea", "More.\n")]
    [InlineData("tasks/later/Two words.MD", "Only text.\n", "Two words", "Only text.\n")]
    [InlineData("tasks/empty.md", "", "empty", "")]
    [InlineData("tasks/keys.md", "---\nown: 1 # mine\n---\n# An idea\n", "An idea", "")]
    public void File_MadeByHand_IsATask_WithOneIdEverywhere_AndIsEditedInPlace(string file, string text, string title, string body)
    {
        Save(file, text);
        Save("README.md", "# About\n");
        var task = Assert.Single(Board.List().Tasks);
        Assert.Equal((title, body, "backlog", text), (task.Title, Board.Get(task.Id).Body, task.Status, File.ReadAllText(Repo.InBoard(file))));

        Repo.Git("add", ".");
        Repo.Git("commit", "-m", "Add");
        Repo.Git("clone", "--quiet", ".", World.PathOf("ben"));
        Assert.Equal(task.Id, Open(World.PathOf("ben")).List().Tasks.Single().Id);
        Assert.True(Board.DiffUnpublished().IsEmpty);

        Board.Apply(new MoveTasks([task.Id], "review"));
        Assert.Contains("status: review", File.ReadAllText(Repo.InBoard(file)));
        Assert.Equal(text.Contains("# mine"), File.ReadAllText(Repo.InBoard(file)).Contains("own: 1 # mine"));
        File.Move(Repo.InBoard(file), Repo.InBoard("renamed.md"));
        Assert.Equal((task.Id, "review", task.Created), Board.List().Tasks.Select(now => (now.Id, now.Status, now.Created)).Single());
    }

    [Theory]
    [InlineData("utf-8", true, "\r\n")]
    [InlineData("utf-8", false, "\r")]
    [InlineData("utf-16", true, "\r\n")]
    [InlineData("utf-16BE", true, "\n")]
    [InlineData("utf-16", false, "\n")]
    [InlineData("windows-1252", false, "\r\n")]
    public void File_InAnyEncoding_ReadsTheSame_AndKeepsItsForm(string name, bool hasMark, string lineEnd)
    {
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name);
        byte[] Saved(string text) => [.. hasMark ? encoding.GetPreamble() : [], .. encoding.GetBytes(text.Replace("\n", lineEnd))];
        var id = Create("Café", "One\nTwo\n");
        var rev = Board.Get(id).Task.Rev;
        Repo.CommitToBoard(BoardPaths.Task(id), Saved(File.ReadAllText(PathOf(id))));
        Repo.CommitToBoard("config.yml", Saved("name: Été\nprefix: APP\n"));
        Repo.CommitToBoard("tasks/new.md", Saved("# Naïve\n\nText\n"));

        Assert.Equal(("Café, Naïve", "One\nTwo\n", rev, "Été"), (Titles, Board.Get(id).Body, Board.Get(id).Task.Rev, Board.GetConfig().Name));
        Board.Apply(new EditTasks([id], new TaskChanges { Priority = "high" }));
        Assert.Equal(Saved(Encoding.UTF8.GetString(Board.Read(board => board.ReadFile(BoardPaths.Task(id))))), File.ReadAllBytes(PathOf(id)));
    }

    [Fact]
    public void Copy_IsATaskOfItsOwn_UntilTheOriginalGoes()
    {
        Board.Apply(new ChangeSetting("numbers", "true"));
        var id = Create("Original");
        Save("tasks/a copy.md", File.ReadAllText(PathOf(id)).Replace("Original", "Copy"));

        Assert.Equal((id, 1, null), (Titled("Original").Id, Titled("Original").Number, Titled("Copy").Number));
        Assert.Empty(Board.Check());
        File.Delete(PathOf(id));
        Assert.Equal((id, 1), (Titled("Copy").Id, Titled("Copy").Number));
    }

    [Fact]
    public void Name_OfADeletedTask_MakesANewOne()
    {
        Save("idea.md", "# First\n");
        var first = Titled("First").Id;
        Board.Apply(new DeleteTasks([first]));
        Assert.False(File.Exists(Repo.InBoard("idea.md")));

        Save("idea.md", "# Second\n");

        Assert.NotEqual(first, Titled("Second").Id);
    }

    [Fact]
    public void File_ThatIsBroken_IsNamed_AndHidesNothing()
    {
        var (broken, marked) = (Create("Broken"), Create("Marked", "Text\n"));
        Create("Fine", "```\n<<<<<<< a\n=======\n>>>>>>> b\n```\n");
        Replace(broken, "title: Broken", "title: [Broken");
        Replace(marked, "Text\n", "<<<<<<< HEAD\nMine\n=======\nYours\n>>>>>>> other\n");
        Save("tasks/odd.md", "---\na: b: c\n---\n");

        Assert.Equal("Fine, Marked", Titles);
        string[] files = [$".lane/{BoardPaths.Task(broken)}: line", $".lane/{BoardPaths.Task(marked)} has conflict markers", ".lane/tasks/odd.md: line"];
        Assert.All(files, file => Assert.Single(Notices, notice => notice.Contains(file)));
        Assert.Equal(["conflict_markers", "unreadable_task", "unreadable_task"], Board.Check().Select(problem => problem.Code));

        Board.Apply(new RepairBoard());
        Assert.Empty(Board.Check());
        Assert.Contains("title: [Broken", Board.Get(broken).Comments.Single().Body);
        Assert.Equal(["Mine", "Yours"], Board.Get(marked).Body.Split('\n', StringSplitOptions.RemoveEmptyEntries).Order());
    }

    [Fact]
    public void Markers_AroundKeysThatBothSidesAdded_AreMergedWithNoHelpFromVersionControl()
    {
        var id = Create("Task");
        Replace(id, "priority: medium\n", "labels: [db]\npriority: medium\nlabels: [ui]\n<<<<<<< HEAD\ndue: 2030-01-01\n=======\ndue: 2030-02-02\n>>>>>>> side\n");

        Board.Apply(new RepairBoard());

        Assert.Equal(["db", "ui"], Board.Get(id).Task.Labels.Order());
        Assert.Equal(["2030-01-01", "2030-02-02"], Board.Conflicts().SelectMany(conflict => new[] { conflict.Kept, conflict.Other }).Order());
    }

    [Fact]
    public void Task_WithNoStatus_MeetsTheRulesOfTheOneThatItIsListedIn()
    {
        Save("tasks/h.md", "# Hand ##\n");
        Board.Apply(new ChangeSetting("workflow.backlog.to", "todo"));
        var id = Titled("Hand").Id;

        Assert.Equal("transition", Assert.Throws<LaneException>(() => Board.Apply(new MoveTasks([id], "done"))).Code);
        Board.Apply(new EditTasks([id], new() { Priority = "high" }));
        Assert.DoesNotContain("status:", File.ReadAllText(Repo.InBoard("tasks/h.md")));
        Assert.Equal("todo", Board.Apply(new MoveTasks([id], "todo")).Tasks[0].Status);
        Assert.Equal("backlog", Board.Apply(new UndoChange()).Tasks[0].Status);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Task_ThatSomethingRefersTo_KeepsItsIdThroughARename(bool isLinked)
    {
        Save("tasks/hand.md", "# Hand\n");
        var id = Titled("Hand").Id;
        Board.Apply(isLinked ? new CreateTask("After") { Changes = new() { DependsOn = [id] } } : new AddComment(id, "Important"));

        File.Move(Repo.InBoard("tasks/hand.md"), Repo.InBoard("tasks/other.md"));

        Assert.Equal(id, Titled("Hand").Id);
        Assert.Empty(Board.Check());
    }

    [Fact]
    public void Doctor_MendsTheCommonSlips_AndNamesTheRest()
    {
        var first = Create("First");
        Save("tasks/colon.md", "---\ntitle: Fix: the thing\n---\n\nAn hour of notes.\n");
        Save("tasks/typed.md", $"---\ntitle: Typed\nstatus: In Progress\ndepends_on: [{Ids.Short(first)}]\ndue: 31/03/2027\ntags: [a]\n---\n");

        Board.Apply(new RepairBoard());

        Assert.Equal("An hour of notes.\n", Board.Get(Titled("Fix: the thing").Id).Body);
        Assert.Equal(("in-progress", first), (Titled("Typed").Status, Titled("Typed").DependsOn.Single()));
        Assert.Equal(["Write the date as 2027-03-31.", "Call the key 'labels'."], Board.Check().Select(problem => problem.Hint));
    }

    [Fact]
    public void View_LetsACardGoWithItsTask_AndIsNeverInsideTheBoard()
    {
        var (gone, view) = (Create("Gone"), new Interop.Folder.FolderView(Board, World.PathOf("view")));
        Create("Stays");
        view.Materialize(null, isDryRun: false, addsCanvas: true);

        File.Delete(PathOf(gone));
        Assert.Empty(view.Absorb(new(), deletesMissing: false).Refused);

        Assert.Equal("Stays", Titles);
        Assert.DoesNotContain("Gone", File.ReadAllText(Directory.GetFiles(World.PathOf("view"), "*.canvas").Single()));
        Assert.Equal("bad_path", Assert.Throws<LaneException>(() => new Interop.Folder.FolderView(Board, Repo.InBoard("tasks/v")).Materialize(null, isDryRun: false)).Code);
    }

    [Fact]
    public void Links_AreNeitherReadNorWrittenThrough()
    {
        var outside = Directory.CreateDirectory(World.PathOf("outside")).FullName;
        File.WriteAllText(Path.Combine(outside, "secret.md"), "# Secret\n");
        var id = Create("Task");
        File.CreateSymbolicLink(Repo.InBoard("tasks/link.md"), Path.Combine(outside, "secret.md"));
        Directory.CreateSymbolicLink(Repo.InBoard("comments"), outside);
        World.Run(Repo.Path, "mkfifo", [Repo.InBoard("tasks/pipe.md")]).Ok();

        Assert.Equal("Task", Titles);
        Assert.Equal("bad_link", Assert.Throws<LaneException>(() => Board.Apply(new AddComment(id, "Text"))).Code);
        Assert.Equal(["secret.md"], Directory.GetFileSystemEntries(outside).Select(Path.GetFileName));
        Assert.False(Path.Exists(Repo.InBoard(".pending")));
    }

    [Fact]
    public void Edit_SavedWhileLaneWrites_IsNotOverwritten()
    {
        var (id, drafts) = (Create("Before"), 0);

        Board.Apply(new MoveTasks([id], "review"), new WriteOptions { OnDrafted = _ => Replace(id, "Before", drafts++ == 0 ? "Theirs" : "Again") });

        Assert.Equal((2, "Theirs", "review"), (drafts, Titles, Board.Get(id).Task.Status));
    }
}
