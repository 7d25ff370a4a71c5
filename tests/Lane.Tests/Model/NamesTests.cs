namespace Lane.Tests.Model;

public class NamesTests
{
    private static readonly string[] Known = ["todo", "in-progress", "Review", "done"];

    [Fact]
    public void Require_IgnoresCaseAndPadding_AndGivesTheKnownSpelling() => Assert.Equal("Review", Names.Require(Known, " REVIEW ", "status"));

    [Fact]
    public void Require_UnknownName_OffersTheChoices()
    {
        var error = Assert.Throws<LaneException>(() => Names.Require(Known, "dnoe", "status"));

        Assert.Equal((ErrorKind.NotFound, "unknown_status", "Did you mean 'done'? Choose from: todo, in-progress, Review, done."), (error.Kind, error.Code, error.Hint));
    }

    [Theory]
    [InlineData("tood", "todo")]
    [InlineData("reveiw", "Review")]
    [InlineData("in_progres", "in-progress")]
    [InlineData("progress", "in-progress")]
    [InlineData("dx", null)]
    [InlineData("blocked", null)]
    [InlineData("", null)]
    public void Closest_FindsOnlyANearName(string typed, string? expected) => Assert.Equal(expected, Names.Closest(Known, typed));
}
