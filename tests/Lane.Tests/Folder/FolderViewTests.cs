using System.Text;
using Lane.Interop.Folder;
using Lane.Tests.Planning;

namespace Lane.Tests.Folder;

public class FolderViewTests : PlanningTest
{
    private string Root => Path.Combine(Repo.Path, "board");

    private FolderView View => new(Board, Root);

    private string[] Files => [.. Directory.GetFiles(Root, "*.md", SearchOption.AllDirectories).Select(path => Path.GetRelativePath(Root, path)).Order(StringComparer.Ordinal)];

    private string At(string file) => Path.Combine(Root, file);

    private ViewReport Show(string query = null) => View.Materialize(query, isDryRun: false);

    private AbsorbReport Absorb(bool deletesMissing = false)
    {
        Now += TimeSpan.FromSeconds(1);
        return View.Absorb(new(), deletesMissing);
    }

    private void Change(string file, string old, string text) => File.WriteAllText(At(file), File.ReadAllText(At(file)).Replace(old, text, StringComparison.Ordinal));

    private void Mv(string file, string folder) => File.Move(At(file), At($"{folder}/{Path.GetFileName(file)}"));

    private static string[] Refusals(AbsorbReport report) => [.. report.Refused.Select(refusal => $"{refusal.File} {refusal.Error.Code}")];

    [RefsFact]
    public void View_HasAFolderForEveryStatus_StaysInside_AndIsIgnoredByGit()
    {
        Begin("statuses: [todo, '../up', done]", "Fix the login!", "日本語のタスク|'status': '../up'", "???|'status': 'done'", $"{new string('é', 200)}");

        Assert.Equal((4, 4), (Show().Written, Files.Length));

        Assert.Matches("^up-[a-z0-9]{6}/2-日本語のタスク.md$", Files[3]);
        Assert.Equal(["done/3.md", "todo/1-fix-the-login.md", $"todo/4-{new string('é', 30)}.md"], Files[..3]);
        Assert.Equal(("", 0, false), (Repo.Git("status", "--porcelain"), Show().Written, Absorb().Result.Changed));
        Mv(Files[1], Path.GetDirectoryName(Files[3]));
        Assert.Equal("../up", Assert.Single(Absorb().Result.Tasks).Status);
        Assert.Equal("not_empty", Assert.Throws<LaneException>(() => new FolderView(Board, Repo.Path).Materialize(null, false)).Code);
    }

    [RefsFact]
    public void EditsMovesAndNewFiles_GoInAsOneChange_MergedWithTheBoards()
    {
        Begin("", "A|'body': 'one\\ntwo\\nthree\\n'", "B");
        Show();
        Edit("1", new() { Priority = "high", Body = "one\ntwo\nthree!\n" });
        File.WriteAllText(At("backlog/1-a.md"), File.ReadAllText(At("backlog/1-a.md")).Replace("title: A", "title: Größe\ndepends_on: [2]").Replace("one", "1").ReplaceLineEndings("\r\n"), Encoding.Unicode);
        Mv("backlog/2-b.md", "review");
        File.WriteAllText(At("todo/new.md"), "# From a heading\n\nText\n");
        File.WriteAllText(At("todo/Only a name.md"), "---\nlabels: [x]\nmine: kept\n---\n");
        File.WriteAllText(At("notes.md"), "# Mine");
        var commits = Repo.Git("rev-list", "--count", "refs/lane/board");

        Assert.Empty(Absorb().Refused);

        var first = Board.Get("1");
        Assert.Equal(("Größe", "high", "1\ntwo\nthree!\n", "2", 0), (first.Task.Title, first.Task.Priority, first.Body, Numbers(first.Dependencies), first.Conflicts.Count));
        Assert.Equal(["backlog/1-größe.md", "notes.md", "review/2-b.md", "todo/3-only-a-name.md", "todo/4-from-a-heading.md"], Files);
        Assert.Equal(("Text\n", "3", Now), (Board.Get("4").Body, Find("label:x"), Board.Get("2").Task.Started));
        Assert.Contains("mine: kept", File.ReadAllText(At("todo/3-only-a-name.md")));
        Assert.Equal(int.Parse(commits) + 1, int.Parse(Repo.Git("rev-list", "--count", "refs/lane/board")));
        Assert.False(Absorb().Result.Changed);
    }

