namespace Lane.Tests.Model;

public class CyclesTests
{
    [Theory]
    [InlineData("ab ac bd cd", "")]
    [InlineData("aa", "aa")]
    [InlineData("ab bc cb", "bcb")]
    [InlineData("ab ba ac ca", "aba aca")]
    [InlineData("ab xy yx", "")]
    public void From_FindsTheCyclesThatCanBeReached(string links, string cycles) => Assert.Equal(
        cycles, string.Join(' ', Cycles.From(["a"], id => [.. links.Split(' ').Where(link => link[..1] == id).Select(link => link[1..])]).Select(cycle => string.Concat(cycle))));

    [Fact]
    public void LongCycle_NeedsNoStack_AndIsDescribedBriefly()
    {
        var cycle = Assert.Single(Cycles.From(["0"], id => [$"{(int.Parse(id) + 1) % 100_000}"]));

        Assert.Equal("0 -> 1 -> 2 -> 3 -> 4 -> 5 -> (99992 more) -> 99998 -> 99999 -> 0", Cycles.Describe(cycle, id => id));
    }
}
