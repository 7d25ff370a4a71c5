using Lane.EndToEnd.Terminal;

namespace Lane.EndToEnd.Commands;

public class FolderViewTests : BoardTest
{
    [Fact]
    public void StatusChangedByMv_ReachesAnotherClone_UnlessSomeoneHasTakenTheTask()
    {
        var (ana, ben) = Shared("Fix login", "Write docs");
        ana.Lane("materialize", "board");
        ben.Lane("claim", "2", "--claim", "bot");
        Shell(ana, "mv board/backlog/*.md board/review/").Ok();

        var result = ana.Try("absorb", "board", "--json").Exits(3).Json;

        Assert.Equal(("published", "review/2-write-docs.md", "claimed"), (result.Text("sync"), result.Items("refused")[0].Text("file"), result.Items("refused")[0].Text("code")));
        ben.Lane("sync");
        Assert.Equal(["review", "backlog"], ben.Tasks().Select(task => task.Text("status")));
        Assert.Equal("", ana.Git("status", "--porcelain"));
    }

    [Fact]
    public void DryRuns_TouchNeitherTheBoardNorTheFolder()
    {
        Seed(Repo, "A");
        Assert.Equal(1, Repo.Json("materialize", "board", "--dry-run").Number("written"));
        Assert.False(Directory.Exists(Path.Combine(Repo.Path, "board")));
        Fails(Repo, 1, "no_view", "absorb", "board");
        Shell(Repo, "lane materialize board; mv board/backlog/1-a.md board/done/; echo '# B' > board/todo/b.md").Ok();
        const string Contents = "find board -type f | sort | xargs cksum";
        var (tree, files) = (Repo.BoardTree, Shell(Repo, Contents).Stdout);

        Assert.Equal(2, Repo.Json("absorb", "board", "--dry-run").Number("total"));

        Assert.Equal((tree, files), (Repo.BoardTree, Shell(Repo, Contents).Stdout));
    }

    [Fact]
    public void Watch_KeepsBothWaysLive_UntilControlC()
    {
        Seed(Repo, "A");
        const string Script = """
            trap : INT
            (until [ -f board/backlog/1-a.md ]; do sleep 0.1; done; mv board/backlog/1-a.md board/todo/; lane create B -q >/dev/null
             until [ -f board/backlog/2-b.md ]; do sleep 0.1; done; echo '# C' > board/todo/c.md) &
            lane materialize board --watch
            """;

        var screen = Screen.Of(Repo, 80, Script, ("Absorbed L-3 C (todo)", ["C-c"]));

        Assert.Contains("Absorbed L-1 A (todo)", screen.Rows);
        Assert.Equal("1,3", Numbers(Repo, "list", "status:todo"));
    }
}
