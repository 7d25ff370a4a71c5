namespace Lane.Tests.Agents;

public class WatchValueTests
{
    [Theory]
    [InlineData("@every 90s", "2027-03-10T12:00:10Z", "2027-03-10T12:01:40Z")]
    [InlineData("@EVERY  1h30m", "2027-03-10T12:00:00Z", "2027-03-10T13:30:00Z")]
    [InlineData("0 9 * * mon-fri", "2027-03-12T08:00:00Z", "2027-03-15T08:00:00Z")]
    [InlineData("@daily", "2027-07-01T12:00:00Z", "2027-07-01T22:00:00Z")]
    [InlineData("30 2 * * *", "2027-03-27T12:00:00Z", "2027-03-28T01:00:00Z")]
    [InlineData("30 2 * * *", "2027-10-31T00:30:00Z", "2027-11-01T01:30:00Z")]
    [InlineData("30 2 * * *", "2027-10-31T01:10:00Z", "2027-11-01T01:30:00Z")]
    public void Timetable_InBerlin_GivesTheNextStart(string text, string now, string next) =>
        Assert.Equal(next, Times.Show(new Timetable(text).After(Times.ParseInstant(now).Value, WallClock.FindZone("Europe/Berlin"))));

    [Theory]
    [InlineData("")]
    [InlineData("@every")]
    [InlineData("@every 10ms")]
    [InlineData("@every -5m")]
    [InlineData("weekly")]
    [InlineData("61 * * * *")]
    [InlineData("* * * * * *")]
    [InlineData("0 0 31 2 *")]
    public void Timetable_ThatMakesNoSense_IsRefusedWithTheForms(string text) => Assert.Contains("@every 30m", Assert.Throws<LaneException>(() => new Timetable(text)).Hint);

    [Theory]
    [InlineData("{{title}}{{ ID }}", "<title {{id}}><id {{id}}>")]
    [InlineData("{{{title}}}", "{<title {{id}}>}")]
    [InlineData("{\"a\": {\"b\": 1}} ${{ matrix.os }} {{}} {{", "{\"a\": {\"b\": 1}} ${{ matrix.os }} {{}} {{")]
    public void Prompt_IsFilledOnce_AndOtherBracesStay(string template, string filled) =>
        Assert.Equal(filled, PromptTemplate.Fill(PromptTemplate.Require(template, PromptTemplate.OfStatus), name => $"<{name} {{{{id}}}}>"));

    [Fact]
    public void Prompt_WithAnUnknownPlace_IsRefused() =>
        Assert.StartsWith("Did you mean 'title'?", Assert.Throws<LaneException>(() => PromptTemplate.Require("{{titel}}", PromptTemplate.OfStatus)).Hint);
}
