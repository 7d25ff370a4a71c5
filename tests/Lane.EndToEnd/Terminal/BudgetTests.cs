using Lane.EndToEnd.Commands;

namespace Lane.EndToEnd.Terminal;

public class BudgetTests : BoardTest
{
    [Fact]
    public void CompactList_OfAHundredTasksAtTheirLongest_FitsIn6000Bytes()
    {
        var titles = Enumerable.Range(1, 100).Select(i => $"Task {i} ".PadRight(38, 'x')).ToList();
        Batch(Repo, titles.SelectMany(title => new[]
        {
            $"{{'op': 'create', 'key': '{title}', 'title': '{title}', 'status': 'in-progress', 'priority': 'critical', 'labels': ['backend'], 'blocked': 'why'}}",
            $"{{'op': 'claim', 'id': '@{title}'}}",
        }));

        var list = Repo.Lane("list", "--compact");

        Assert.Equal(titles, list.Lines.Select(line => line[^38..]));
        Assert.InRange(list.StdoutBytes.Length, 0, 6000);
    }
}
