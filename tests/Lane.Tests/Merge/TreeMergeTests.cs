using Lane.Documents;

namespace Lane.Tests.Merge;

public class TreeMergeTests
{
    private static readonly string Tombstone = BoardPaths.Tombstone(Fork.Id);
    private static readonly string OldComment = BoardPaths.Comment(Fork.Id, "old");
    private static readonly string NewComment = BoardPaths.Comment(Fork.Id, "new");

    [Theory]
    [InlineData("tasks/k/3/k3aaaaaaaa.md")]
    [InlineData("comments/k/3/k3aaaaaaaa/new.md")]
    [InlineData("attachments/k/3/k3aaaaaaaa/log.txt")]
    public void EditCommentOrAttachment_BeatsALaterDelete(string path)
    {
        var fork = new Fork(others: (OldComment, "old"));
        fork.Ana.Set(1, path, "---\ntitle: New\n---\n");
        Fork.Delete(fork.Ben, 2, OldComment);
        var merged = fork.Merge();

        Assert.Equal(path == Fork.Path ? "New" : "Old", merged.Title);
        Assert.Equal(["deleted: true (ben)"], Fork.Conflicts(merged.Fields));
        Assert.Equal(new[] { Fork.Path, OldComment, path }.Distinct().Order(), fork.Files.Keys.Order());
    }

    [Fact]
    public void TaskThatBeatsADelete_KeepsWhatItGainedBeforeTheDelete()
    {
        var fork = new Fork().ByAna(1, task => task.Status = "review").ByBen(2, task => (task.Title, task.Number) = ("New", 7));
        Fork.Delete(fork.Ben.Set(3, NewComment, "new"), 4, NewComment);
        var merged = fork.Merge();

        Assert.Equal(("New", "review", 7), (merged.Title, merged.Status, merged.Number));
        Assert.Equal("new", fork.Files[NewComment]);
    }

    [Fact]
    public void TaskThatBeatsSeveralDeletes_KeepsItsNumber()
    {
        var fork = new Fork().ByAna(1, task => task.Status = "review");
        Fork.Delete(fork.Ben, 2);
        Fork.Delete(fork.Ben.Set(3, Fork.Path, "---\nnumber: 7\n---\n"), 4);

        Assert.Equal(7, fork.Merge().Number);
    }

    [Fact]
    public void TaskThatCameBackOnBothSides_MergesOverItsLastVersion()
    {
        var deleted = new Dictionary<string, string> { [Tombstone] = "---\nnumber: 7\n---\n" };
        MemorySide Revive(string actor, string text) =>
            new MemorySide(actor, deleted) { Earlier = { [Fork.Path] = "---\ntitle: Old\nlabels: [a, b]\n---\nold" } }.Set(1, Tombstone, null).Set(1, Fork.Path, text);
        var (files, _) = MemorySide.Merge(Revive("ana", "---\ntitle: New\nlabels: [a, b]\n---\nold\nana"), Revive("ben", "---\ntitle: Old\nlabels: [b]\n---\nold\nben"));

        Assert.Equal("---\ntitle: New\nlabels: [b]\n---\nold\nana\nben", Assert.Single(files).Value);
    }

    [Fact]
    public void BeingNumbered_DoesNotUndoADelete_ButTheNumberStaysTaken()
    {
        var fork = new Fork().ByAna(2, task => task.Number = 7);
        Fork.Delete(fork.Ben, 1);

        Assert.Null(fork.Merge());
        Assert.Equal(7, Fork.Parse(fork.Files[Tombstone]).Number);
    }

    [Fact]
    public void DeletedOnBothSides_StaysDeleted_WithItsNumber()
    {
        var fork = new Fork().ByAna(1, task => task.Number = 7);
        Fork.Delete(fork.Ana, 2);
        Fork.Delete(fork.Ben, 3);

        Assert.Null(fork.Merge());
        Assert.Equal(7, Fork.Parse(fork.Files[Tombstone]).Number);
    }

    [Fact]
    public void NumberGivenToTwoTasks_StaysWithTheEarlier()
    {
        var other = BoardPaths.Task("aaaaaaaaaa");
        var fork = new Fork(others: (BoardPaths.Header, "format: 1\nid: b\nlast_number: 6\n")).ByAna(1, task => task.Number = 7);
        fork.Ana.Set(1, BoardPaths.Header, "format: 1\nid: b\nlast_number: 7\n");
        fork.Ben.Set(2, BoardPaths.Header, "format: 1\nid: b\nlast_number: 7\n").Set(2, other, "---\nnumber: 7\n---\n");

        Assert.Equal(7, fork.Merge().Number);
        Assert.Null(Fork.Parse(fork.Files[other]).Number);
        Assert.Equal(["number: 7 ()"], Fork.Conflicts(Fork.Parse(fork.Files[other]).Fields));
    }

    [Fact]
    public void TaskGivenTwoNumbers_KeepsTheEarlier()
    {
        var merged = new Fork().ByAna(1, task => task.Number = 9).ByBen(2, task => task.Number = 8).Merge();

        Assert.Equal(9, merged.Number);
        Assert.Equal(["number: 8 (ben)"], Fork.Conflicts(merged.Fields));
    }

    [Theory]
    [InlineData("notes.txt", "earlier", "later", "later", "earlier")]
    [InlineData("tasks/k/3/k3aaaaaaaa.md", "---\ntitle: Fine\n---\n", "<<<<<<<", "---\ntitle: Fine\n---\n", "<<<<<<<")]
    public void FileThatCannotBeMerged_KeepsTheLoserAside(string path, string earlier, string later, string kept, string lost)
    {
        var fork = new Fork();
        var (files, report) = MemorySide.Merge(fork.Ana.Set(1, path, earlier), fork.Ben.Set(2, path, later));

        Assert.Equal((kept, lost), (files[path], files[Assert.Single(report.LostFiles)]));
    }

    [Fact]
    public void ConflictThatWouldPassALimit_LeavesTheTaskReadable()
    {
        static string Deep(string value) => $"---\nx: {string.Concat(Enumerable.Repeat("{a: ", Limits.YamlDepth - 1))}{value}{new string('}', Limits.YamlDepth - 1)}\n---\n";
        var fork = new Fork();
        var (files, report) = MemorySide.Merge(fork.Ana.Set(1, Fork.Path, Deep("ana")), fork.Ben.Set(2, Fork.Path, Deep("ben")));

        Assert.Equal((Deep("ben"), Deep("ana")), (files[Fork.Path], files[Assert.Single(report.LostFiles)]));
    }

    [Fact]
    public void ImportedHistory_MergesAsAUnionInOrderOfTime()
    {
        static string Line(int minute) => HistoryDocument.Line(new LogEntry(MemorySide.Start.AddMinutes(minute), "kim", "edit", null, "")) + "\n";
        var (fork, path) = (new Fork(), BoardPaths.History(Fork.Id));
        var (files, _) = MemorySide.Merge(fork.Ana.Set(1, path, Line(1) + Line(1) + Line(3)), fork.Ben.Set(2, path, Line(1) + Line(2)));

        Assert.Equal(Line(1) + Line(1) + Line(2) + Line(3), files[path]);
    }
}
