using System.Text;
using Lane.Documents;

namespace Lane.Tests.Documents;

public class YamlLimitTests
{
    [Fact]
    public void Nesting_IsReadUpToTheLimit() => Assert.Equal(Nested(Limits.YamlDepth), YamlFields.Parse($"k: {Nested(Limits.YamlDepth)}", [])["k"].Canonical);

    [Theory]
    [InlineData("k: ", "[", Limits.YamlDepth + 1)]
    [InlineData("k: ", "[", 1_000_000)]
    [InlineData("k: ", "{a: ", 1_000_000)]
    [InlineData("k:\n", "- ", 1_000_000)]
    public void Nesting_PastTheLimit_IsRefused(string start, string level, int depth) =>
        Assert.Contains("nested more than 32 deep", Refusal(start + string.Concat(Enumerable.Repeat(level, depth)) + "a"));

    [Fact]
    public void Nesting_ThroughAliases_Counts() => Assert.Contains("nested more than", Refusal($"a: &a {Nested(Limits.YamlDepth)}\nb: [*a]\n"));

    [Fact]
    public void Aliases_ThatMultiply_AreRefused() => Assert.Contains(
        "aliases stand for more than", Refusal("a0: &a0 lol\n" + string.Concat(Enumerable.Range(1, 20).Select(i => $"a{i}: &a{i} [{string.Join(',', Enumerable.Repeat($"*a{i - 1}", 9))}]\n"))));

    [Theory]
    [InlineData("a: &a [*a]\n", "line 1: the alias *a has no anchor")]
    [InlineData("a: 1\na: 2\n", "line 2: the key 'a' appears twice")]
    [InlineData("a: 1\n[b]: 2\n", "line 2: a key must be plain text")]
    [InlineData("a: 1\n---\nb: 2\n", "line 2: a second YAML document starts here")]
    [InlineData("just text\n", "line 1: expected lines of the form 'key: value'")]
    public void Malformed_IsRefusedWithItsLine(string text, string message) => Assert.Equal(message, Refusal(text));

    [Fact]
    public void RawNul_IsRefused_RatherThanEndingTheText() => Assert.StartsWith("line 2: broken YAML", Refusal("a: 1\n\0\nb: 2\n"));

    [Fact]
    public void ManyKeys_AreRead() => Assert.Equal(50_000, YamlFields.Parse(string.Concat(Enumerable.Range(0, 50_000).Select(i => $"k{i}: {i}\n")), []).All.Count);

    [Fact]
    public void Document_PastTheSizeLimit_IsRefused() =>
        Assert.Contains("8 MiB", Assert.Throws<DocumentException>(() => Document.Parse(Encoding.UTF8.GetBytes("---\n---\n" + new string('a', Limits.DocumentBytes)), [])).Message);

    private static string Nested(int depth) => new string('[', depth) + new string(']', depth);

    private static string Refusal(string text) => Assert.Throws<DocumentException>(() => YamlFields.Parse(text, [])).Message;
}
