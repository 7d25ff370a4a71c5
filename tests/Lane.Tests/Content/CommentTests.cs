using System.Text;
using Lane.Documents;
using Lane.Queries;

namespace Lane.Tests.Content;

public class CommentTests : ContentTest
{
    [Fact]
    public void Comments_AreAnsweredEditedAndRemoved_ByPositionOrId()
    {
        Apply(new CreateTask("One"));
        var first = Apply(new AddComment("1", "first")).Detail!.Comments[0];
        Apply(new AddComment("1", "reply") { ReplyTo = first.Id[..6].ToUpperInvariant() });

        var edited = Apply(new EditComment("1", "#2", "better")).Detail!.Comments[1];
        Assert.Equal(("better", first.Id, "ana", 2), (edited.Body, edited.ReplyTo, edited.EditedBy, edited.Position));
        Assert.False(Apply(new EditComment("1", "2", "better")).Changed);
        Assert.Equal(edited with { Position = 1 }, Assert.Single(Apply(new RemoveComment("1", first.Id)).Detail!.Comments));
        Assert.All(["0", "2", "", "zzzzzzzzzz"], name => Fails("comment_not_found", new RemoveComment("1", name)));
        Fails("empty_comment", new EditComment("1", "1", " "));
    }

    [Fact]
    public void SomeoneElsesComment_NeedsForce_AndTheRoleForIt()
    {
        Apply(new CreateTask("One") { Key = "a" }, new AddComment("@a", "ana's"));

        Fails("not_author", new EditComment("1", "1", "mine"), Bot);
        Fails("not_author", new RemoveComment("1", "1"), Bot);
        var forced = Assert.Single(Board.Apply(new EditComment("1", "1", "mine"), Bot with { Force = true }).Detail!.Comments);
        Assert.Equal(("ana", "bot"), (forced.Author, forced.EditedBy));
        Apply(new ChangeSetting("agents.may_not", "delete"));
        Fails("role", new RemoveComment("1", "1"), Bot with { Force = true });
    }

    [Fact]
    public void Edit_KeepsUnknownKeys_AndMendsABrokenComment()
    {
        var id = Apply(new CreateTask("One")).Tasks[0].Id;
        Repo.CommitToBoard(BoardPaths.Comment(id, "a"), "---\nauthor: ana\nmood: good # kept\nreply_to: a\n---\nold");
        Repo.CommitToBoard(BoardPaths.Comment(id, "b"), "no front matter");
        Repo.CommitToBoard(BoardPaths.Comment("zzzzzzzzzz", "c"), "of no task");
        string[] Problems() => Board.Read(board => ContentCheck.All(board).Select(problem => problem.Code).ToArray());
        Assert.Equal(["unreadable_comment", "reply_cycle", "stray_file"], Problems());

        Board.Apply(new Batch([new EditComment("1", "a", "new"), new EditComment("1", "b", "no front matter")]), new() { Force = true });

        Assert.Contains("mood: good # kept\n", Encoding.UTF8.GetString(Repo.ReadFromBoard(BoardPaths.Comment(id, "a"))));
        Assert.Equal(["reply_cycle", "stray_file"], Problems());
    }

    [Fact]
    public void Threads_ShowEachCommentOnce_WhateverItAnswers()
    {
        Comment[] comments = [.. "a: b: c:a d:gone e:f f:e g:g h:c i:a".Split(' ').Select(pair => new Comment { Id = pair[..1], ReplyTo = pair.Length > 2 ? pair[2..] : null })];

        Assert.Equal("a0 c1 h2 i1 b0 d0 e0 f1 g0", string.Join(' ', TaskContent.Threads(comments).Select(place => $"{place.Comment.Id}{place.Depth}")));
    }

    [Fact]
    public void Threads_OfAnyDepth_NeedNoStack() =>
        Assert.Equal(199_999, TaskContent.Threads([.. Enumerable.Range(0, 200_000).Select(i => new Comment { Id = $"{i}", ReplyTo = $"{i - 1}" })]).Last().Depth);
}
