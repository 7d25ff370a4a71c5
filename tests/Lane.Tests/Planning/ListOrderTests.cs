using Lane.Indexing;

namespace Lane.Tests.Planning;

public class ListOrderTests : PlanningTest
{
    private static readonly string[] Titles = ["Größe", "ΟΔΥΣΣΕΥΣ", "ſtrasse", "STRASSE", "ıi İI", "\u212a kelvin", "Привет", "日本語", "a_b[c", "A\u007fB{C", "𐐀x"];

    public ListOrderTests() => Begin("", [.. Enumerable.Range(0, 22).Select(i =>
        $"{Titles[i % Titles.Length]} {i}|'status': '{(i % 3 == 0 ? "done" : "todo")}', 'priority': '{(i % 4 == 0 ? "high" : "low")}'{(i % 5 == 0 ? "" : $", 'labels': 'l{i % 4}', 'estimate': {1 + (i % 3)}")}")]);

    [Fact]
    public void List_OpenAndClosed_ComeByNumber() => Assert.Equal(string.Join(',', Enumerable.Range(1, 22)), Find("is:any"));

    [Fact]
    public void List_AnyPageOfASortedList_IsThatPartOfTheWhole()
    {
        var all = Board.List(new TaskQuery { IncludeClosed = true }).Tasks;
        (string[] Keys, IEnumerable<TaskItem> Sorted)[] orders =
        [
            (["priority", "-estimate"], all.OrderBy(task => task.Priority != "high").ThenByDescending(task => task.Estimate)),
            (["-label"], all.OrderByDescending(task => task.Labels.Count == 0 ? "" : task.Labels[0], StringComparer.Ordinal)),
            (["-number"], all.Reverse()),
        ];
        foreach (var (keys, sorted) in orders)
        {
            foreach (var (skip, limit, reverse) in new[] { (0, 0, false), (0, 1, false), (0, 5, true), (7, 3, false), (19, 2, true), (20, 2, false), (21, 5, true), (30, 5, false), (3, int.MaxValue, false) })
            {
                var page = Board.List(new TaskQuery { IncludeClosed = true, SortBy = keys, Cursor = $"{skip}", Limit = limit, Reverse = reverse });

                var expected = Numbers((reverse ? sorted.Reverse() : sorted).Skip(skip).Take(limit));
                Assert.Equal((expected, 22, (long)skip + limit < 22 ? $"{skip + limit}" : null), (Numbers(page.Tasks), page.Total, page.Next));
            }
        }
    }

    [Fact]
    public void Contains_InAnyScript_IgnoresCaseAsOrdinalComparisonDoes()
    {
        var all = Board.List(new TaskQuery { IncludeClosed = true }).Tasks;
        foreach (var text in new[] { "GRÖßE", "ö", "οδυσσευς", "strasse", "ſ", "s", "I", "İ", "ı", "k", "\u212a", "пРИВЕТ", "本", "_B[", "\u007fb{", "𐐨", "e 1" })
        {
            var expected = Numbers(all.Where(task => task.Title.Contains(text, StringComparison.OrdinalIgnoreCase)));

            Assert.Equal((text, expected), (text, Numbers(Board.List(new TaskQuery { IncludeClosed = true, Contains = text }).Tasks)));
        }
    }

    [Fact]
    public void Text_InBodiesOverManyPages_IsFoundAsTheyNowAre()
    {
        string Body(int i) => $"{new string('x', 900)} {(i % 7 == 0 ? "needle" : "hay")}";
        Do(Lines([.. Enumerable.Range(23, 300).Select(i => $"T{i}|'body': '{Body(i)}'")]));
        var expected = Enumerable.Range(23, 300).Where(i => i % 7 == 0).ToList();
        Assert.Equal(string.Join(',', expected), Find("needle"));

        Do(Lines($"{{'op': 'edit', 'id': '140', 'body': '{Body(1)}'}}"));

        Assert.Equal(string.Join(',', expected.Except([140])), Find("needle"));
    }

    [Fact]
    public void Summary_WithTextsOfAnyLength_ComesBackAsItWas()
    {
        var codec = new SummaryCodec(BoardConfig.Default);
        foreach (var length in new[] { 0, 1, 126, 127, 128, 16_382, 16_383, 16_384 })
        {
            var (id, text) = (Ids.New(), new string('x', length));
            var task = new TaskItem { Id = id, Title = text, Type = text, Category = Category.Review, Labels = [text, "é", text], DependsOn = [id], Started = DateTimeOffset.MinValue, Updated = Start, Rev = "00f123456789" };

            var read = codec.Decode(SummaryCodec.Encode(task));

            Assert.Equal((id, text, text, Category.Review, "00f123456789"), (read.Id, read.Title, read.Type, read.Category, read.Rev));
            Assert.Equal([text, "é", text, id], [.. read.Labels, .. read.Assignees, .. read.DependsOn]);
            Assert.Equal([DateTimeOffset.MinValue, null, Start], [read.Started, read.Closed, read.Updated]);
        }
    }
}
