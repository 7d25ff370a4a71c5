using CsCheck;
using Lane.Documents;

namespace Lane.Tests.Documents;

public class RoundTripTests
{
    private const string Id = "k3aaaaaaaa";

    [Fact]
    public void AwkwardText_ComesBackFromEveryDocument() => Assert.All(Texts.Awkward, ComesBack);

    [Fact]
    public void AnyText_ComesBackFromEveryDocument() => Texts.Any.Holds(1_000, ComesBack);

    [Theory]
    [InlineData("no", "\"no\"")]
    [InlineData("1e3", "\"1e3\"")]
    [InlineData("2027-01-01", "\"2027-01-01\"")]
    [InlineData("Fix login, again", "Fix login, again")]
    public void Text_IsQuotedWhereAnotherReaderWouldSeeAnotherType(string text, string written) => Assert.Equal($"k: {written}", YamlWriter.Entry("k", YamlValue.Of(text), "\n"));

    [Fact]
    public void AnyBytes_ComeBackFromABackup() => Gen.Select(Gen.Byte.Array[0, 20], Gen.Bool).Holds(500, input => Assert.Equal(input.Item1, ThroughBackup(input.Item1, input.Item2)));

    [Fact]
    public void AnyText_ComesBackFromABoard_ItsRebuiltIndex_AndItsBackup()
    {
        var source = new PCG(1, 1);
        var generated = Enumerable.Range(0, TestWorld.IsLongRun ? 2_000 : 100).Select(n => Texts.Any.Generate(source, null, out _));
        var texts = Texts.Awkward.Concat(generated).Where(text => !string.IsNullOrWhiteSpace(text)).ToList();
        using var world = new TestWorld();
        using Board board = Board.Open(world.Init("first").Path), copy = Board.Open(world.Init("second").Path);
        board.Init();
        board.Apply(new Batch(texts.SelectMany<string, Operation>((text, i) =>
            [new CreateTask(text) { Key = $"{i}", Changes = new() { Labels = [text], Assignees = [text], Body = text, Block = text } }, new AddComment($"@{i}", text)])));
        using var backup = new MemoryStream();
        board.Backup(backup);
        backup.Position = 0;
        copy.Apply(new RestoreBackup(backup));

        void Check(Board from) => Assert.All(texts, (text, i) =>
        {
            var detail = from.Get($"{i + 1}");
            string[] read = [detail.Task.Title, .. detail.Task.Labels, .. detail.Task.Assignees, detail.Task.BlockReason, detail.Body, .. detail.Comments.Select(comment => comment.Body)];
            Assert.Equal(Enumerable.Repeat(text, 6), read, StringComparer.Ordinal);
        });
        Check(board);
        board.Clone.Index.Erase();
        Check(board);
        Check(copy);
        Assert.DoesNotContain(board.Log(), entry => entry.Actor != "first");
    }

    private static byte[] ThroughBackup(byte[] content, bool asJson)
    {
        using var backup = new MemoryStream();
        BackupDocument.Write(backup, [("file", content)], asJson);
        return BackupDocument.Read(LargeInput.ReadText(new MemoryStream(backup.ToArray()), "backup"))["file"];
    }

    private static void ComesBack(string text)
    {
        var written = new TaskDocument(Id) { Title = text, Labels = [text, "x", text], Body = text, Claim = new Claim(text, "t", default, default) };
        written.Fields["own"] = YamlValue.Map((text, YamlValue.Of(text)));
        new StoredConflict("body", YamlValue.Of(text)).AddTo(written.Fields);
        var task = TaskDocument.Parse(Id, written.ToBytes());
        var comment = CommentDocument.Read("c.md", CommentDocument.Write(new Comment { Author = text, Body = text }));
        var entry = HistoryDocument.Read(HistoryDocument.Union([HistoryDocument.Line(new LogEntry(default, text, "edit", null, text))], []), null).Single();
        string[] read =
        [
            task.Title, task.Labels[0], task.Labels[2], task.Body, task.Claim!.Holder, task.Fields["own"][text].Text, StoredConflict.In(task.Fields)[0].Other.Text,
            comment.Author, comment.Body, entry.Actor, entry.Detail,
        ];

        Assert.All(read, value => Assert.Equal(text, value));
        Assert.Equal(written.ToBytes(), task.ToBytes());
        Assert.All([true, false], asJson => Assert.Equal(written.ToBytes(), ThroughBackup(written.ToBytes(), asJson)));

        // An edit must find its key whatever stands before it.
        task.Status = "todo";
        written.Status = "todo";
        Assert.Equal(written.ToBytes(), task.ToBytes());
    }
}