    [Fact]
    public void RefusedFiles_StayAsTheyAre_AndTheOthersGoIn()
    {
        Begin("workflow: {in-progress: {limit: 1}}", "Held", "Broken", "In", "Out|'status': 'in-progress'", "Loop", "Pool|'depends_on': '@Loop'", "Gone", "Lost");
        Do(new ClaimTasks(["1"]), "bot");
        Show();
        Change("backlog/1-held.md", "title: Held", "title: Mine");
        Change("backlog/2-broken.md", "title: Broken", "title: [");
        Mv("backlog/3-in.md", "in-progress");
        Mv("in-progress/4-out.md", "review");
        Change("backlog/5-loop.md", "title: Loop", "title: Loop\ndepends_on: [6]");
        Change("backlog/7-gone.md", "title: Gone", "title: Edited");
        Do(new DeleteTasks(["7"]));
        Directory.CreateDirectory(At("reveiw"));
        Mv("backlog/8-lost.md", "reveiw");
        string[] expected = ["backlog/1-held.md claimed", "backlog/2-broken.md unreadable_task", "backlog/5-loop.md cycle", "backlog/7-gone.md task_deleted", "reveiw/8-lost.md unknown_status"];
        var before = expected.Select(one => File.ReadAllText(At(one.Split(' ')[0]))).ToList();

        Assert.Equal(expected, Refusals(Absorb()));

        Edit("2", new() { Priority = "low" });
        Assert.Equal(expected.Select(one => one.Split(' ')[0]), Show().Kept);
        Assert.Equal(before, expected.Select(one => File.ReadAllText(At(one.Split(' ')[0]))));
        Assert.Equal(("3", "4", "6"), (Find("status:in-progress"), Find("status:review"), Find("is:blocked")));
    }

    [Fact]
    public void MissingFile_DeletesNothingUnasked_AndComesBack()
    {
        Begin("", "A", "B");
        Show();
        File.Delete(At("backlog/1-a.md"));

        Assert.Equal(["backlog/1-a.md"], Absorb().Missing);
        Assert.Equal(("1,2", 1), (Find(""), Show().Written));

        File.Delete(At("backlog/2-b.md"));
        File.Delete(At("backlog/1-a.md"));
        Edit("1", new() { Body = "New work" });
        var report = Absorb(deletesMissing: true);
        Assert.Equal(["backlog/1-a.md edited_since"], Refusals(report));
        Assert.Equal(("2", report.Result.Tasks[0].Id, "1"), (Numbers(report.Result.Tasks), Assert.Single(report.Deleted), Find("")));
    }

    [Fact]
    public void EditorThatHeldAnOlderVersion_UndoesNothing_EvenUnderTheOldName()
    {
        Begin("", "A");
        Show();
        var held = File.ReadAllText(At("backlog/1-a.md"));
        Edit("1", new() { Title = "Renamed", Status = "todo", Priority = "high" });
        Show();

        File.WriteAllText(At("backlog/1-a.md"), held + "\nA note\n");
        Assert.Empty(Absorb().Refused);

        var task = Board.Get("1");
        Assert.Equal(("Renamed", "todo", "high", "A note\n", 0), (task.Task.Title, task.Task.Status, task.Task.Priority, task.Body, task.Conflicts.Count));
        Assert.Equal(["todo/1-renamed.md"], Files);
    }

    [Fact]
    public void NewFile_TakenInTwiceAfterAKill_IsOneTask_ButALaterOneOfItsNameIsAnother()
    {
        Begin("");
        Show();
        var state = File.ReadAllBytes(At(ViewState.FileName));
        File.WriteAllText(At("todo/new.md"), "# New");
        Absorb();

        // As it is when the change is stored and the view not yet touched.
        File.Delete(At("todo/1-new.md"));
        File.WriteAllText(At("todo/new.md"), "# New");
        File.WriteAllBytes(At(ViewState.FileName), state);
        Absorb();
        Assert.Equal(["todo/1-new.md"], Files);

        File.WriteAllText(At("todo/new.md"), "# Another");
        Absorb();
        Assert.Equal("1,2", Find(""));
    }

    [Fact]
    public void NewFile_ThatAnEditorGoesOnSaving_StaysOneTask()
    {
        Begin("");
        Show();

        foreach (var text in new[] { "# Draft\n", "# Draft\nSome\n", "# Plan\nSome\nmore\n" })
        {
            File.WriteAllText(At("todo/d.md"), text);
            Absorb();
            Edit("1", new() { Priority = "high" });
        }

        Assert.Equal(["todo/1-plan.md"], Files);
        Assert.Equal(("1", "Some\nmore\n", 0), (Find("priority:high"), Board.Get("1").Body, Board.Conflicts().Count));
    }

    [Fact]
    public void KeysThatAreSlips_AreKeptAndPointedOut()
    {
        Begin("");
        Show();
        File.WriteAllText(At("todo/a.md"), "---\nassignee: ben\nprioirty: high\nmine: 1\nlabels: a, b\n---\n");
        File.WriteAllText(At("todo/b.md"), "---\nstatus: review\n---\n");

        var report = Absorb();

        Assert.Equal(["Did you mean 'assignees'?", "Did you mean 'priority'?"], report.Result.Notices.Select(notice => notice[notice.IndexOf("Did", StringComparison.Ordinal)..]));
        Assert.Equal(["a", "b"], Board.Get("1").Task.Labels);
        Assert.Equal(["todo/b.md two_statuses"], Refusals(report));
    }

    [Fact]
    public void NarrowedView_FollowsItsQuery_AndRenamedStatuses()
    {
        Begin("", "A|'labels': 'ui'", "B");
        Show("label:ui");
        Do(new RenameStatus("backlog", "ideas"));
        Edit("2", new() { AddLabels = ["ui"] });
        Mv("backlog/1-a.md", "done");

        Absorb();

        Assert.Equal(["ideas/2-b.md"], Files);
        Assert.Equal(("1", 2), (Find("is:done"), Show("").Total));
    }
}
