using Lane.Sync;

namespace Lane.Tests.Boards;

public class BackoffTests
{
    [Theory]
    [InlineData(0.1, 9, 0, 0.4)]
    [InlineData(2, 9, 9, 9)]
    [InlineData(2, 1, 16, 16)]
    public void Wait_AgainstARun_IsBriefAtFirstAndThenEndsInABreakThatIsNotTooNear(double took, double untilBreak, double least, double most)
    {
        var waits = new List<TimeSpan>();

        new Backoff(waits.Add).Wait(TimeSpan.FromSeconds(took), TimeSpan.FromSeconds(untilBreak));

        Assert.InRange(Assert.Single(waits).TotalSeconds, least, most);
    }
}
