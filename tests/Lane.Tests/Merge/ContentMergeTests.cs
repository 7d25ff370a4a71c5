using Lane.Documents;

namespace Lane.Tests.Merge;

public class ContentMergeTests
{
    private const string Head = "---\nauthor: ana\n---\n";
    private const string Linked = "---\nparent: k3aaaaaaaa\nmilestone: k3aaaaaaaa\ndepends_on: [k3aaaaaaaa]\nlinks:\n  related: [k3aaaaaaaa]\n---\n";
    private const string Unlinked = "---\ntitle: Other\n---\n";

    private static readonly string Comment = BoardPaths.Comment(Fork.Id, "c");
    private static readonly string Reply = BoardPaths.Comment(Fork.Id, "r");
    private static readonly string Other = BoardPaths.Task("m4aaaaaaaa");

    private readonly Fork fork = new(others: [(Comment, Head + "one\ntwo\nthree"), (Other, Linked)]);

    [Fact]
    public void CommentEditedOnBothSides_MergesByLine()
    {
        fork.Ana.Set(1, Comment, Edited("ana", "ONE\ntwo\nthree"));
        fork.Ben.Set(2, Comment, Edited("ben", "one\ntwo\nTHREE"));

        var merged = Assert.Single(Comments());
        Assert.Equal(("ONE\ntwo\nTHREE", "ben"), (merged.Body, merged.EditedBy));
    }

    [Fact]
    public void OneLineOfACommentEditedOnBothSides_KeepsTheEarlierAsAReply()
    {
        fork.Ana.Set(2, Comment, Edited("ana", "one\nana\nthree"));
        fork.Ben.Set(1, Comment, Edited("ben", "one\nben\nthree"));

        var comments = Comments();
        var reply = Assert.Single(comments, comment => comment.ReplyTo == "c");
        Assert.Equal(("one\nana\nthree", "ben"), (Assert.Single(comments, comment => comment.Id == "c").Body, reply.Author));
        Assert.EndsWith("\n\none\nben\nthree", reply.Body);
        Assert.Equal([BoardPaths.Comment(Fork.Id, reply.Id)], fork.Report.LostFiles);
    }

    [Theory]
    [InlineData("c", Head + "edited", "edited")]
    [InlineData("r", "---\nreply_to: c\n---\n", "last")]
    [InlineData("r", Head, null)]
    public void EditOrReply_BeatsARemoval(string id, string text, string? kept)
    {
        fork.Ana.Set(1, BoardPaths.Comment(Fork.Id, id), text);
        fork.Ben.Set(2, Comment, Head + "last").Set(3, Comment, null);

        Assert.Equal(kept, Comments().Find(comment => comment.Id == "c")?.Body);
    }

    [Fact]
    public void TaskThatBeatsADelete_KeepsBothSidesEditsOfAComment()
    {
        fork.Ana.Set(1, Comment, Head + "ONE\ntwo\nthree");
        Fork.Delete(fork.Ben.Set(2, Comment, Head + "one\ntwo\nTHREE"), 3, Comment);

        Assert.Equal("ONE\ntwo\nTHREE", Assert.Single(Comments()).Body);
    }

    [Fact]
    public void TaskThatBeatsADelete_LacksWhatWasRemovedBeforeIt()
    {
        fork.ByAna(1, task => task.Title = "New");
        Fork.Delete(fork.Ben.Set(2, Reply, Head).Set(3, Reply, null).Set(4, Comment, null), 5);

        Assert.Empty(Comments());
    }

    [Theory]
    [InlineData(Linked, Unlinked, "parent milestone depends_on links")]
    [InlineData("---\nparent: k3aaaaaaaa\nmilestone: zzaaaaaaaa\n---\n", Unlinked, "parent")]
    [InlineData(Linked, "---\nparent: zzaaaaaaaa\n---\n", "milestone depends_on links")]
    public void TaskThatBeatsADelete_GetsLinksBack_UnlessSomeoneChangedThem(string anas, string bensLater, string keys)
    {
        fork.ByAna(1, task => task.Title = "New").Ana.Set(1, Other, anas);
        Fork.Delete(fork.Ben.Set(2, Other, Unlinked), 2, Comment);
        fork.Ben.Set(3, Other, bensLater);
        fork.Merge();

        Assert.Equal(keys.Split(' '), Fork.Parse(fork.Files[Other]).Fields.All.Where(field => field.Value.Canonical.Contains(Fork.Id)).Select(field => field.Key));
    }

    [Fact]
    public void Recurrence_MergesByKey_AndSetsALoserAside()
    {
        var path = BoardPaths.Recurrence("report");
        var both = new Fork(others: (path, "---\nschedule: daily\ntitle: Old\n---\n"));
        var anas = "---\nschedule: daily\ntitle: Ana's\nskip: [2030-01-01]\n---\n";
        var (files, report) = MemorySide.Merge(both.Ana.Set(1, path, anas), both.Ben.Set(2, path, "---\nschedule: weekly\ntitle: Ben's\nskip: [2030-01-02]\n---\n"));

        var merged = Fork.Parse(files[path]).Fields;
        Assert.Equal(("weekly", "Ben's", anas), (merged["schedule"].Text, merged["title"].Text, files[Assert.Single(report.LostFiles)]));
        Assert.Equal(["2030-01-01", "2030-01-02"], merged["skip"].Strings.Order());
    }

    [Theory]
    [InlineData("templates/bug/template.md")]
    [InlineData("templates/bug/files/new.txt")]
    public void ChangeToATemplate_BringsItBackWhole(string changed)
    {
        string[] paths = [BoardPaths.Template("bug"), BoardPaths.TemplateFiles("bug") + "form.txt"];
        var both = new Fork(others: [.. paths.Select(path => (path, Head))]);

        var files = MemorySide.Merge(both.Ana.Set(1, changed, Head + "new"), both.Ben.Set(2, paths[0], null).Set(2, paths[1], null)).Files;

        Assert.Equal(paths.Union([changed, Fork.Path]).Order(), files.Keys.Order());
        Assert.Equal(Head + "new", files[changed]);
    }

    [Theory]
    [InlineData("", "## List\n\n- b\n", "## List\n\n- a\n", "## List\n\n- a\n- b\n")]
    [InlineData("old", "old\n\n## List\n\n- b\n", "old\n\n## List\n\n- a\n", "old\n\n## List\n\n- a\n- b\n")]
    [InlineData("[ ] a\n[ ] b\n[ ] c", "[x] a\n[x] b\n[ ] c", "[ ] a\n[x] b\n[x] c", "[x] a\n[x] b\n[x] c")]
    public void ChecklistsOfBothSides_BecomeOne(string original, string later, string earlier, string merged) =>
        Assert.Equal((merged, false), (Lane.Merge.TextMerge.Merge(original, later, earlier, out var overlapped), overlapped));

    private static string Edited(string by, string body) => $"---\nauthor: ana\nedited: 2030-01-0{(by == "ana" ? 1 : 2)}T00:00:00Z\nedited_by: {by}\n---\n{body}";

    private List<Comment> Comments()
    {
        Assert.NotNull(fork.Merge());
        return [.. fork.Files.Where(file => BoardPaths.Classify(file.Key).Kind == FileKind.Comment).Select(file => CommentDocument.Read(file.Key, MemorySide.Bytes(file.Value)!))];
    }
}
