using Lane.Interop.Import;
using Lane.Operations;

namespace Lane.Tests.Import;

public class GitHistoryTests : ImportTest
{
    public GitHistoryTests()
    {
        Folder("target", ("b/todo/one.md", "The first task"), ("b/two/Description", "The second task"));
        Save("Cy", "2026-01-01");
        Directory.CreateDirectory(World.PathOf("target/b/done"));
        Repo.Git("mv", "b/todo/one.md", "b/done/one.md");
        Repo.Git("mv", "b/two", "b/größe");
        Save("Di", "2026-02-01");
        Folder("target", ("b/done/one.md", "The first task, edited"));
        Save("Ed", "2026-03-01");
    }

    [Fact]
    public void TimesAndAuthors_FollowRenames_AndNothingThatTheSourceNamesIsRun()
    {
        var (script, mark) = (World.PathOf("script"), World.PathOf("ran"));
        File.WriteAllText(script, $"#!/bin/sh\ntouch {mark}\n");
        World.Run(World.Root, "chmod", ["+x", script]).Ok();
        File.WriteAllText(World.PathOf("target/.git/info/attributes"), "* diff=own\n");
        Array.ForEach(["diff.external", "diff.own.textconv", "core.fsmonitor", "core.pager", "gpg.program"], key => Repo.Git("config", key, script));
        Array.ForEach(["log.showSignature", "log.follow", "diff.relative"], key => Repo.Git("config", key, "true"));

        var tasks = Filled(Repo.Path).Tasks;

        Assert.Equal(("Cy", At("2026-01-01"), At("2026-02-01"), At("2026-03-01")), (tasks[0].Author, tasks[0].Created, tasks[0].Closed, tasks[0].Updated));
        Assert.Equal(("Own", At("2026-01-01"), null, At("2026-02-01")), (tasks[1].Author, tasks[1].Created, tasks[1].Closed, tasks[1].Updated));
        Assert.Null(tasks[2].Created);
        Assert.False(File.Exists(mark));
    }

    [Fact]
    public void ShallowClone_GivesNoFalseTimes_AndSaysSo()
    {
        World.Run(World.Root, "git", ["clone", "--quiet", "--depth=1", $"file://{Repo.Path}", "shallow"]).Ok();

        var board = Filled(World.PathOf("shallow"));

        Assert.All(board.Tasks, task => Assert.Null(task.Created));
        Assert.Contains("--unshallow", Assert.Single(board.Warnings));
    }

    private static ImportedBoard Filled(string path)
    {
        var board = Source(
            Item("1") with { Status = "done", HistoryPaths = ["b/done/one.md"] }, Item("2") with { Author = "Own", HistoryPaths = ["b/größe"] }, Item("3") with { HistoryPaths = ["b/new.md", "../outside"] });
        GitHistory.Fill(board, path, new());
        return board;
    }

    private void Save(string author, string day)
    {
        Repo.Git("add", ".");
        Repo.Git("commit", "--quiet", "--message=Change", $"--author={author} <a@example.com>", $"--date={day}T00:00:00Z");
    }
}
