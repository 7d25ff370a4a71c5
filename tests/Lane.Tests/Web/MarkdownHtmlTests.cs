using System.Xml.Linq;
using Lane.Interop;

namespace Lane.Tests.Web;

public sealed class MarkdownHtmlTests
{
    private static readonly MarkdownLinks Links = new("L") { Task = number => number < 100 ? $"/task/{number}" : null, File = name => name == "a b.png" ? "/files/1" : null };

    [Theory]
    [InlineData("<script>alert(1)</script>", "&lt;script&gt;alert(1)&lt;/script&gt;")]
    [InlineData("[a](javascript:alert(1))", "a")]
    [InlineData("[a](JaVa&#x53;cript:alert(1))", "a")]
    [InlineData("[a][b]\n\n[b]: data:text/html,x", "a")]
    [InlineData("<javascript:alert(1)>", "javascript:alert(1)")]
    [InlineData("[a](//example.com) [b](/api/tasks) ![c](/api/tasks)", "a b c")]
    [InlineData("![a](https://example.com/a.png)", "<a href=\"https://example.com/a.png\" rel=\"noopener noreferrer\">a</a>")]
    [InlineData("[a](<https://example.com/\" onclick=\"x>)", "<a href=\"https://example.com/&quot; onclick=&quot;x\" rel=\"noopener noreferrer\">a</a>")]
    [InlineData("![\"a\"](./a%20b.png)", "<img src=\"/files/1\" alt=\"&quot;a&quot;\" loading=\"lazy\" />")]
    [InlineData("(L-4) L-100 URL-4 L-4x `L-4` L-", "(<a class=\"task\" href=\"/task/4\">L-4</a>) L-100 URL-4 L-4x <code>L-4</code> L-")]
    [InlineData("[L-4](mailto:a@example.com)", "<a href=\"mailto:a@example.com\" rel=\"noopener noreferrer\">L-4</a>")]
    public void Render_KeepsOnlyWhatIsSafe(string markdown, string html) => Assert.Equal($"<p>{html}</p>\n", MarkdownHtml.Render(markdown, Links));

    [Theory]
    [InlineData("\n")]
    [InlineData("\r\n")]
    public void Boxes_HaveThePositionsThatCheckTakes(string end)
    {
        var html = Parse("> - [ ] Quoted\n\n```\n- [ ] Code\n```\n\n- [x] One\n  - [ ] Two\n\n1. [ ] Three".Replace("\n", end));

        Assert.Equal([null, "1", "2", "3"], html.Descendants("input").Select(box => (string)box.Attribute("data-item")));
    }

    [Fact]
    public void Tables_AreAlignedWithoutStyles() =>
        Assert.Equal(["align=\"right\"", "align=\"right\""], Parse("| a | b |\n|---|--:|\n| 1 | 2 |").Descendants().Attributes().Select(attribute => attribute.ToString()));

    [Fact]
    public void TextNestedTooDeeply_IsShownAsItIs() => Assert.StartsWith("<pre>&gt;&gt;", MarkdownHtml.Render(new string('>', 20_000) + "<b>", Links));

    private static XElement Parse(string markdown) => XElement.Parse($"<div>{MarkdownHtml.Render(markdown, Links).Replace(" disabled", "").Replace(" checked", "")}</div>");
}
