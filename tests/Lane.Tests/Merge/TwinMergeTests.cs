using Lane.Documents;

namespace Lane.Tests.Merge;

/// <summary>A task that both sides added.</summary>
public class TwinMergeTests
{
    private const string Born = "---\ntitle: Report\nstatus: todo\nlabels: [a, b]\n---\n- [ ] one\n- [ ] two\n";

    private static readonly string Tombstone = BoardPaths.Tombstone(Fork.Id);
    private static readonly string File = BoardPaths.Attachment(Fork.Id, "form.txt", "form"u8);
    private static readonly string Comment = BoardPaths.Comment(Fork.Id, "c");

    private readonly MemorySide ana = new("ana", new Dictionary<string, string>());
    private readonly MemorySide ben = new("ben", new Dictionary<string, string>());

    [Theory]
    [InlineData(0, Born)]
    [InlineData(9, Born)]
    [InlineData(0, "---\ntitle: Other\nstatus: backlog\npriority: low\n---\nAnother text\n")]
    [InlineData(9, "---\ntitle: Other\nstatus: backlog\npriority: low\n---\nAnother text\n")]
    public void UneditedTwin_ChangesNothing(int minute, string twin)
    {
        Fork.Edit(ana.Set(1, Fork.Path, "---\nnumber: 7\n" + Born[4..]), 2, task => (task.Status, task.Labels, task.Body) = ("done", ["b"], "- [x] one\n- [ ] two\n"));
        ben.Set(minute, Fork.Path, twin);

        var (merged, expected) = (Merged(), Fork.Parse(ana[Fork.Path]!));
        Assert.Equal(expected.Body, merged.Body);
        Assert.Equal(expected.Fields.All.Select(field => $"{field.Key} {field.Value.Canonical}").Order(), merged.Fields.All.Select(field => $"{field.Key} {field.Value.Canonical}").Order());
    }

    [Fact]
    public void EditedTwins_MergeOverTheirBirth()
    {
        Fork.Edit(ana.Set(1, Fork.Path, Born), 2, task => (task.Status, task.Labels, task.Body) = ("done", ["b"], "- [x] one\n- [ ] two\n"));
        Fork.Edit(ben.Set(3, Fork.Path, Born), 4, task => (task.Title, task.Body) = ("Ben's", "- [ ] one\n- [x] two\n"));

        var merged = Merged();
        Assert.Equal(("Ben's", "done", "b", "- [x] one\n- [x] two\n"), (merged.Title, merged.Status, Assert.Single(merged.Labels), merged.Body));
        Assert.Empty(Fork.Conflicts(merged.Fields));
    }

    [Fact]
    public void LaterImport_BringsItsNews_ButOutranksNoEdit()
    {
        Fork.Edit(ana.Set(1, Fork.Path, Born).Set(1, BoardPaths.Source(Fork.Id), Born), 2, task => task.Status = "done");
        ben.Set(3, Fork.Path, Born.Replace("Report", "Newer").Replace("todo", "review"));

        var merged = Merged();
        Assert.Equal(("Newer", "done"), (merged.Title, merged.Status));
        Assert.Equal(["status: review ()"], Fork.Conflicts(merged.Fields));
    }

    [Fact]
    public void UneditedTwinOfADeletedTask_StaysDeleted_WithItsFiles()
    {
        Fork.Delete(ana.Set(1, Fork.Path, Born).Set(1, File, "form"), 2, File);
        Fork.Edit(ben.Set(3, Fork.Path, Born).Set(3, File, "form"), 4, task => task.Number = 7);

        var (files, report) = MemorySide.Merge(ana, ben);
        Assert.Equal((Tombstone, 7), (Assert.Single(files).Key, Fork.Parse(files[Tombstone]).Number));
        Assert.Empty(report.Conflicts);
    }

    [Fact]
    public void CommentOnTheTwinOfADeletedTask_BringsItBack()
    {
        Fork.Edit(ana.Set(1, Fork.Path, Born).Set(1, File, "form"), 2, task => task.Status = "done");
        Fork.Delete(ana, 3, File);
        ben.Set(4, Fork.Path, Born).Set(4, File, "form").Set(5, Comment, "text");

        Assert.Equal([File, Comment, Fork.Path], MemorySide.Merge(ana, ben).Files.Keys);
        Assert.Equal("done", Merged().Status);
        Assert.Equal(["deleted: true (ana)"], Fork.Conflicts(Merged().Fields));
    }

    [Fact]
    public void Twin_BringsBackNoFileThatWasRemoved_NorUndoesACommentsEdit()
    {
        ana.Set(1, Fork.Path, Born).Set(1, File, "form").Set(1, Comment, "---\n---\nold").Set(2, File, null).Set(3, Comment, "---\n---\nnew");
        ben.Set(4, Fork.Path, Born).Set(4, File, "form").Set(4, Comment, "---\n---\nold");

        var files = MemorySide.Merge(ana, ben).Files;
        Assert.Equal([Comment, Fork.Path], files.Keys);
        Assert.Equal("---\n---\nnew", files[Comment]);
    }

    private TaskDocument Merged() => Fork.Parse(MemorySide.Merge(ana, ben).Files[Fork.Path]);
}
