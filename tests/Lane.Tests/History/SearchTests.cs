using System.Text;
using Lane.Indexing;
using Lane.Queries;

namespace Lane.Tests.History;

public class SearchTests : Story
{
    [Theory]
    [InlineData("Café CRÈME", "cafe creme")]
    [InlineData("Cafe\u0301", "café")]
    [InlineData("Straße Ærø Łódź İstanbul", "strasse aero lodz istanbul")]
    [InlineData("Tiếng Việt", "tieng viet")]
    [InlineData("ΟΔΌΣ Ёлка", "οδος елка")]
    [InlineData("ＡＰＩ２ ﬁle", "api2 file")]
    [InlineData("ﾃﾞｰﾀﾍﾞｰｽ ﾊﾟｽ", "データベース パス")]
    [InlineData("テ\u3099ータ", "データ")]
    [InlineData("\u1112\u1161\u11ab\u1100\u1173\u11af", "한글")]
    public void Fold_MakesLikeSpellingsTheSame(string one, string other) => Assert.Equal(SearchText.Fold(other), SearchText.Fold(one));

    [Fact]
    public void Search_FindsWordsInScriptsWithoutSpaces()
    {
        Seed(Ana, "修复登录超时问题", "ﾃﾞｰﾀﾍﾞｰｽのAPI移行", "로그인을 고치다", "𠮷野家の注文", "登山、录像", "东登。录西", "แก้ไขระบบ");

        Assert.Equal(["1", "2", "2", "2", "3", "4", "7", ""], new[] { "登录", "データベース", "api", "API移行", "로그인", "𠮷野", "ระบบ", "テータ" }.Select(Found));
    }

    [Fact]
    public void Search_RanksTitlesAndWholeWordsFirst_AndSaysWhereItMatched()
    {
        var filler = string.Concat(Enumerable.Repeat("Nothing to see here. ", 20));
        Do(Ana, new CreateTask("In the body") { Changes = new() { Body = $"{filler}The\n\n  Cáche is   stale. {filler}" } });
        Seed(Ana, "Cached pages", "Cache pages", "In a comment", "Other", "More", "Still more", "C++ port 🚀", "Last", "Very last");
        var comment = Do(Ana, new AddComment("4", "Clear the cache")).Detail!.Comments[0].Id;

        var result = Ana.Search("cache");
        var matches = result.Page.Tasks.ToDictionary(task => task.Number!.Value, task => result.Matches[task.Id]);

        Assert.Equal((3, 1), (matches.Keys.First(), matches.Keys.Last()));
        Assert.Equal([SearchField.Body, SearchField.Title, SearchField.Title, SearchField.Comment], matches.OrderBy(pair => pair.Key).Select(pair => pair.Value.Field));
        Assert.Equal(["Cáche", "Cached", "Cache", "cache"], matches.OrderBy(pair => pair.Key).Select(pair => pair.Value.Snippet[Assert.Single(pair.Value.Highlights)]));
        Assert.Matches(@"^…\w.* The Cáche is stale\. .*\S…$", matches[1].Snippet);
        Assert.Equal(comment, matches[4].CommentId);
        Assert.Equal(["8", "8"], new[] { "c++", "🚀" }.Select(Found));
    }

    [Fact]
    public void Search_ForgivesATypo_AndSaysWhatItSearchedFor()
    {
        Seed(Ana, "Login timeouts", "Login page", "Logic of authentication", "Error 4041", "Zeppelin");
        Assert.Equal("5", Found("zepelin"));
        Edit(Ana, "5", new() { Title = "Airship" });

        Assert.Equal(
            ["login Page", "login", "authentication", "timeouts", null, null, null, null],
            new[] { "lgoin Page", "logim", "autentcation", "timeuot", "logic", "4042", "zepelin", "pge" }.Select(text => Ana.Search(text).Corrected));
        Assert.Equal(["2", "3", "", ""], new[] { "lgoin Page", "logic", "4042", "zeppelin" }.Select(Found));
    }

    [Fact]
    public void Snippet_OfAnyText_IsWellFormedAndMarksTheWord()
    {
        string[] pieces = ["needle", " ", "\n", "𠮷", "e\u0301", "ß", "ﾃﾞ", "。", "word", "👩‍💻", "\u0301"];
        var random = new Random(1);
        for (var i = 0; i < 2_000; i++)
        {
            string Text() => string.Concat(random.GetItems(pieces, random.Next(150)));
            var match = new Snippets(SearchText.Terms("needle 𠮷")).Of([new Passage(SearchField.Title, null, ""), new Passage(SearchField.Body, null, $"{Text()} needle {Text()}")]);

            Assert.DoesNotContain(Rune.ReplacementChar, match.Snippet.EnumerateRunes());
            Assert.NotEmpty(match.Highlights);
            Assert.All(match.Highlights, range => Assert.Matches("^(needle|𠮷)", match.Snippet[range]));
        }
    }

    private string Found(string text) => string.Join(' ', Ana.Search(text).Page.Tasks.Select(task => task.Number));
}
