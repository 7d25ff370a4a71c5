using System.Globalization;

namespace Lane.Tests.Content;

public class ScheduleTests
{
    private static readonly TimeZoneInfo Berlin = WallClock.FindZone("Europe/Berlin")!;

    [Theory]
    [InlineData("Daily", "2027-12-31", "2027-12-31 2028-01-01 2028-01-02")]
    [InlineData("weekdays", "2027-01-01", "2027-01-01 2027-01-04 2027-01-05")]
    [InlineData("every 2 weeks", "2027-01-01", "2027-01-01 2027-01-15 2027-01-29")]
    [InlineData("monthly", "2027-12-31", "2027-12-31 2028-01-31 2028-02-29 2028-03-31 2028-04-30")]
    [InlineData("yearly", "2028-02-29", "2028-02-29 2029-02-28 2030-02-28 2031-02-28 2032-02-29")]
    [InlineData("0 9 L * *", "2027-02-01", "2027-02-28T09:00 2027-03-31T09:00")]
    [InlineData("30 0 * * mon,THU", "2027-01-04", "2027-01-04T00:30 2027-01-07T00:30 2027-01-11T00:30")]
    public void Occurrences_AreTheSameForwardsAndBackwards(string text, string from, string expected)
    {
        var schedule = new Schedule(text, Times.ParseDate(from), new TimeOnly(9, 30));
        var (time, previous) = (DateTime.MinValue, (DateTime?)null);
        foreach (var key in expected.Split(' '))
        {
            time = schedule.After(time)!.Value;
            Assert.Equal((key, time, previous), (schedule.Key(time), schedule.AtOrBefore(time), schedule.AtOrBefore(time.AddSeconds(-1))));
            previous = time;
        }
    }

    [Theory]
    [InlineData("")]
    [InlineData("fortnightly")]
    [InlineData("every 0 days")]
    [InlineData("every 2 hours")]
    [InlineData("* * * * * *")]
    [InlineData("61 * * * *")]
    [InlineData("H * * * *")]
    [InlineData("@every_second")]
    public void OtherText_IsNoSchedule(string text) => Assert.Equal("bad_schedule", Assert.Throws<LaneException>(() => new Schedule(text, new(2027, 1, 1), null)).Code);

    [Theory]
    [InlineData("every 999 years")]
    [InlineData("daily")]
    [InlineData("* * * * *")]
    public void TheEndOfTime_OverflowsNothing(string text)
    {
        var schedule = new Schedule(text, new(2027, 1, 1), null);

        Assert.Equal((null, true), (schedule.After(DateTime.MaxValue), schedule.AtOrBefore(DateTime.MaxValue).HasValue));
    }

    [Theory]
    [InlineData("2027-03-27T02:30", "2027-03-27T01:30:00Z")]
    [InlineData("2027-03-28T02:30", "2027-03-28T01:00:00Z")]
    [InlineData("2027-10-31T02:30", "2027-10-31T00:30:00Z")]
    public void TimeThatIsSkippedOrRepeated_ComesOnce(string clock, string instant) => Assert.Equal(instant, Times.Show(WallClock.Instant(DateTime.Parse(clock, CultureInfo.InvariantCulture), Berlin)));

    [Fact]
    public void Clock_StandsStillThroughTheRepeatedHour() =>
        Assert.Equal(["02:10", "02:59", "03:10"], Enumerable.Range(0, 3).Select(hour => WallClock.At(new(2027, 10, 31, hour, 10, 0, TimeSpan.Zero), Berlin).ToString("HH:mm", CultureInfo.InvariantCulture)));
}
