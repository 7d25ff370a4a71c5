using System.Text;
using Lane.Operations;

namespace Lane.Tests.Import.Folders;

/// <summary>What holds for every format, tried on its fixture.</summary>
public abstract class FormatTest : SourceTest
{
    private readonly string format;
    private readonly string folder;
    private readonly string files;

    protected FormatTest(string format, string folder, string files)
    {
        (this.format, this.folder, this.files) = (format, folder, files);
        Write(files);
    }

    [Fact]
    public void Read_RootOrBoardFolder_FindsTheSameTasks()
    {
        var (fromRoot, fromFolder) = (Read(), Read(folder));

        Assert.Equal((format, format), (fromRoot.Format, fromFolder.Format));
        Assert.NotEmpty(fromRoot.Tasks);
        Assert.Equal(fromRoot.Tasks.Select(task => (task.Identity, task.Title, task.Status)), fromFolder.Tasks.Select(task => (task.Identity, task.Title, task.Status)));
    }

    [Fact]
    public void Read_FilesAsPeopleSaveThem_GivesTheSameBoard()
    {
        var clean = Describe(Read());
        Assert.Contains('é', clean);
        Func<string, byte[]>[] forms =
        [
            text => [.. Encoding.UTF8.Preamble, .. Encoding.UTF8.GetBytes(text)],
            text => [.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes(text.Replace("\n", "\r\n"))],
            text => [.. Encoding.BigEndianUnicode.Preamble, .. Encoding.BigEndianUnicode.GetBytes(text)],
            text => CodePagesEncodingProvider.Instance.GetEncoding(1252).GetBytes(text),
            text => Encoding.UTF8.GetBytes(text.Replace("\n", "\r\n")),
            text => Encoding.UTF8.GetBytes(text.Replace('\n', '\r')),
            text => Encoding.UTF8.GetBytes(text.TrimEnd('\n')),
        ];

        Assert.All(forms, form =>
        {
            Write(files, (_, text) => form(text));
            Assert.Equal(clean, Describe(Read()));
        });
    }

    [Fact]
    public void Read_SpacesAtTheEndsOfLines_ChangeNothingElse()
    {
        static string Trimmed(string text) => string.Join('\n', text.Split('\n').Select(line => line.TrimEnd(' ')));
        var clean = Describe(Read());

        Write(files, (_, text) => Encoding.UTF8.GetBytes(text.Replace("\n", "  \n")));

        Assert.Equal(Trimmed(clean), Trimmed(Describe(Read())));
    }

    [Fact]
    public void Import_Twice_BringsEveryTaskAndThenChangesNothing()
    {
        using var board = NewBoard();
        var count = Read().Tasks.Count;

        var first = Import(board, Root);
        var second = Import(board, Root);

        Assert.Equal((count, 0, 0, count), (first.Created, second.Created, second.Updated, second.Unchanged));
        Assert.DoesNotContain(first.Warnings, warning => warning.StartsWith("The setting", StringComparison.Ordinal));
        Assert.Equal("1", new TestRepo(World, World.PathOf("board")).Git("rev-list", "--count", "refs/lane/board"));
    }

    /// <summary>All that was read, but for the bytes of attachments, which are never decoded.</summary>
    private static string Describe(ImportedBoard board) => string.Join('\n', [
        board.Name, board.Description, Statuses(board), .. board.Priorities, .. board.Labels.Select(label => label.ToString()), .. Events(board), .. Skipped(board),
        .. board.Tasks.SelectMany(task => (string[])[
            task.ToString(), .. task.Labels, .. task.Assignees, .. task.DependsOn, .. task.Links.Select(link => link.ToString()), .. task.Checklist.Select(item => item.ToString()),
            .. task.Comments.Select(comment => comment.ToString()), .. task.Attachments.Select(file => file.Name), Extra(task)]),
    ]);
}
