using System.Text;

namespace Lane.Tests.Import.Folders;

public class FolderAccessTests : SourceTest
{
    private const string Issue = """
        === .gitissues/issues/1/meta.yaml
        id: 1
        title: One
        state: new
        """;

    [Theory]
    [InlineData("=== docs/guide.md\n---\nid: guide\ntitle: Guide\nstatus: draft\n---\n# Guide\n=== README.md\n# Hello")]
    [InlineData("=== issues/crash.md\n# It crashes\n=== issues/slow.md\n---\ntitle: Slow\nstatus: open\n---")]
    [InlineData("=== issues/Issue.go\npackage issues\n=== issues/store/Store.go\npackage store")]
    [InlineData("=== kanban/todo/idea.md\n# Idea\n=== kanban/config.yml\ntheme: dark")]
    [InlineData("=== .tickets/1.md\n---\nid: 1\ntitle: Of another tool\nstatus: open\n---")]
    [InlineData("=== backlog/tasks/ideas.md\n# Ideas\n=== backlog/config.yml\nstatuses: [a, b]")]
    [InlineData("=== 0001-use-git.md\n---\ntitle: Use git\nstatus: accepted\n---\n=== .issues/0002-adr.md\n---\ntitle: Record\nstatus: accepted\n---")]
    [InlineData("=== pkg/DESCRIPTION\nPackage: one\n=== a/Description\nOne of many folders\n=== b/x\n=== c/x")]
    [InlineData("=== .todo/config.yaml\nlists: [home]\n=== .work/config.json\n{\"hours\": 8}\n=== config.yml\nstages: [build, test]")]
    [InlineData("=== Map.canvas\n{\"nodes\": [{\"id\": \"a\", \"type\": \"text\", \"text\": \"## Heading\"}]}")]
    public void Read_OrdinaryFolders_AreNoBoard(string files)
    {
        Write(files);

        Assert.All(Directory.GetDirectories(Root).Append(Root), folder => Assert.Empty(ReadAll(folder)));
    }

    [Fact]
    public void Read_LinksThatLeaveTheBoardsFolder_AreReportedAndNotRead()
    {
        Write(Issue + "\n=== private.txt\nIn the repository\n=== ../outside/meta.yaml\nid: 2\ntitle: Outside\nstate: new\n=== .gitissues/issues/1/attachments/own.txt\nOwn");
        File.CreateSymbolicLink(Prepare(".gitissues/issues/1/description.md"), World.PathOf("outside/meta.yaml"));
        File.CreateSymbolicLink(Prepare(".gitissues/issues/1/attachments/private.txt"), "../../../../private.txt");
        File.CreateSymbolicLink(Prepare(".gitissues/issues/1/attachments/same.txt"), "own.txt");
        File.CreateSymbolicLink(Prepare(".gitissues/issues/1/attachments/nowhere.txt"), "missing.txt");
        Directory.CreateSymbolicLink(Prepare(".gitissues/issues/1/attachments/circle"), "..");
        Directory.CreateSymbolicLink(Prepare(".gitissues/issues/2"), World.PathOf("outside"));

        var board = Read();

        var task = Assert.Single(board.Tasks);
        Assert.Equal("", task.Body);
        Assert.Equal(["own.txt=Own\n", "same.txt=Own\n"], Attachments(task));
        Assert.Equal(
            [
                ".gitissues/issues/1/description.md: it is a link that leads outside the board's folder",
                ".gitissues/issues/1/attachments/nowhere.txt: it is a link that can't be followed",
                ".gitissues/issues/1/attachments/private.txt: it is a link that leads outside the board's folder",
                ".gitissues/issues/1/attachments/circle: it is a link to a folder",
                ".gitissues/issues/2: it is a link that leads outside the board's folder",
            ],
            Skipped(board));
    }

    [Fact]
    public void Read_BoardFolderThatIsALink_IsFollowedOnlyInsideTheSource()
    {
        Write(Issue);
        Move(".gitissues", "kept/here");
        Directory.CreateSymbolicLink(Prepare(".gitissues"), "kept/here");
        Assert.Single(Read().Tasks);

        Move("kept", "../kept");
        Directory.CreateSymbolicLink(Prepare("kept"), "../kept");
        Assert.Empty(ReadAll());
    }

    [Fact]
    public void Read_NamedPipe_IsNotOpened()
    {
        Write(Issue);
        World.Run(Root, "mkfifo", [".gitissues/issues/1/description.md"]).Ok();

        Assert.Equal("", Assert.Single(Read().Tasks).Body);
    }

    [Fact]
    public void Read_FileOverTheLimit_IsReportedAndTheTaskKept()
    {
        Write(Issue);
        using (var large = File.Create(Prepare(".gitissues/issues/1/attachments/film.bin")))
        {
            large.SetLength(Limits.FileBytes + 1L);
        }

        var board = Read();

        Assert.Empty(Assert.Single(board.Tasks).Attachments);
        Assert.Equal([".gitissues/issues/1/attachments/film.bin: it is larger than the limit of 50 MiB"], Skipped(board));
    }

    [Fact]
    public void Read_TextThatIsNotUtf8_IsReadWithAWarningOrReported()
    {
        const string Description = ".gitissues/issues/1/description.md";
        Write(Issue);

        Write(Description, Encoding.Latin1.GetBytes("Café"));
        Assert.Equal("Café", Read().Tasks[0].Body);
        Assert.Contains("read as Windows-1252", Assert.Single(Read().Warnings), StringComparison.Ordinal);

        Write(Description, [.. "Привет "u8, 0xE9]);
        Assert.Equal("Привет é", Read().Tasks[0].Body);
        Assert.Contains("it has the byte 0xE9", Assert.Single(Read().Warnings), StringComparison.Ordinal);

        Write(Description, CodePagesEncodingProvider.Instance.GetEncoding(1251).GetBytes("Привет"));
        Assert.Equal("", Read().Tasks[0].Body);
        Assert.Contains("iconv", Assert.Single(Skipped(Read())), StringComparison.Ordinal);
    }
}
