using CsCheck;
using Lane.Merge;

namespace Lane.Tests.Merge;

public class TextMergeTests
{
    [Theory]
    [InlineData("a\nb\nc", "A\nb\nc", "a\nb\nC", "A\nb\nC", false)]
    [InlineData("a\nb", "A\nb", "a\nB", "A\nB", false)]
    [InlineData("a\r\nb\r\n", "A\r\nb\r\n", "a\r\nB\r\n", "A\r\nB\r\n", false)]
    [InlineData("a", "a\n\nlater", "a\n\nearlier", "a\n\nearlier\n\nlater", false)]
    [InlineData("a", "a\nb\nc", "a\nb", "a\nb\nc", false)]
    [InlineData("a\nb\nc", "X\nb\nC", "X\nb\nc", "X\nb\nC", false)]
    [InlineData("a\nb\nc", "a\nlater\nc", "a\nearlier\nc", "a\nlater\nc", true)]
    [InlineData("a\nb\nc", "a\nc", "a\nB\nc", "a\nc", true)]
    [InlineData("a\nb\nc\nd", "a\nd", "a\nb\nnew\nc\nd", "a\nd", true)]
    [InlineData("", "later", "earlier\n", "earlier\n\nlater", false)]
    [InlineData("", "one\ntwo", "one\n", "one\ntwo", false)]
    [InlineData("", "do not ship", "ship", "ship\n\ndo not ship", false)]
    public void Merge_TakesBothChanges_OrSaysThatTheyOverlap(string original, string preferred, string other, string expected, bool overlaps) =>
        Assert.Equal((expected, overlaps), (TextMerge.Merge(original, preferred, other, out var overlapped), overlapped));

    [Fact]
    public void AnyEdits_LoseNoNewLine_AndReviveNoRemovedOne()
    {
        var edits = Gen.Int[0, 6].Array[8];
        Gen.Select(edits, edits).Holds(3_000, sides =>
        {
            static string[] Play(string who, int[] edits) => [.. edits.SelectMany<int, string>((edit, i) => edit switch { 0 => [], 1 => [$"{who}{i}"], 2 => [$"old{i}", $"{who}{i}"], _ => [$"old{i}"] }), "end"];
            var (original, a, b) = (Play("", [.. Enumerable.Repeat(3, 8)]), Play("ana", sides.Item1), Play("ben", sides.Item2));
            var kept = TextMerge.Merge(string.Join('\n', original), string.Join('\n', a), string.Join('\n', b), out var overlapped).Split('\n');
            var lost = TextMerge.Merge(string.Join('\n', original), string.Join('\n', b), string.Join('\n', a), out var overlappedToo).Split('\n');

            Assert.Equal(overlapped, overlappedToo);
            Assert.Equal(a.Except(original), kept.Where(line => line.StartsWith("ana", StringComparison.Ordinal)));
            Assert.Equal(b.Except(original), (overlapped ? lost : kept).Where(line => line.StartsWith("ben", StringComparison.Ordinal)));
            Assert.True(overlapped || kept.Where(original.Contains).SequenceEqual(a.Intersect(b)));
        });
    }

    [Fact]
    public void TextsTooLongToCompare_Overlap()
    {
        static string Text(string word) => string.Join('\n', Enumerable.Range(0, 100_000).Select(i => word + i));

        Assert.Equal((Text("a"), true), (TextMerge.Merge(Text("o"), Text("a"), Text("b"), out var overlapped), overlapped));
    }
}
