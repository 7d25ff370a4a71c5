namespace Lane.Tests.Model;

public class TimesTests
{
    [Theory]
    [InlineData("2027-03-31", "2027-03-31T00:00:00Z")]
    [InlineData("2027-03-31 09:00", "2027-03-31T09:00:00Z")]
    [InlineData("2027-03-31T01:00:00.0129+02:00", "2027-03-30T23:00:00.012Z")]
    [InlineData("2027-02-30T00:00:00Z", null)]
    [InlineData("03/04/2027", null)]
    public void Instants_AreStoredInUtcToTheMillisecond(string text, string? stored) => Assert.Equal(stored, Times.ParseInstant(text) is { } time ? Times.Store(time) : null);

    [Theory]
    [InlineData("2027-3-4", "2027-03-04")]
    [InlineData(" 4 Mar 2027 ", "2027-03-04")]
    [InlineData("March 4, 2027", "2027-03-04")]
    [InlineData("2027-03-04T23:00:00-08:00", "2027-03-04")]
    [InlineData("2027-3-4 10:00", "2027-03-04")]
    [InlineData("2027-3-4T10:00:00Z", "2027-03-04")]
    [InlineData("03/04/2027", null)]
    [InlineData("2027-02-29", null)]
    public void Dates_AreReadOnlyWhereDayAndMonthAreClear(string text, string? shown) => Assert.Equal(shown, Times.TryParseDate(text) is { } date ? Times.Show(date) : null);

    [Theory]
    [InlineData("90s", "90s")]
    [InlineData("1h 30M", "90m")]
    [InlineData("14d", "2w")]
    [InlineData("0s", "0s")]
    [InlineData("20m1ms", "1200001ms")]
    [InlineData("1200001ms", "1200001ms")]
    [InlineData("3651d", null)]
    [InlineData("999999999999w", null)]
    [InlineData("5", null)]
    [InlineData("-1h", null)]
    [InlineData("1y", null)]
    [InlineData("", null)]
    public void Durations_AreShownInTheLargestWholeUnit(string text, string? shown) => Assert.Equal(shown, Times.ParseDuration(text) is { } span ? Times.Show(span) : null);

    [Theory]
    [InlineData(59, "59s")]
    [InlineData(-7199, "119m")]
    [InlineData(7200, "2h")]
    [InlineData(172_800, "2d")]
    public void Roughly_RoundsDown(int seconds, string shown) => Assert.Equal(shown, Times.Roughly(TimeSpan.FromSeconds(seconds)));
}
