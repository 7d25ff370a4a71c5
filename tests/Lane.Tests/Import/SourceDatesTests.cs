using Lane.Interop.Import;

namespace Lane.Tests.Import;

public class SourceDatesTests
{
    [Theory]
    [InlineData("2027-03-04T09:05:06.1239Z", "2027-03-04T09:05:06.123Z")]
    [InlineData("2027-03-04T09:05:06.123456789+05:30", "2027-03-04T03:35:06.123Z")]
    [InlineData(" 2027-03-04 ", "2027-03-04T00:00:00Z")]
    [InlineData("2027-03-04 09:05", "2027-03-04T09:05:00Z")]
    [InlineData("2027-03-04 09:05:06 UTC", "2027-03-04T09:05:06Z")]
    [InlineData("2027-03-04 09:05:06.5 -0800 PST", "2027-03-04T17:05:06.500Z")]
    [InlineData("2027-03-04T09:05:06-08", "2027-03-04T17:05:06Z")]
    [InlineData("2027-03-04T09:05:06+01:00[Europe/Paris]", "2027-03-04T08:05:06Z")]
    [InlineData("2027/3/4 9:05", "2027-03-04T09:05:00Z")]
    [InlineData("2027年3月4日", "2027-03-04T00:00:00Z")]
    [InlineData("20270304", "2027-03-04T00:00:00Z")]
    [InlineData("20270304T090506Z", "2027-03-04T09:05:06Z")]
    [InlineData("20270304090506", "2027-03-04T09:05:06Z")]
    [InlineData("Thu, 04 Mar 2027 09:05:06 +0100", "2027-03-04T08:05:06Z")]
    [InlineData("Thu Mar  4 09:05:06 EST 2027", "2027-03-04T14:05:06Z")]
    [InlineData("Thu Mar 4 09:05:06 2027 -0500", "2027-03-04T14:05:06Z")]
    [InlineData("Thu Mar  4 09:05:06 -03 2027", "2027-03-04T12:05:06Z")]
    [InlineData("Do 4. Mär 09:05:06 CET 2027", "2027-03-04T08:05:06Z")]
    [InlineData("mar 6 abr 2027 09:05:06 CEST", "2027-04-06T07:05:06Z")]
    [InlineData("Thu Mar 04 2027 09:05:06 GMT+0200 (Eastern European Time)", "2027-03-04T07:05:06Z")]
    [InlineData("[[2027-03-04]] Thu 11:46", "2027-03-04T11:46:00Z")]
    [InlineData("04/Mar/27 12:05 AM", "2027-03-04T00:05:00Z")]
    [InlineData("4-Mar-27 1:05 pm", "2027-03-04T13:05:00Z")]
    [InlineData("March 4th, 2027 at 3pm", "2027-03-04T15:00:00Z")]
    [InlineData("04.03.2027 09:05", "2027-03-04T09:05:00Z")]
    [InlineData("25/03/2027", "2027-03-25T00:00:00Z")]
    [InlineData("3/25/27", "2027-03-25T00:00:00Z")]
    [InlineData("1804151106", "2027-03-04T09:05:06Z")]
    [InlineData("1804151106123", "2027-03-04T09:05:06.123Z")]
    [InlineData("46450.5", "2027-03-04T12:00:00Z")]
    [InlineData("03/04/2027", null)]
    [InlineData("2027-02-30", null)]
    [InlineData("2027-03-04 25:00", null)]
    [InlineData("2027-03-04 09:00 +9900", null)]
    [InlineData("Thu Mar 4 09:05:06 IST 2027", null)]
    [InlineData("not before 2027-03-04", null)]
    [InlineData("March 2027", null)]
    [InlineData("99999999999999999999-1-1", null)]
    [InlineData("2027", null)]
    [InlineData("", null)]
    public void Instants_AreReadInEverySpelling(string text, string? stored) => Assert.Equal(stored, SourceDates.Instant(text) is { } time ? Times.Store(time) : null);

    [Fact]
    public void Date_IsTheDayWhereItWasWritten() => Assert.Equal(new DateOnly(2027, 3, 4), SourceDates.Date("2027-03-04T23:00:00-08:00"));

    [Theory]
    [InlineData(null, "25/04/2027", 4)]
    [InlineData(null, "04/25/2027", 3)]
    [InlineData(true, "", 4)]
    [InlineData(false, "", 3)]
    public void DayAndMonth_FollowTheFlagOrAnotherDate(bool? dayFirst, string other, int month)
    {
        DateOrder? order = dayFirst switch { true => DateOrder.DayFirst, false => DateOrder.MonthFirst, _ => null };
        Assert.Equal(month, SourceDates.InOneOrder(order, () => (SourceDates.Date("03/04/2027"), SourceDates.Date(other))).Item1?.Month);
    }

    [Theory]
    [InlineData("03/04/2027", "05/05/2027")]
    [InlineData("25/04/2027", "04/25/2027", "03/04/2027")]
    public void DayAndMonth_WithNothingToDecide_AreRefused(params string[] dates)
    {
        var error = Assert.Throws<LaneException>(() => SourceDates.InOneOrder(null, () => dates.Select(SourceDates.Date).ToList()));
        Assert.Equal("ambiguous_date", error.Code);
        Assert.Contains("03/04/2027", error.Message);
        Assert.Contains("--date-order", error.Hint);
    }
}
