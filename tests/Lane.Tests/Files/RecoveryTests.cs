using Lane.Documents;
using Lane.Files;

namespace Lane.Tests.Files;

public class RecoveryTests : FilesTest
{
    [Theory]
    [InlineData(false, "A, B")]
    [InlineData(true, "A2, New")]
    public void Change_CutShort_IsFinishedOnlyIfItWasListed(bool isListed, string titles)
    {
        var (a, b) = (Create("A"), Create("B"));
        Save(".pending/0", File.ReadAllText(PathOf(a)).Replace("title: A", "title: A2"));
        Save(".pending/2", "# New\n");
        Save(isListed ? ".pending/list" : ".pending/list.new", $"write {Had(a)} {BoardPaths.Task(a)}\nremove {Had(b)} {BoardPaths.Task(b)}\nwrite - tasks/n/new.md\n");

        Assert.Equal(titles, Titles);
        Assert.False(Path.Exists(Repo.InBoard(".pending")));
    }

    [Fact]
    public void Change_CutShort_YieldsToALaterHandEdit_AndIsKept()
    {
        var id = Create("A");
        Save(".pending/0", File.ReadAllText(PathOf(id)).Replace("title: A", "title: Cut short"));
        Save(".pending/list", $"write {Had(id)} {BoardPaths.Task(id)}\n");
        Replace(id, "title: A", "title: By hand");

        Assert.Equal(("By hand", "lost_file"), (Titles, Board.Check().Single().Code));
        Assert.Contains("Cut short", File.ReadAllText(Directory.GetFiles(Repo.InBoard("lost"), "*", SearchOption.AllDirectories).Single()));
    }

    [Fact]
    public void List_ThatCameWithACheckout_ReachesNothingOutside()
    {
        File.WriteAllText(Path.Combine(Repo.Path, "code.c"), "code");
        Directory.CreateSymbolicLink(Repo.InBoard("up"), Repo.Path);
        var had = Journal.NameOf("code"u8.ToArray());
        Array.ForEach(["0", "1", "2", "3"], name => Save($".pending/{name}", "planted"));
        Save(".pending/list", $"write {had} ../code.c\nwrite {had} up/code.c\nwrite - {Repo.Path}/new.c\nwrite - .git/config\nremove {had} ../code.c\nnonsense\n");

        Assert.Equal("", Titles);
        Assert.Equal([".git", ".lane", "code.c"], Directory.GetFileSystemEntries(Repo.Path).Select(Path.GetFileName).Order());
        Assert.Equal("code", File.ReadAllText(Path.Combine(Repo.Path, "code.c")));
    }

    [Theory]
    [InlineData("journal-1.db", -1)]
    [InlineData("journal-1.db", 0)]
    [InlineData("journal-1.db", 9_000)]
    [InlineData("index-2.db", 0)]
    public void Cache_ThatIsDamagedOrGone_LosesNoTaskAndNoLog(string name, int at)
    {
        var id = Create("A");
        var path = Path.Combine(Board.Home.Store.CacheDirectory, name);
        var content = File.ReadAllBytes(path);
        content.AsSpan(Math.Max(0, at)).Fill(0x55);
        File.WriteAllBytes(path, content);
        if (at < 0)
        {
            File.Delete(path);
        }

        var again = Open(Repo.Path);
        again.Apply(new MoveTasks([id], "todo"));

        Assert.Equal(["init", "create", "move"], again.Log().Select(entry => entry.Action));
        Assert.Equal("backlog", again.Apply(new UndoChange()).Tasks.Single().Status);
    }

    [Fact]
    public void Writers_AtOnce_AllLand_AndOneGetsTheClaim()
    {
        var id = Create("Contested");

        var winners = TestWorld.InParallel(Enumerable.Range(0, 6), i =>
        {
            using var board = Board.Open(Repo.Path, new BoardOptions { Actor = $"agent-{i}" });
            board.Apply(new CreateTask($"By {i}"));
            return Record.Exception(() => board.Apply(new ClaimTasks([id]))) is LaneException { Kind: ErrorKind.Refused } ? null : $"agent-{i}";
        });

        Assert.Equal([Board.Get(id).Task.ClaimedBy], winners.OfType<string>());
        Assert.Equal((7, 9), (Board.List().Total, Board.Log().Count));
    }

    private string Had(string id) => Journal.NameOf(File.ReadAllBytes(PathOf(id)));
}
