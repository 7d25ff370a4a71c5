using System.Text.Json;

namespace Lane.Tests.Web;

public sealed class BodyMergeTests
{
    [Theory]
    [InlineData("a\nb\nc", "a\nb\nc", "a\nB\nc", "a\nB\nc")]
    [InlineData("a\nb\nc", "A\nb\nc", "a\nb\nC", "A\nb\nC")]
    [InlineData("a\r\nb\r\nc", "A\r\nb\r\nc", "a\nb\nC\n", "A\nb\nC")]
    [InlineData("", "Theirs", "Mine", "Theirs\n\nMine")]
    [InlineData("a\nb", "a\nsame", "a\nsame", "a\nsame")]
    [InlineData("a\nb", "a\ntheirs", "a\nmine", null)]
    [InlineData("a\nb", "a\ntheirs", "", null)]
    public void EditWithItsBase_IsMergedOrSavesNothing(string began, string theirs, string typed, string? merged)
    {
        using var world = new TestWorld();
        using var board = Board.Open(world.Init("ana").Path);
        board.Init();
        board.Apply(new CreateTask("One") { Changes = new() { Body = theirs } });
        using var edit = new MemoryStream(JsonSerializer.SerializeToUtf8Bytes(new { op = "edit", id = "1", title = "Two", body = typed, base_body = began }));

        var error = Record.Exception(() => board.Apply(Batch.Read(edit)));

        Assert.Equal(merged is null ? ("body_conflict", "One", theirs) : (null, "Two", merged), (((LaneException)error)?.Code, board.Get("1").Task.Title, board.Get("1").Body));
    }
}
