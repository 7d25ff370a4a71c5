using Lane.Storage;
using Lane.Sync;

namespace Lane.Tests.Boards;

public class BoardRefsTests
{
    [Theory]
    [InlineData(null, "refs/lane/board")]
    [InlineData("Default", "refs/lane/board")]
    [InlineData("Ops", "refs/lane-boards/ops/board")]
    [InlineData("2027_q1-plan", "refs/lane-boards/2027_q1-plan/board")]
    [InlineData("board", "refs/lane-boards/board/board")]
    public void Of_AGoodName_GivesItsRefInLowerCase(string? name, string expected) => Assert.Equal(expected, BoardRefs.Of(name).Board);

    [Theory]
    [InlineData("a/b")]
    [InlineData("..")]
    [InlineData("x.lock")]
    [InlineData("-x")]
    [InlineData("my board")]
    [InlineData("a*")]
    [InlineData("café")]
    [InlineData("\u212Aey")]
    [InlineData("NUL")]
    [InlineData("com1")]
    [InlineData("a\n")]
    [InlineData("a2345678901234567890123456789012345678901")]
    public void Of_ANameThatSomeFileSystemOrGitWouldMistake_IsRefused(string name) => Assert.Equal("bad_board_name", Assert.Throws<LaneException>(() => BoardRefs.Of(name)).Code);

    [Fact]
    public void Of_AnEmptyName_IsNotTakenForTheDefaultBoard() => Assert.Equal(ErrorKind.Usage, Assert.Throws<LaneException>(() => BoardRefs.Of("")).Kind);

    [Theory]
    [InlineData(null, "refs/lane-boards/ops/board")]
    [InlineData("ops", "refs/lane/board")]
    [InlineData("ops", "refs/lane/other")]
    [InlineData("ops", "refs/lane-boards/hr/board")]
    [InlineData("ops", "refs/lane-boards/ops/clone/seen")]
    public void Require_AnotherBoardsRef_IsRefused(string? board, string name) =>
        Assert.Equal("bad_ref", Assert.Throws<LaneException>(() => BoardRefName.Require(name, BoardRefs.Of(board))).Code);
}
