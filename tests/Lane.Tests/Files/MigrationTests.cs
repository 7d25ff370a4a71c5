using Lane.Tests.Content;

namespace Lane.Tests.Files;

public class MigrationTests : ContentTest
{
    [Fact]
    public void Board_ThereAndBack_KeepsEveryFileAndItsLog()
    {
        Fill();
        Repo.CommitToBoard("notes/own.txt", "Not lane's");
        var (files, log) = (Contents(Board), Log(Board));

        Board.Migrate();
        var inFiles = Open(Repo);
        Assert.Equal((StoreKind.Files, "", "bot"), (inFiles.Store, Repo.Git("for-each-ref", "refs/lane/board"), inFiles.Get("1").Task.ClaimedBy));
        Assert.Equal(files, Contents(inFiles));
        Assert.Equal([.. log, "migrate "], Log(inFiles));
        Assert.Equal("nothing_to_undo", Assert.Throws<LaneException>(() => inFiles.Apply(new UndoChange())).Code);

        inFiles.Migrate();
        var inRefs = Open(Repo);
        Assert.Equal((StoreKind.Refs, false), (inRefs.Store, Path.Exists(Repo.InBoard(""))));
        Assert.Equal(files, Contents(inRefs));
        Assert.Equal([.. log, "migrate ", "migrate "], Log(inRefs));
        Assert.Equal(4, inRefs.Apply(new CreateTask("Next")).Tasks[0].Number);
    }

    [Fact]
    public void SharedBoard_TakesWhatOthersPublished_AndTellsThemWhereItWent()
    {
        Fill();
        var ben = Share();
        ben.Apply(new CreateTask("Ben's"));
        var log = Log(ben);

        Board.Migrate();

        Assert.Equal("Ben's", Open(Repo).Get("4").Task.Title);
        ben.Sync();
        Assert.Contains("moved into files", Assert.Throws<LaneException>(() => ben.List()).Message);

        // Files that were never committed can be had again.
        Directory.Delete(Repo.InBoard(""), recursive: true);
        Open(Repo).Migrate();
        Open(Repo).Apply(new CreateTask("In files"));
        Open(Repo).Migrate();
        ben.Sync();
        Assert.Equal("In files", ben.Get("5").Task.Title);
        Assert.Equal(log, Log(ben)[..log.Count]);
        Assert.Equal(5, Log(ben).Count(entry => entry.StartsWith("create")));
    }

    [Fact]
    public void SharedBoard_Offline_StaysWhereItIs()
    {
        Fill();
        Board.Sync();
        Repo.SetOnline(false);

        Assert.Equal(ErrorKind.Remote, Assert.Throws<LaneException>(() => Board.Migrate()).Kind);
        Assert.Equal((StoreKind.Refs, 2), (Open(Repo).Store, Open(Repo).List().Total));
    }

    [Fact]
    public void DryRun_AndASecondBoard_ChangeNothing()
    {
        Fill();
        using var files = Board.OpenFiles(Repo.Path);

        Assert.Equal(2, Board.Migrate(new() { DryRun = true }).Report);
        Assert.Equal("board_exists", Assert.Throws<LaneException>(() => files.Init()).Code);
        Assert.Equal(("", 2), (Repo.Git("status", "--porcelain"), Open(Repo).List().Total));
    }

    private static List<string> Log(Board board) => [.. board.Log().Select(entry => $"{entry.Action} {entry.TaskId}")];

    private static string[] Contents(Board board) => board.Read(snapshot => snapshot.AllFiles().Where(path => !path.StartsWith("history/log/")).Order()
        .Select(path => $"{path} {Convert.ToHexString(snapshot.ReadFile(path))}").ToArray());

    private void Fill()
    {
        Apply(new CreateTask("First") { Changes = new() { Body = "A body\r\nwith returns\n", Labels = ["ui"] } }, new CreateTask("Second"), new CreateTask("Gone"));
        Apply(new AddComment("1", "A comment"), new AttachFiles("1", Files(".env", "A=1\r\n")), new DeleteTasks(["3"]));
        Board.Apply(new ClaimTasks(["1"]), Bot);
    }
}
