namespace Lane.Tests.Model;

public class ChecklistTests
{
    [Fact]
    public void Items_AreTaskLinesOutsideCode()
    {
        var items = Checklist.Read("- [ ] One\r\n## Done when:\n  * [X] Two, nested\n1. [x] Three\n```\n- [ ] Code\n```\n- [] No\n- [ ] \n-[ ] No\n[ ] No\n+ [ ] Four");

        Assert.Equal(
            [(1, "One", false, null), (2, "Two, nested", true, "Done when"), (3, "Three", true, "Done when"), (4, "Four", false, "Done when")],
            items.Select(item => (item.Position, item.Text, item.IsDone, item.Section)));
    }

    [Theory]
    [InlineData("", "## Checklist\n\n- [ ] New\n")]
    [InlineData("Text", "Text\n\n## Checklist\n\n- [ ] New\n")]
    [InlineData("# checklist\n- [x] Old", "# checklist\n- [x] Old\n- [ ] New\n")]
    [InlineData("## Checklist\r\n\r\n## Notes\r\n", "## Checklist\r\n\r\n- [ ] New\r\n\r\n## Notes\r\n")]
    public void Add_GoesToTheEndOfItsSection(string body, string expected) => Assert.Equal(expected, Checklist.Add(body, Checklist.Heading, "New"));

    [Fact]
    public void Find_TakesAPosition_ThenTheWholeText_ThenAPartThatOnlyOneHas()
    {
        const string Body = "- [ ] Test\n- [ ] Test the UI\n- [ ] Test the API\n";
        int Position(string name) => Checklist.Find(Body, name, "L-1").Position;

        Assert.Equal([3, 1, 2], [Position("3"), Position("test"), Position("ui")]);
        Assert.Equal("ambiguous_item", Assert.Throws<LaneException>(() => Position("the")).Code);
        Assert.Contains("3 Test the API", Assert.Throws<LaneException>(() => Position("4")).Hint);
    }
}
